/**
 * Enclosures where a solution needs them. Arithmetic takes each application for a variable, so a case
 * may have a solution in which h(a) has the wrong value. The coarsest cell around a, of a binary grid,
 * whose enclosure excludes that value becomes a lemma, and the case is split and solved again.
 */
import { and, variable, type Term } from '@odecert/certificate';
import { Rational } from '../algebra/rational';
import { CompiledPolynomial } from '../numerics/compiled-polynomial';
import type { Fact } from '../proof/fact';
import { noetherianFunction, type NoetherianFunction } from '../proof/functions';
import { rationalTerm } from '../proof/ring';
import { inside } from './bands';
import { magnitude, twoToThe } from './dyadic';
import type { Enclosure, Enclosures } from './enclosures';
import { evaluator } from './evaluation';
import type { LemmaStore } from './lemma-store';
import { beyond, isRising } from './monotony';

/** Arithmetic handles quadratic bounds well, and halving a cell makes them eight times as tight. */
const DEGREE = 2;
/** Floating point cannot tell the enclosures of finer cells from the function. */
const LEVELS = 11;
/** Past this, exp overwhelms floating point and the other functions take many pieces. */
const REACH = 64;

const X = variable('x');

interface Cell {
  readonly f: Term;
  readonly level: number;
  readonly enclosure: Enclosure;
  readonly tolerance: Rational;
  /** Whether the solution has f above its true value. */
  readonly isTooHigh: boolean;
}

export class Cells {
  constructor(
    private readonly store: LemmaStore,
    private readonly enclosures: Enclosures,
  ) {}

  /** Sets of lemmas that exclude the solution, which is indexed by indeterminate, the coarsest first. */
  *excluding(applications: readonly Term[], solution: readonly number[]): Generator<Fact[]> {
    const cells = applications.flatMap((f) => this.cellFor(f, solution) ?? []);
    for (const level of new Set(cells.map((cell) => cell.level).sort((a, b) => a - b)))
      yield cells.filter((cell) => cell.level === level).flatMap((cell) => this.lemmasOf(cell));
  }

  valueIn(term: Term, solution: readonly number[]): number {
    const point = Float64Array.from(this.store.ring.atoms, (_, i) => solution[i] ?? 0);
    return new CompiledPolynomial(this.store.ring.polynomial(term)).at(point);
  }

  private cellFor(f: Term, solution: readonly number[]): Cell | undefined {
    const { argument, at } = noetherianFunction(f) as NoetherianFunction;
    const measure = evaluator(at(X), [X]);
    const h = (x: number): number => measure([x]);
    const [exact, value] = [argument, f].map((term) => this.valueIn(term, solution));
    const flattens = isRising(f) && f.name !== 'exp';
    const reach =
      flattens && f.name === 'arctan' ? REACH ** 3 : isRising(f) ? REACH / 2 : 2 * REACH;
    const a = isRising(f) ? Math.max(-reach, Math.min(reach, exact)) : exact;
    if (!(Math.abs(a) <= reach)) return undefined;
    const gap = Math.abs(value - h(a));
    const coarsest = flattens ? Math.max(0, Math.floor(Math.log2(Math.abs(a))) - 1) : 0;
    for (let level = 0; level < LEVELS; level++) {
      const width = 2 ** (coarsest - level);
      const low = Math.floor(a / width) * width;
      const samples = [0, 1, 2, 3].map((k) => h(low + (k * width) / 3));
      const spread = Math.max(...samples) - Math.min(...samples);
      const thirdDifference = Math.abs(samples[3] - 3 * samples[2] + 3 * samples[1] - samples[0]);
      const expected = Math.max(
        thirdDifference / 2,
        spread / 4 ** (level + 4),
        1e-15 * Math.abs(h(a)),
      );
      if (!(expected > 0) || (expected > gap / 2 && a === exact)) continue;
      const tolerance = twoToThe(magnitude(Rational.fromNumber(expected)) - 2);
      const [from, to] = [low, low + width].map((end) => Rational.fromNumber(end));
      const enclosure = this.enclosures.over(f, from, to, { tolerance, mostDegree: DEGREE });
      if (enclosure === undefined) return undefined;
      const distance = Math.abs(this.valueIn(enclosure.band.term, solution));
      if (a !== exact || distance > 1.1 * enclosure.error.toNumber())
        return { f, level, enclosure, tolerance, isTooHigh: value > h(a) };
    }
    return undefined;
  }

  /** A coarsest cell of a rising function also bounds it, from the side needed, on a half-line. */
  private lemmasOf({ f, level, enclosure, tolerance, isTooHigh }: Cell): Fact[] {
    const { domain, band, derive } = enclosure;
    const local = this.store.once(and([inside(domain), inside(band)]), derive);
    if (level > 0 || !isRising(f)) return local;
    const { at } = noetherianFunction(f) as NoetherianFunction;
    const value = this.enclosures.value(
      at(rationalTerm(isTooHigh ? domain.low : domain.high)),
      tolerance,
    );
    return value ? [...local, ...beyond(this.store, f, value, isTooHigh ? '<=' : '>=')] : local;
  }
}
