/** The constants of a differential variant, from what is known to hold until the target is reached. */
import { compare, minus, numeral, product, ZERO } from '@odecert/certificate';
import type { Formula, Term } from '@odecert/certificate';
import type { Polynomial } from '../../algebra/polynomial';
import { failed } from '../../arithmetic/failure';
import {
  atStart,
  ceilingsOf,
  floorsOf,
  inTermsOf,
} from '../../candidates/liveness/constant-bounds';
import type { Start } from '../../candidates/liveness/start';
import { cut, type Fact } from '../../proof/fact';
import { isPlain } from '../../proof/formulas';
import {
  atLeastSlowest,
  concavityPremises,
  endsOf,
  slowestIsPositive,
} from '../../rules/concave-rate';
import { squaredNorm } from '../../rules/existence';
import type { Field } from '../../rules/field';
import { nonlinearCore } from '../../rules/linear-tail';
import type { DifferentialVariant } from '../../rules/variant';
import { sharing, type Search } from '../tactic';

/** <x'=f>target, from a start outside the target. */
export interface Approach {
  readonly field: Field;
  readonly target: Formula;
  readonly start: Start;
}

/** A quantity, and its derivative of some order. */
export interface Growth {
  readonly quantity: Polynomial;
  readonly order: number;
  readonly derivative: Polynomial;
}

/** derivative>=ε from the known formulas, and ε>0 from those of the start. */
interface Pace {
  readonly fast: Fact;
  readonly positive: Fact;
}

export interface Staged {
  readonly variant: DifferentialVariant;
  /** Each conjunct of the variant's premise, from the known formulas. */
  readonly bounds: readonly Fact[];
  /** ε>0, from the formulas of the start. */
  readonly positive: Fact;
}

export const follows = (
  search: Search,
  known: readonly Formula[],
  p: Formula,
): Fact | undefined => {
  const attempt = search.arithmetic.prove(known.filter(isPlain), p, sharing(search, 0.25));
  return failed(attempt) ? undefined : attempt;
};

/** The first attempt that succeeds. */
export const firstOf = <A, B>(
  items: readonly A[],
  attempt: (item: A) => B | undefined,
): B | undefined => items.reduce<B | undefined>((found, item) => found ?? attempt(item), undefined);

const byFloor = (
  search: Search,
  { field, start }: Approach,
  { quantity, derivative }: Growth,
  known: readonly Formula[],
): Pace | undefined => {
  const { ring } = field;
  const speed = ring.term(derivative);
  if (!follows(search, known, compare(speed, '>', ZERO))) return undefined;
  const advised = search.advice.growths.map(({ rate }) => rate).filter((e) => field.isConstant(e));
  const floors = [...advised, ...floorsOf(ring, start, derivative, quantity), numeral(1n)];
  const smaller = [16n, 4096n].flatMap((n) => floors.map((e) => product([numeral(1n, n), e])));
  return firstOf([...floors, ...smaller], (floor) => {
    const positive = follows(search, start.initial, compare(floor, '>', ZERO));
    const fast = positive && follows(search, known, compare(speed, '>=', floor));
    return fast && { fast, positive };
  });
};

/** The known equations make the derivative's square, but not itself, a polynomial in the quantity. */
const byConcavity = (
  search: Search,
  { field, start }: Approach,
  { quantity: p, derivative: speed }: Growth,
  known: readonly Formula[],
): Pace | undefined => {
  const { ring } = field;
  const h = inTermsOf(ring, start, speed.mul(speed), p, known);
  if (h === undefined || h.length > 3 || inTermsOf(ring, start, speed, p, known)) return undefined;
  const rate = { speed, p, first: atStart(ring, start, p), h };
  const ends = endsOf(ring, rate).map((end) => compare(end, '>', ZERO));
  const facts: Fact[] = [];
  for (const premise of [...Object.values(concavityPremises(ring, rate)), ...ends]) {
    const fact = follows(search, field.isConstant(premise) ? start.constants : known, premise);
    if (fact === undefined) return undefined;
    facts.push(fact);
  }
  const fast = cut(
    atLeastSlowest(search.arithmetic, rate),
    facts.filter(({ formula }) => !known.includes(formula)),
  );
  return { fast, positive: slowestIsPositive(search.arithmetic, rate, facts.slice(-2)) };
};

/** The growth as a variant, if the known formulas bound its rate, its value and the nonlinear core. */
export const stagedVariant = (
  search: Search,
  approach: Approach,
  growth: Growth,
  known: readonly Formula[],
): Staged | undefined => {
  const { field, target, start } = approach;
  const { ring, system } = field;
  const pace = firstOf([byConcavity, byFloor], (method) =>
    method(sharing(search, 0.5), approach, growth, known),
  );
  if (pace === undefined) return undefined;
  const [p, core] = [ring.term(growth.quantity), nonlinearCore(ring, system)];
  const lowered = [p, ...ceilingsOf(ring, start, start.xs, known).map((top) => minus(p, top))];
  const negative = firstOf(lowered, (e) => follows(search, known, compare(e, '<=', ZERO)));
  const ceilings = negative && core.length > 0 ? ceilingsOf(ring, start, core, known) : [];
  const small = firstOf(ceilings, (top) =>
    follows(search, known, compare(squaredNorm(core), '<=', top)),
  );
  if (negative === undefined || (core.length > 0 && small === undefined)) return undefined;
  const side = (fact: Fact, i: number): Term => fact.formula.args[i] as Term;
  const [quantity, rate, bound] = [side(negative, 0), side(pace.fast, 1), small && side(small, 1)];
  return {
    variant: { system, target, quantity, order: growth.order, rate, bound },
    bounds: [negative, pace.fast, ...(small ? [small] : [])],
    positive: pace.positive,
  };
};
