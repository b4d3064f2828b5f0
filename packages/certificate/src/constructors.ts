/** One typed constructor for each kind of node. None of them simplifies. */
import { numeral } from './numeral';
import { make } from './syntax';
import type * as S from './syntax';
import type { Formula, Program, Term, Variable } from './syntax';

export const ZERO: S.Numeral = numeral(0);
export const ONE: S.Numeral = numeral(1);
export const TRUE: Formula = make('true', '', []);
export const FALSE: Formula = make('false', '', []);

/** Sums, products, conjunctions and disjunctions are nodes only with two arguments or more. */
const variadic =
  <N extends Term | Formula>(kind: N['kind'], unit: N) =>
  (args: readonly N[]): N =>
    args.length < 2 ? (args[0] ?? unit) : make<N>(kind, '', args);

export const variable = (name: string): Variable => make('variable', name, []);
export const sum = variadic<Term>('sum', ZERO);
export const product = variadic<Term>('product', ONE);
export const negate = (a: Term): Term => make('negate', '', [a]);
export const minus = (a: Term, b: Term): Term => sum([a, negate(b)]);
export const power = (a: Term, n: number | bigint): Term => make('power', '', [a, numeral(n)]);
export const builtin = (name: S.BuiltinName, ...args: readonly Term[]): S.Builtin =>
  make('builtin', name, args);
export const symbol = (name: string, args: readonly Term[] = []): S.Application =>
  make('symbol', name, args);
export const implicit = (name: string, definition: S.Chain, argument: Term): S.Implicit =>
  make('implicit', name, [definition, argument]);
export const member = (h: Variable, initial: S.Numeral, derivative: Term): S.Member =>
  make('member', '', [h, initial, derivative]);
export const chain = (t: Variable, start: S.Numeral, members: readonly S.Member[]): S.Chain =>
  make('chain', '', [t, start, ...members]);

export const compare = (a: Term, relation: S.Relation, b: Term): S.Comparison =>
  make('compare', relation, [a, b]);
export const predicate = (name: string, args: readonly Term[]): Formula =>
  make('predicate', name, args);
export const not = (p: Formula): Formula => make('not', '', [p]);
export const and = variadic<Formula>('and', TRUE);
export const or = variadic<Formula>('or', FALSE);
export const implies = (p: Formula, q: Formula): Formula => make('implies', '', [p, q]);
export const iff = (p: Formula, q: Formula): Formula => make('iff', '', [p, q]);
export const forall = (x: Variable, p: Formula): S.Quantified => make('forall', '', [x, p]);
export const exists = (x: Variable, p: Formula): S.Quantified => make('exists', '', [x, p]);
export const box = (a: Program, p: Formula): S.Modal => make('box', '', [a, p]);
export const diamond = (a: Program, p: Formula): S.Modal => make('diamond', '', [a, p]);

export const assign = (x: Variable, e: Term): S.Assignment => make('assign', '', [x, e]);
export const havoc = (x: Variable): S.Havoc => make('havoc', '', [x]);
export const test = (q: Formula): S.Test => make('test', '', [q]);
export const equation = (x: Variable, f: Term): S.Equation => make('equation', '', [x, f]);
export const ode = (equations: readonly S.Equation[], domain: Formula): S.Ode =>
  make('ode', '', [domain, ...equations]);
export const sequence = (a: Program, b: Program): S.Compound => make('sequence', '', [a, b]);
export const choice = (a: Program, b: Program): S.Compound => make('choice', '', [a, b]);
export const loop = (a: Program): S.Loop => make('loop', '', [a]);

export const domainOf = (system: S.Ode): Formula => system.args[0];
export const equationsOf = (system: S.Ode): readonly S.Equation[] =>
  system.args.slice(1) as S.Equation[];
export const evolving = (system: S.Ode): readonly Variable[] =>
  equationsOf(system).map(({ args }) => args[0]);
export const rightHandSides = (system: S.Ode): readonly Term[] =>
  equationsOf(system).map(({ args }) => args[1]);
export const withDomain = (system: S.Ode, domain: Formula): S.Ode =>
  ode(equationsOf(system), domain);
export const membersOf = (definition: S.Chain): readonly S.Member[] =>
  definition.args.slice(2) as S.Member[];
