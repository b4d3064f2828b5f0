/** An ODE as a polynomial vector field on the coordinates that a claim depends on. */
import type { Formula, Ode, Term } from '@odecert/certificate';
import { exponentsOf } from '../algebra/monomial';
import type { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { comparisonsIn } from '../proof/formulas';
import type { Ring } from '../proof/ring';
import { Field } from '../rules/field';
import {
  coefficientOf,
  constant,
  magnitude,
  scaled,
  times,
  total,
  type Quantity,
} from './quantity';

export interface Dynamics {
  readonly ring: Ring;
  readonly system: Ode;
  /** Variables, and applications such as sin(x), which are followed as if they were variables. */
  readonly coordinates: readonly Term[];
  readonly rates: readonly Polynomial[];
  /** Constants and clocks, with their constant rates. They are known exactly all along. */
  readonly steady: ReadonlyMap<Term, Rational>;
}

export const atomsIn = (ring: Ring, formulas: readonly Formula[]): Term[] => [
  ...new Set(
    comparisonsIn(formulas).flatMap(({ args }) =>
      args.flatMap((e) => ring.atomsOf(ring.polynomial(e))),
    ),
  ),
];

/**
 * Follows those of the watched atoms that are smooth and depend only on atoms that are known at the
 * start. There is none for an ODE that is not smooth, since real induction does not apply to it.
 */
export const dynamicsOf = (
  ring: Ring,
  system: Ode,
  watched: readonly Term[],
  isKnown: (atom: Term) => boolean,
): Dynamics | undefined => {
  const field = new Field(ring, system);
  if (!field.hasSmoothRates) return undefined;
  const influences = (atom: Term): Term[] => {
    const found = new Set([atom]);
    for (const x of found) ring.atomsOf(field.rate(x)).forEach((y) => found.add(y));
    return [...found].every(isKnown) ? [...found] : [];
  };
  const atoms = [...new Set(watched.filter((x) => field.isSmooth(x)).flatMap(influences))];
  const isSteady = (x: Term): boolean => field.rate(x).isConstant;
  const coordinates = atoms
    .filter((x) => !isSteady(x))
    .sort((x, y) => ring.indexOf(x) - ring.indexOf(y));
  return {
    ring,
    system,
    coordinates,
    rates: coordinates.map((x) => field.rate(x)),
    steady: new Map(atoms.filter(isSteady).map((x) => [x, field.rate(x).constantTerm])),
  };
};

/** What is known of each atom. */
export type Valuation = ReadonlyMap<Term, Quantity>;

/** A polynomial with more terms than this. */
const LONG = 24;

export const isNumber = ({ model }: Quantity): boolean =>
  model.every(
    ({ noise, coefficient }) =>
      noise.length === 0 && [...coefficient.keys()].every((key) => key === 0),
  );

/**
 * The polynomials' values. A product is shortened before it is multiplied again, with a threshold at
 * which each polynomial that has it loses only terms below its own tolerance.
 */
export const evaluated = (
  ring: Ring,
  polynomials: readonly Polynomial[],
  tolerances: readonly number[],
  values: Valuation,
  shorten: (product: Quantity, threshold: number) => Quantity,
  multiplyLong: (a: Quantity, b: Quantity, threshold: number) => Quantity = times,
): Quantity[] => {
  const valueAt = (i: number): Quantity => values.get(ring.atoms[i]) as Quantity;
  const expanded = polynomials.map((p) =>
    p.sortedTerms.map(([m, c]) => {
      const all = exponentsOf(m).flatMap((e, i) => Array<number>(e).fill(i));
      const numbers = all.filter((i) => isNumber(valueAt(i)));
      return { c, numbers, factors: all.filter((i) => !numbers.includes(i)) };
    }),
  );
  const isLong = (factors: readonly number[]): boolean =>
    factors.every((i) => coefficientOf(valueAt(i)).size > LONG);
  const [thresholds, shared] = [new Map<string, number>(), new Set<string>()];
  expanded.forEach((terms, j) => {
    for (const { c, numbers, factors } of terms)
      for (let k = 2; k <= factors.length; k++) {
        const rest = [...numbers, ...factors.slice(k)].map((i) => magnitude(valueAt(i)));
        const threshold = tolerances[j] / rest.reduce((a, b) => a * b, Math.abs(c.toNumber()));
        const key = factors.slice(0, k).join();
        thresholds.set(key, Math.min(threshold, thresholds.get(key) ?? Number.MAX_VALUE));
        // Later polynomials may come to share a long product, so it is shortened once for all.
        if (k < factors.length || (j < polynomials.length - 1 && isLong(factors))) shared.add(key);
      }
  });
  const products = new Map<string, Quantity>();
  const productOf = (factors: readonly number[]): Quantity => {
    if (factors.length <= 1)
      return factors.length === 0 ? constant(Rational.ONE) : valueAt(factors[0]);
    const key = factors.join();
    if (!products.has(key)) {
      const [a, b] = [productOf(factors.slice(0, -1)), valueAt(factors[factors.length - 1])];
      const threshold = thresholds.get(key) as number;
      const whole = isLong(factors) ? multiplyLong(a, b, threshold) : times(a, b);
      products.set(key, shared.has(key) ? shorten(whole, threshold) : whole);
    }
    return products.get(key) as Quantity;
  };
  return expanded.map((terms) =>
    total(
      terms.map(({ c, numbers, factors }) =>
        scaled(c, numbers.map(valueAt).reduce(times, productOf(factors))),
      ),
    ),
  );
};
