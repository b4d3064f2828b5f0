/** Gives arithmetic numerical bounds on functions, ever tighter, where a case needs them. */
import { descendants, type Formula, type Node, type Term } from '@odecert/certificate';
import type { Budget, Case, LemmaSource } from '../arithmetic/arithmetic';
import { definitions, hasFunctions } from '../arithmetic/lemmas';
import type { Fact } from '../proof/fact';
import { comparisonsIn } from '../proof/formulas';
import { noetherianFunction } from '../proof/functions';
import type { Ring } from '../proof/ring';
import { substitute } from '../proof/variables';
import { Cells } from './cells';
import { arctanRange, PI } from './circle';
import { Constants, fixedValues } from './constants';
import { Enclosures } from './enclosures';
import { signLaws } from './laws';
import type { LemmaStore } from './lemma-store';
import { withExponentials } from './logarithms';
import { argumentOf } from './piece';
import { relativeValue, unknownsIn } from './points';
import { reciprocalBound, taylorBound, taylorLaws } from './taylor';

/** Constants are bounded to these multiples of the first precision; each effort goes further. */
const PRECISIONS = [1, 2.5, 5, 10, 20];
const [LEAST_BITS, MOST_BITS] = [10, 300];
/** How many times each effort adds cells, in all cases of one goal together. */
const REFINEMENTS = [0, 24, 200, 2000];

const CLOSE = 2 ** -6;

export class Refinement {
  readonly enclosures = new Enclosures();
  private readonly constants: Constants;
  private readonly cells: Cells;

  constructor(private readonly store: LemmaStore) {
    this.constants = new Constants(store, this.enclosures);
    this.cells = new Cells(store, this.enclosures);
  }

  /** A source for one goal. */
  source({ effort, fuel }: Budget): LemmaSource {
    let left = REFINEMENTS[effort];
    const { store, constants, cells } = this;
    const extremes = (f: Term, solution: readonly number[]): Fact[] => this.atExtremes(f, solution);
    return function* ({ literals, applications, solution }: Case): Generator<Fact[]> {
      const fixed = fixedValues(store.ring, literals);
      const closed = <N extends Node>(f: N): N =>
        substitute(f, [...fixed.keys()], [...fixed.values()]);
      const calls = withExponentials(applications, literals).filter((f) => {
        const h = noetherianFunction(f);
        return f === PI || (h !== undefined && h.argument !== h.start);
      });
      const varying = calls.filter((f) => unknownsIn([closed(f)]).length > 0);
      const constant = calls.filter((f) => !varying.includes(f));
      const first = bitsToDecide(store.ring, literals.map(closed));
      const values = (bits: number): Fact[] =>
        constant.flatMap((f) => constants.bounds(f, closed(f), bitsFor(f, constant, bits)));
      yield [
        ...values(first),
        ...varying.flatMap((f) => signLaws(f).flatMap((law) => store.along(law))),
      ];
      if (solution !== undefined && varying.length > 0 && left-- > 0) {
        yield varying.flatMap((f) => extremes(f, solution));
        yield* cells.excluding(varying, solution);
      }
      for (const factor of PRECISIONS.slice(1, effort + 2))
        if (!fuel.isSpent && factor * first <= MOST_BITS) yield values(Math.ceil(factor * first));
    };
  }

  /** Laws for where no cells will do: far out, and close to 0, where many bounds are tight. */
  private atExtremes(f: Term, solution: readonly number[]): Fact[] {
    const a = argumentOf(f);
    const x = this.cells.valueIn(a, solution);
    if (Math.abs(x) < CLOSE)
      return taylorLaws(this.store.ring, f, 2).flatMap((law) => this.store.along(law));
    if (f.kind !== 'builtin' || Math.abs(x) < (f.name === 'exp' ? 6 : 2)) return [];
    if (f.name === 'arctan')
      return [
        ...definitions([PI]),
        ...arctanRange(this.store, a),
        ...this.constants.bounds(PI, PI, 2 * LEAST_BITS),
      ];
    if (f.name !== 'exp') return [];
    const order = Math.abs(x) < 16 ? 3 : 7;
    return this.store.along(
      x > 0 ? taylorBound('exp', a, order + 1, '>=') : reciprocalBound(a, order),
    );
  }
}

/** A constant inside the argument of another must be known more closely than that argument's cell is wide. */
const bitsFor = (f: Term, constants: readonly Term[], bits: number): number => {
  const inner = (g: Term): Term[] =>
    withExponentials([...descendants([argumentOf(g)])] as Term[]).filter((h) => h !== g);
  const outer = constants.filter((g) => g !== PI && inner(g).includes(f));
  return Math.max(bits, ...outer.map((g) => bitsFor(g, constants, bits) + 8));
};

/** What floating point can tell, in bits. */
const FLOAT_BITS = 44;

/** For a literal without names: in how many bits its two sides agree, and how many its numbers have. */
const agreement = (ring: Ring, literal: Formula): { seen: number; written: number } => {
  const numerals = [...descendants([literal])].filter(({ kind }) => kind === 'number');
  const digits = Math.max(0, ...numerals.map(({ name }) => name.split('/')[0].length));
  return {
    seen: -Math.log2(Math.abs(relativeValue(ring, literal))),
    written: digits * Math.log2(10),
  };
};

/**
 * A guess at the precision that decides the first literal without names, which is the goal's if any is.
 * Where floating point is too coarse to tell, the two sides agree in no more digits than were written.
 */
const bitsToDecide = (ring: Ring, literals: readonly Formula[]): number => {
  const literal = literals.find((p) => unknownsIn([p]).length === 0 && hasFunctions(ring, [p]));
  if (literal === undefined) return LEAST_BITS;
  const { seen, written } = agreement(ring, literal);
  return Math.min(
    MOST_BITS,
    Math.ceil(Math.max(LEAST_BITS, 6 + (seen < FLOAT_BITS ? seen : written))),
  );
};

/** Whether the goal compares constants, none of which seem to be equal by a law. */
export const isNumerical = (ring: Ring, goal: Formula, hypotheses: readonly Formula[]): boolean => {
  const fixed = fixedValues(ring, hypotheses);
  const closed = substitute(goal, [...fixed.keys()], [...fixed.values()]);
  if (unknownsIn([closed]).length > 0 || !hasFunctions(ring, [closed])) return false;
  return comparisonsIn([closed])
    .filter((p) => hasFunctions(ring, [p]))
    .map((p) => agreement(ring, p))
    .every(({ seen, written }) => seen < FLOAT_BITS || written >= FLOAT_BITS);
};
