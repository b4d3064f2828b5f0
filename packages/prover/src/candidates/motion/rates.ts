/** Rates of the form drift + Σ speed·direction, where only the directions are unknown, and are bounded. */
import {
  compare,
  evolving,
  ZERO,
  type Formula,
  type Term,
  type Variable,
} from '@odecert/certificate';
import { Polynomial } from '../../algebra/polynomial';
import type { Field } from '../../rules/field';
import { integral } from '../../rules/solution';

/** What is known of an ODE's motion. */
export interface Motion {
  readonly field: Field;
  readonly time: Term;
  /** The polynomials in time that the solved variables are, by their indeterminates. */
  readonly solved: ReadonlyMap<number, Polynomial>;
  /** Whether a comparison evidently holds all along the ODE. */
  readonly follows: (p: Formula) => boolean;
}

/** rate = drift + Σ speeds[i]·directions[i], if the rate is affine in the directions. */
const splitRate = (
  { field: { ring } }: Motion,
  rate: Polynomial,
  directions: readonly Term[],
): { drift: Polynomial; speeds: Polynomial[] } => {
  const speeds = directions.map((u) => rate.derivative(ring.indexOf(u)));
  const directed = directions.map((u, i) => ring.polynomial(u).mul(speeds[i]));
  return { drift: rate.sub(Polynomial.sum(directed)), speeds };
};

/** The integral over the time so far, if the polynomial has only constants and solved variables. */
const accumulated = ({ field, time, solved }: Motion, p: Polynomial): Polynomial | undefined => {
  const { ring } = field;
  const inTime = p.substitute(solved);
  const isKnown = ring.atomsOf(inTime).every((atom) => atom === time || field.isConstant(atom));
  return isKnown ? integral(inTime, ring.indexOf(time)) : undefined;
};

/** |p|, if its sign is evident. */
const magnitude = ({ field, follows }: Motion, p: Polynomial): Polynomial | undefined =>
  p.isZero ? p : [p, p.neg()].find((side) => follows(compare(field.ring.term(side), '>=', ZERO)));

/**
 * For x'=drift+Σ speed·u with |u| ≤ radius(u): x-start lies within ∫Σ|speed|·radius of ∫drift. Nothing
 * if no bounded direction is in the rate.
 */
export const displacementBounds = (
  motion: Motion,
  x: Term,
  start: Term,
  radii: ReadonlyMap<Term, Term>,
): Formula[] => {
  const { field } = motion;
  const { ring } = field;
  const rate = field.rate(x);
  const directions = ring
    .atomsOf(rate)
    .filter((u) => radii.has(u) && !motion.solved.has(ring.indexOf(u)));
  const { drift, speeds } = splitRate(motion, rate, directions);
  const spreads = speeds.map((speed, i) => {
    const size = accumulated(motion, speed) && magnitude(motion, speed);
    return size && accumulated(motion, size.mul(ring.polynomial(radii.get(directions[i]) as Term)));
  });
  const centre = accumulated(motion, drift)?.add(ring.polynomial(start));
  if (directions.length === 0 || centre === undefined || !spreads.every((s) => s !== undefined))
    return [];
  const spread = Polynomial.sum(spreads);
  return [
    compare(x, '<=', ring.term(centre.add(spread))),
    compare(x, '>=', ring.term(centre.sub(spread))),
  ];
};

/** The pairs and triples of evolving variables that only rotate: the sum of their squares is conserved. */
export const rotating = (field: Field): Term[][] => {
  const { ring } = field;
  const moving = evolving(field.system).filter((x) => !field.isConstant(ring.term(field.rate(x))));
  const growths = new Map(moving.map((x) => [x, ring.polynomial(x).mul(field.rate(x))]));
  const growth = (x: Variable): Polynomial => growths.get(x) as Polynomial;
  const canCancel = (x: Variable): boolean =>
    [...growth(x).terms.keys()].every((m) => moving.some((y) => y !== x && growth(y).terms.has(m)));
  const xs = moving.filter(canCancel);
  const pairs = xs.flatMap((x, i) => xs.slice(i + 1).map((y) => [x, y]));
  const triples = pairs.flatMap((pair) =>
    xs.slice(xs.indexOf(pair[1]) + 1).map((z) => [...pair, z]),
  );
  return [...pairs, ...triples].filter((group) => Polynomial.sum(group.map(growth)).isZero);
};
