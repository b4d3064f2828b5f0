/** What a name stands for. A definition is expanded by reading its body again for each use. */
import * as C from '../constructors';
import { BUILTINS, descendants } from '../syntax';
import type { BuiltinName, Program, Term, Variable } from '../syntax';
import { readSpan, warn, type Call, type Context, type Scope } from './context';
import { bracketedList, takeName, type Span } from './cursor';
import { imports, lookUp } from './declarations';
import { formula, term, type Expression } from './expressions';
import { fail, unsupported } from './fault';
import { readChain } from './implicit';
import { program } from './programs';
import type { Token } from './tokens';

type Meaning = readonly [arity: number, apply: (...args: Term[]) => Term];

const NAMED = 'pi abs min max sqrt exp ln sin cos tanh arctan'.split(' ') as BuiltinName[];
const own = (name: BuiltinName): Meaning => [BUILTINS[name], (...args) => C.builtin(name, ...args)];

/** kyx.math. Its constants must be imported; its functions need not be. */
const LIBRARY = new Map<string, Meaning>([
  ...NAMED.map((name) => [name, own(name)] as const),
  ['tan', [1, (a) => C.product([C.builtin('sin', a), C.builtin('inv', C.builtin('cos', a))])]],
  ['e', [0, () => C.builtin('exp', C.ONE)]],
]);

const fromLibrary = ({ declarations }: Context, at: Token, called = false): Meaning | undefined => {
  const known = LIBRARY.get(at.text);
  if (imports(declarations, at.text)) return known ?? unsupported(at, `kyx.math.${at.text}`);
  return (known?.[0] === 0 ? imports(declarations, '*') : called) ? known : undefined;
};

const entryVariable = (context: Context, at: Token): Variable => {
  const { declarations, quantified, calls } = context;
  if (calls.some(({ callee }) => callee.chain))
    unsupported(at, `an implicit function that depends on the variable ${at.text}`);
  if (!lookUp(declarations, at.text) && !quantified.includes(at.text))
    warn(context, at, `${at.text} is not declared; it is read as a variable`);
  return C.variable(at.text);
};

/** Reads the variable that a quantifier, an assignment or an equation binds. */
export const boundVariable = (context: Context): Variable => {
  const { cursor, declarations, calls, locals, spend } = context;
  const at = takeName(cursor);
  // A named program has no parameters, and runs among those of the definition that uses it.
  const around = calls.findLast(({ callee }) => callee.sort !== 'HP')?.callee;
  if (locals.has(at.text) && calls.at(-1)?.callee.chain) return C.variable(at.text);
  if (around?.parameters.includes(at.text))
    unsupported(at, `a definition that binds its parameter ${at.text}`);
  const declared = lookUp(declarations, at.text);
  if (declared ? declared.sort !== 'variable' : fromLibrary(context, at))
    fail(at, `${at.text} is not a variable, so it cannot be assigned, evolved or quantified`);
  const passed = descendants(calls.flatMap(({ args }) => args));
  [...calls, ...passed].forEach(({ args }) => spend(at, 1 + args.length));
  if (passed.has(C.variable(at.text)))
    unsupported(at, `a definition that binds ${at.text}, which would capture it in an argument`);
  return entryVariable(context, at);
};

/** Reads the body of the definition that `call` names. */
const expand = <A>(context: Scope, at: Token, call: Call, read: (inside: Context) => A): A => {
  const [body, { parameters, chain = [] }] = [call.callee.body as Span, call.callee];
  if (context.calls.some(({ callee }) => callee.body === body))
    fail(at, `the definition of ${at.text} is recursive`);
  context.expanded.add(body);
  context.spend(at, chain.length);
  const locals = new Map(parameters.map((name, i) => [name, call.args[i]]));
  return readSpan({ ...context, locals, calls: [...context.calls, call] }, body, read);
};

export const namedProgram = (context: Scope, at: Token): Program => {
  const callee = lookUp(context.declarations, at.text);
  if (callee?.sort !== 'HP')
    return fail(at, `expected a program, and ${at.text} is not declared as one`);
  if (callee.parameters.length > 0) unsupported(at, 'a program with parameters');
  if (!callee.body) unsupported(at, `the program constant ${at.text}, which has no definition`);
  return expand(context, at, { callee, args: [] }, program);
};

export const applied = (context: Scope, at: Token, call: Call): Expression => {
  const { callee, args } = call;
  if (callee.sort === 'HP') return fail(at, `the program ${at.text} must stand in [ ] or < >`);
  if (callee.sort === 'implicit') {
    const chain = expand(context, at, { callee, args: [] }, (inside) => readChain(inside, callee));
    return C.implicit(at.text, chain, args[0]);
  }
  if (!callee.body) return (callee.sort === 'Bool' ? C.predicate : C.symbol)(at.text, args);
  return expand<Expression>(context, at, call, callee.sort === 'Bool' ? formula : term);
};

/** Reads what follows the name `at` in a term or formula. */
export const named = (context: Context, at: Token): Expression => {
  const { cursor, declarations, locals, calls, inHint } = context;
  if (at.text === 'R' && calls.at(-1)?.callee.parameters.some((name) => name.startsWith('R ')))
    fail(at, 'in the parameters of this definition R is a sort; write Real R to name a parameter');
  const called = cursor.token.text === '(';
  const args = (arity: number): Term[] => {
    const given = bracketedList(cursor, () => term(context));
    return given.length === arity ? given : fail(at, `${at.text} takes ${arity} argument(s)`);
  };
  const [local, declared] = [locals.get(at.text), lookUp(declarations, at.text)];
  if (local) return called ? fail(at, `${at.text} is not a function here`) : local;
  if (declared && declared.sort !== 'variable')
    return applied(context, at, { callee: declared, args: args(declared.parameters.length) });
  const known = declared ? undefined : fromLibrary(context, at, called);
  if (known) return known[1](...args(known[0]));
  if (!called) return entryVariable(context, at);
  if (inHint && at.text === 'old') return C.symbol('old', args(1));
  return fail(at, `${at.text} is not declared as a function or a predicate`);
};
