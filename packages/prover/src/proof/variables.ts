/** Free and bound variables, fresh names, renaming and substitution. */
import {
  children,
  descendants,
  evolving,
  replace,
  variable,
  type Node,
  type Program,
  type Term,
  type Variable,
} from '@odecert/certificate';
import { spend } from '../fuel/meter';
import { NODE_VISIT } from '../fuel/prices';

type Variables = ReadonlySet<Variable>;

const union = (sets: readonly Variables[]): Variables => new Set(sets.flatMap((set) => [...set]));

const without = (set: Variables, removed: Variables): Variables =>
  new Set([...set].filter((x) => !removed.has(x)));

const cached = <N extends Node>(compute: (node: N) => Variables): ((node: N) => Variables) => {
  const known = new WeakMap<N, Variables>();
  return (node) => {
    let found = known.get(node);
    if (found === undefined) known.set(node, (found = compute(node)));
    return found;
  };
};

/** A variable or a declared constant. */
export const isName = (node: Node): node is Term =>
  node.kind === 'variable' || (node.kind === 'symbol' && node.args.length === 0);

const written = (node: Node): readonly Variable[] =>
  node.kind === 'ode'
    ? evolving(node)
    : node.kind === 'assign' || node.kind === 'havoc'
      ? [node.args[0]]
      : [];

/** What some run may write. */
export const boundVariables: (program: Program) => Variables = cached(
  (program) => new Set([...descendants([program])].flatMap(written)),
);

/** What every run writes. */
const surelyBound: (program: Program) => Variables = cached((program) => {
  if (program.kind === 'sequence') return union(program.args.map(surelyBound));
  if (program.kind !== 'choice') return new Set(written(program));
  const [left, right] = program.args.map(surelyBound);
  return new Set([...left].filter((x) => right.has(x)));
});

export const freeVariables: (node: Node) => Variables = cached((node) => {
  switch (node.kind) {
    case 'variable':
      return new Set([node]);
    case 'forall':
    case 'exists':
      return without(freeVariables(node.args[1]), new Set([node.args[0]]));
    case 'box':
    case 'diamond':
    case 'sequence': {
      const [first, rest] = node.args;
      return union([freeVariables(first), without(freeVariables(rest), surelyBound(first))]);
    }
    case 'assign':
    case 'havoc':
      return union(node.args.slice(1).map(freeVariables));
    default:
      return union(children(node).map(freeVariables));
  }
});

export const mentions = (node: Node, xs: Iterable<Variable>): boolean => {
  const free = freeVariables(node);
  return [...xs].some((x) => free.has(x));
};

/** Whether the node is a part of any of the others, free or bound. */
export const occursIn = (node: Node, others: readonly Node[]): boolean =>
  descendants(others).has(node);

/** Whether no run of the program can change the node's value. */
export const isConstantFor = (program: Program, node: Node): boolean =>
  !mentions(node, boundVariables(program));

/** Distinct variables, named after the stems, whose names occur in none of the nodes. */
export const freshVariables = (stems: readonly string[], avoid: readonly Node[]): Variable[] => {
  const nodes = descendants(avoid);
  spend(nodes.size * NODE_VISIT);
  const taken = new Set<string>([...nodes].map(({ name }) => name));
  return stems.map((stem) => {
    let name = stem;
    for (let i = 0; taken.has(name); i++) name = `${stem.replace(/_\d*$/, '')}_${i}`;
    taken.add(name);
    return variable(name);
  });
};

/** A fresh copy of each variable: x_0 for x. */
export const freshCopies = (xs: readonly Variable[], avoid: readonly Node[]): Variable[] =>
  freshVariables(
    xs.map(({ name }) => name),
    [...xs, ...avoid],
  );

/** A node is looked up again after its parts have been. */
const REBUILDING = 5 * NODE_VISIT;

/** Replaces variables all at once, with no regard for binders. */
export const substitute = <N extends Node>(
  node: N,
  xs: readonly Node[],
  es: readonly Term[],
): N => {
  const images = new Map<Node, Term>(xs.map((x, i) => [x, es[i]]));
  return replace(node, (part) => {
    spend(REBUILDING);
    return images.get(part);
  });
};

export const swap = <N extends Node>(
  node: N,
  xs: readonly Variable[],
  ys: readonly Variable[],
): N => substitute(node, [...xs, ...ys], [...ys, ...xs]);
