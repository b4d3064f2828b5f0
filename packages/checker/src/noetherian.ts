/** The Noetherian functions, built in or of a model's own chain: each has a derivative and one value. */
import * as S from '@odecert/certificate';
import type { BuiltinName, Implicit, Node, Term } from '@odecert/certificate';
import { visitCost, type Meter } from './meter';

/** What is known of h, in a term h(a). */
export interface Noetherian {
  readonly argument: Term;
  /** h'(a) */
  readonly derivative: Term;
  /** h(start) and its value. */
  readonly initial: readonly [Term, Term];
}

const BUILT_IN: Partial<Record<BuiltinName, { atZero: Term; derivative: (a: Term) => Term }>> = {
  exp: { atZero: S.ONE, derivative: (a) => S.builtin('exp', a) },
  sin: { atZero: S.ZERO, derivative: (a) => S.builtin('cos', a) },
  cos: { atZero: S.ONE, derivative: (a) => S.negate(S.builtin('sin', a)) },
  tanh: { atZero: S.ZERO, derivative: (a) => S.minus(S.ONE, S.power(S.builtin('tanh', a), 2)) },
  arctan: { atZero: S.ZERO, derivative: (a) => S.builtin('inv', S.sum([S.ONE, S.power(a, 2)])) },
};

/** The nodes made for a derivative outlive their step, so they are paid for in time. */
const LASTING_COST = 10;

const ofChain = (
  { name, args: [chain, argument] }: Implicit,
  meter: Meter,
): Noetherian | undefined => {
  S.descendants(chain.args).forEach((node) => meter.spend(LASTING_COST * visitCost(node)));
  const [t, start] = chain.args;
  const meaning = new Map<Node, Term>([[t, argument]]);
  for (const { args } of S.membersOf(chain))
    meaning.set(args[0], S.implicit(args[0].name, chain, argument));
  const own = S.membersOf(chain).find(({ args }) => args[0].name === name);
  if (own === undefined) return undefined;
  const derivative = S.replace(own.args[2], (node) => meaning.get(node));
  return { argument, derivative, initial: [S.implicit(name, chain, start), own.args[1]] };
};

export const noetherian = (term: Term, meter: Meter): Noetherian | undefined => {
  if (term.kind === 'implicit') return ofChain(term, meter);
  if (term.kind !== 'builtin') return undefined;
  const [known, [argument]] = [BUILT_IN[term.name], term.args];
  if (known === undefined) return undefined;
  const initial = [S.builtin(term.name, S.ZERO), known.atZero] as const;
  return { argument, derivative: known.derivative(argument), initial };
};
