/**
 * The semantics of dL, written apart from the checker. A structure gives the arithmetic, the values
 * that quantifiers range over, and the states that an ODE reaches.
 */
const RELATIONS = {
  '=': (sign) => sign === 0,
  '!=': (sign) => sign !== 0,
  '<': (sign) => sign < 0,
  '<=': (sign) => sign <= 0,
  '>': (sign) => sign > 0,
  '>=': (sign) => sign >= 0,
};

export const value = (M, node, state) => {
  if (node.kind === 'number') return M.number(...`${node.name}/1`.split('/').slice(0, 2));
  if (node.kind === 'variable') return state[node.name];
  if (node.kind === 'implicit') return M.apply(node.name, [value(M, node.args[1], state)]);
  const args = node.args.map((arg) => value(M, arg, state));
  switch (node.kind) {
    case 'sum':
      return args.reduce(M.add);
    case 'product':
      return args.reduce(M.multiply);
    case 'negate':
      return M.multiply(M.number(-1, 1), args[0]);
    case 'power':
      return Array(Number(node.args[1].name)).fill(args[0]).reduce(M.multiply, M.number(1, 1));
    default:
      return M.apply(node.name, args);
  }
};

/** The final states of a program's runs; for an ODE, enough of them to decide `post`. */
const runs = (M, program, state, post) => {
  const [a, b] = program.args;
  switch (program.kind) {
    case 'assign':
      return [{ ...state, [a.name]: value(M, b, state) }];
    case 'havoc':
      return M.range.map((v) => ({ ...state, [a.name]: v }));
    case 'test':
      return holds(M, a, state) ? [state] : [];
    case 'choice':
      return [...runs(M, a, state), ...runs(M, b, state)];
    case 'sequence':
      return runs(M, a, state).flatMap((middle) => runs(M, b, middle));
    case 'loop': {
      const reached = new Map([[JSON.stringify(state), state]]);
      for (const from of reached.values())
        for (const to of runs(M, a, from)) reached.set(JSON.stringify(to), to);
      return [...reached.values()];
    }
    default: {
      const path = M.path(program, state, post);
      const exit = path.findIndex((point) => !holds(M, a, point));
      return exit < 0 ? path : path.slice(0, exit);
    }
  }
};

export const holds = (M, formula, state) => {
  const [a, b] = formula.args;
  const here = (p) => holds(M, p, state);
  const afterwards = (next) => holds(M, b, next);
  const variants = () => M.range.map((v) => ({ ...state, [a.name]: v }));
  return {
    true: () => true,
    false: () => false,
    compare: () => RELATIONS[formula.name](M.compare(value(M, a, state), value(M, b, state))),
    predicate: () => M.compare(M.apply(formula.name, [value(M, a, state)]), M.number(0, 1)) > 0,
    not: () => !here(a),
    and: () => formula.args.every(here),
    or: () => formula.args.some(here),
    implies: () => !here(a) || here(b),
    iff: () => here(a) === here(b),
    forall: () => variants().every(afterwards),
    exists: () => variants().some(afterwards),
    box: () => runs(M, a, state, b).every(afterwards),
    diamond: () => runs(M, a, state, b).some(afterwards),
  }[formula.kind]();
};
