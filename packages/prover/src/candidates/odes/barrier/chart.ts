/** Coordinates and a unit of time in which a problem's sets and speeds are of about unit size. */
import { balanced, coordinatesOn, powerOfTwo, type Axis } from '../../../algebra/scaling';
import type { Polynomial } from '../../../algebra/polynomial';
import { Rational } from '../../../algebra/rational';
import { indeterminatesOf } from '../../../algebra/renaming';
import { spreadOut } from '../../../numerics/dense';
import { uniformSource } from '../../../numerics/xorshift';
import { orbit, type Reach } from '../reach';
import { compiled } from '../../../numerics/compiled-polynomial';
import { irredundant, Region } from '../region';
import { mapConstraints, type Conjunction } from '../../../algebra/conjunction';
import type { UncertainSystem } from './uncertainty';

export interface Chart extends UncertainSystem {
  /** The indeterminates that occur. */
  readonly xs: readonly number[];
  /** A polynomial of the subsystem in these coordinates; `restore` leads back to the subsystem. */
  readonly express: (p: Polynomial) => Polynomial;
  /** States that are reachable, and states that lead to unsafe ones. */
  readonly reachable: readonly Float64Array[];
  readonly unsafeLater: readonly Float64Array[];
}

/** How many simulated states of each kind are kept, and how far apart. */
const [GUIDES, LEAST_GAP] = [10, 0.02];

const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;

/** The origin stays, which keeps polynomials sparse, unless the points lie far from it. */
const axisOf = (values: readonly number[]): Required<Axis> => {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const isFar = Math.abs(low + high) > 2 * (high - low) && high - low > 1e-9 * Math.abs(high);
  const centre = isFar ? Rational.near((low + high) / 2, (high - low) / 8) : Rational.ZERO;
  const extent = Math.max(high - centre.toNumber(), centre.toNumber() - low);
  return { centre, unit: powerOfTwo(extent) };
};

/** The units are the extent of the initial, reachable and nearest unsafe states. */
export const chartOf = (system: UncertainSystem, reach: Reach): Chart => {
  const n = system.rates.length;
  const xs = [...system.rates.keys()].filter(
    (x) =>
      !system.rates[x].isZero ||
      indeterminatesOf([
        ...system.rates,
        ...system.deviations.flat(),
        ...[...system.initial.flat(), ...system.unsafe].map((c) => c.polynomial),
      ]).includes(x),
  );
  const sizeOf = (x: Float64Array): number => Math.hypot(...xs.map((i) => x[i]));
  const unsafe = new Region([...system.unsafe, ...system.domain], n);
  const starts = reach.starts.flat();
  const nearest = starts.slice(0, 8).flatMap((x) => unsafe.project(x) ?? []);
  const threats = [...nearest, ...unsafe.samples(8)];
  const radius = Math.max(
    median(starts.map(sizeOf)),
    median((nearest.length > 0 ? nearest : threats).map(sizeOf)),
  );
  const isNear = (x: Float64Array): boolean => sizeOf(x) <= 2 * radius;
  const visited = reach.points(600).filter(isNear);
  const points = [...starts, ...nearest].filter(isNear).concat(visited);
  const axes = system.rates.map((_, i) =>
    points.length === 0
      ? { centre: Rational.ZERO, unit: Rational.ONE }
      : axisOf(points.map((x) => x[i])),
  );

  const { express, restore } = coordinatesOn(axes.entries());
  const fieldOf = (rates: readonly Polynomial[], speed: Rational): Polynomial[] =>
    rates.map((rate, i) => express(rate).scale(axes[i].unit.mul(speed).inverse()));
  const unscaled = fieldOf(system.rates, Rational.ONE);
  const random = uniformSource(0);
  const speeds = Array.from({ length: 31 }, () => {
    const x = Float64Array.from(axes, () => 2 * random() - 1);
    return Math.hypot(...unscaled.map((rate) => compiled(rate).at(x)));
  });
  const speed = powerOfTwo(median(speeds));

  const setOf = (constraints: Conjunction): Conjunction =>
    irredundant(
      mapConstraints(constraints, (p) => balanced(express(p))).filter((c) =>
        c.polynomial.indeterminates.every((x) => xs.includes(x)),
      ),
      n,
    );
  const guides = (states: readonly Float64Array[]): Float64Array[] =>
    spreadOut(
      states
        .map((x) => x.map((c, i) => (c - axes[i].centre.toNumber()) / axes[i].unit.toNumber()))
        .filter((x) => xs.every((i) => Math.abs(x[i]) < 2)),
      GUIDES,
      LEAST_GAP,
    );
  const backwards = system.rates.map((rate) => rate.neg());
  const origins = threats.flatMap((x) => orbit(backwards, system.domain, x));
  return {
    xs,
    rates: fieldOf(system.rates, speed),
    deviations: system.deviations.map((rates) => fieldOf(rates, speed)),
    initial: system.initial.map((part) => setOf([...system.domain, ...part])),
    domain: setOf(system.domain),
    unsafe: setOf([...system.domain, ...system.unsafe]),
    express,
    restore,
    reachable: guides(visited),
    unsafeLater: guides(origins.filter((_, k) => k % 3 === 0).map(({ point }) => point)),
  };
};
