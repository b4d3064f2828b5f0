/** What a name stands for. A definition is expanded by reading its body again for each use. */
import * as C from '../constructors';
import {
  BUILTINS,
  descendants,
  type BuiltinName,
  type Program,
  type Term,
  type Variable,
} from '../syntax';
import { readSpan, type Context } from './context';
import { bracketedList, takeName, type Span } from './cursor';
import { imports, lookUp, type Declaration } from './declarations';
import { formula, term, type Expression } from './expressions';
import { diagnostic, fail, unsupported } from './fault';
import { readChain } from './implicit';
import { program } from './programs';
import type { Token } from './tokens';

type Meaning = readonly [arity: number, apply: (...args: Term[]) => Term];

/** kyx.math. Its constants must be imported; its functions need not be. */
const LIBRARY = new Map<string, Meaning>([
  ...Object.entries(BUILTINS)
    .filter(([name]) => name !== 'inv')
    .map(([name, n]): [string, Meaning] => [
      name,
      [n, (...args) => C.builtin(name as BuiltinName, ...args)],
    ]),
  ['e', [0, () => C.builtin('exp', C.ONE)]],
  ['tan', [1, (a) => C.product([C.builtin('sin', a), C.builtin('inv', C.builtin('cos', a))])]],
]);

const fromLibrary = (
  { declarations }: Context,
  at: Token,
  called: boolean,
): Meaning | undefined => {
  const known = LIBRARY.get(at.text);
  if (imports(declarations, at.text))
    return known ?? unsupported(at, `the function kyx.math.${at.text}`);
  return (known?.[0] === 0 ? imports(declarations, '*') : called) ? known : undefined;
};

const entryVariable = (context: Context, at: Token): Variable => {
  const { declarations, quantified, warnings, calls } = context;
  if (calls.some(({ callee }) => callee.chain))
    unsupported(at, `an implicit function that depends on the variable ${at.text}`);
  if (!lookUp(declarations, at.text) && !quantified.includes(at.text) && !warnings.has(at.text))
    warnings.set(at.text, diagnostic(at, `${at.text} is not declared; it is read as a variable`));
  return C.variable(at.text);
};

/** Reads the variable that a quantifier, an assignment or an equation binds. */
export const boundVariable = (context: Context): Variable => {
  const { cursor, declarations, calls, locals, spend } = context;
  const at = takeName(cursor);
  if (locals.has(at.text))
    return calls.at(-1)?.callee.chain
      ? C.variable(at.text)
      : unsupported(at, `a definition that binds its parameter ${at.text}`);
  const declared = lookUp(declarations, at.text);
  if (declared ? declared.sort !== 'variable' : fromLibrary(context, at, false))
    fail(at, `${at.text} is not a variable, so it cannot be assigned, evolved or quantified`);
  const passed = descendants(calls.flatMap(({ args }) => args));
  passed.forEach(({ args }) => spend(at, 1 + args.length));
  if (passed.has(C.variable(at.text)))
    unsupported(at, `a definition that binds ${at.text}, which would capture it in an argument`);
  return entryVariable(context, at);
};

const expand = <A>(
  context: Context,
  at: Token,
  callee: Declaration,
  args: readonly Term[],
  read: (inside: Context) => A,
): A => {
  const body = callee.body as Span;
  if (context.calls.some((call) => call.callee.body === body))
    fail(at, `the definition of ${at.text} is recursive`);
  context.expanded.add(body);
  const locals = new Map(callee.parameters.map((name, i) => [name, args[i]]));
  return readSpan({ ...context, locals, calls: [...context.calls, { callee, args }] }, body, read);
};

export const namedProgram = (context: Context, at: Token): Program => {
  const callee = lookUp(context.declarations, at.text);
  if (callee?.sort !== 'HP')
    return fail(at, `expected a program, and ${at.text} is not declared as one`);
  if (callee.parameters.length > 0) unsupported(at, 'a program with parameters');
  if (!callee.body) unsupported(at, `the program constant ${at.text}, which has no definition`);
  return expand(context, at, callee, [], program);
};

export const applied = (
  context: Context,
  at: Token,
  callee: Declaration,
  args: readonly Term[],
): Expression => {
  if (callee.sort === 'HP') return fail(at, `the program ${at.text} must stand in [ ] or < >`);
  if (callee.sort === 'implicit')
    return C.implicit(
      at.text,
      expand(context, at, callee, [], (inside) => readChain(inside, callee)),
      args[0],
    );
  if (!callee.body) return (callee.sort === 'Bool' ? C.predicate : C.symbol)(at.text, args);
  return expand<Expression>(context, at, callee, args, callee.sort === 'Bool' ? formula : term);
};

/** Reads what follows the name `at` in a term or formula. */
export const named = (context: Context, at: Token): Expression => {
  const { cursor, declarations, locals, inHint } = context;
  const called = cursor.token.text === '(';
  const args = (arity: number): Term[] => {
    const given = bracketedList(cursor, () => term(context));
    return given.length === arity
      ? given
      : fail(at, `${at.text} takes ${arity} argument(s), not ${given.length}`);
  };
  const [local, declared] = [locals.get(at.text), lookUp(declarations, at.text)];
  if (local) return called ? fail(at, `${at.text} is not a function here`) : local;
  if (declared && declared.sort !== 'variable')
    return applied(context, at, declared, args(declared.parameters.length));
  const known = declared ? undefined : fromLibrary(context, at, called);
  if (known) return known[1](...args(known[0]));
  if (!called) return entryVariable(context, at);
  if (inHint && at.text === 'old') return C.symbol('old', args(1));
  return fail(at, `${at.text} is not declared as a function or a predicate`);
};
