/**
 * Barriers for a loop, one in each location: L(B) ≥ -ρ·B along each flow, and B′∘F ≥ λ·B for each
 * jump F from the location of B to that of B′ (Prajna and Jadbabaie; Kong et al.).
 */
import type { Constraint } from '../../../algebra/constraint';
import type { Fuel } from '../../../fuel/fuel';
import { exactQuotient } from '../../../algebra/division';
import { monomialsUpTo } from '../../../algebra/monomial';
import { Polynomial } from '../../../algebra/polynomial';
import { Rational } from '../../../algebra/rational';
import { indeterminatesOf } from '../../../algebra/renaming';
import { Form, nonnegative, positive } from '../../../sos/program';
import type { HybridProblem, Located, Location, Transition } from '../problem';
import { monomialCount } from '../../../algebra/monomial-count';
import { mapConstraints } from '../../../algebra/conjunction';
import { powerOfTwo } from '../../../algebra/scaling';
import { solveBarriers } from './conditions';
import { hybridChart, type HybridChart } from './hybrid-chart';

export interface Barrier {
  readonly location: Location;
  readonly constraint: Constraint;
}

const DEGREES = [1, 2, 4];
/** Values of ρ, as parts of the fastest rate. λ is 1, or 1-ρ. */
const DECAYS = [1 / 4, 1 / 16, 0, 1 / 2, 1 / 64, 1].map(Rational.fromNumber);
const MOST_EQUATIONS = 1500;

/** Maps a polynomial to its value after a jump, or to its rate of change, which is then of about the size `speed`. */
interface Effect extends Transition {
  readonly image: (p: Polynomial) => Polynomial;
  readonly speed?: Rational;
}

/** A jump along a solution, which is nothing in no time, has rates too: its changes over its time. */
const effectOf = ({ states, time }: HybridProblem, step: Transition): Effect => {
  const values = new Map(states.map((x, k) => [x, step.changes[k]]));
  const rate = (p: Polynomial): Polynomial | undefined =>
    step.kind === 'jump'
      ? exactQuotient(p.substitute(values).sub(p), Polynomial.indeterminate(time))
      : Polynomial.sum(states.map((x, k) => p.derivative(x).mul(step.changes[k])));
  const rates = states.flatMap((x) => rate(Polynomial.indeterminate(x)) ?? []);
  if (step.from !== step.to || rates.length < states.length)
    return { ...step, image: (p) => p.substitute(values) };
  const sizes = rates.flatMap((p) => [...p.terms.values()].map((c) => Math.abs(c.toNumber())));
  return {
    ...step,
    image: (p) => rate(p) ?? Polynomial.ZERO,
    speed: powerOfTwo(Math.max(...sizes)),
  };
};

const equationCount = (guard: readonly Constraint[], image: Form): number =>
  monomialCount(
    indeterminatesOf([...image.polynomials, ...guard.map((c) => c.polynomial)]).length,
    1 + image.degree,
  );

/** Pairs of ρ and λ. */
const factorsFor = (effects: readonly Effect[]): (readonly [Rational, Rational])[] => {
  const isMixed = new Set(effects.map(({ speed }) => speed === undefined)).size > 1;
  return DECAYS.flatMap((decay) =>
    (isMixed && !decay.isZero ? [Rational.ZERO, decay] : [decay]).map(
      (loss) => [decay, Rational.ONE.sub(loss)] as const,
    ),
  );
};

const barriersAgainst = (
  chart: HybridChart,
  unsafe: readonly Located[],
  degree: number,
  fuel: Fuel,
): Barrier[] | undefined => {
  const { states, locations, transitions, initial, restore } = chart;
  if (monomialCount(states.length, degree) > MOST_EQUATIONS) return undefined;
  const template = monomialsUpTo(states, degree).map((m) => Polynomial.monomial(m));
  const barriers = locations.map(() => Form.unknown(template));
  const effects = transitions.map((step) => effectOf(chart, step));
  const images = effects.map(({ to, image }) => barriers[to].map(image));
  const equations = effects.reduce((sum, { guard }, k) => sum + equationCount(guard, images[k]), 0);
  if (equations > MOST_EQUATIONS) return undefined;
  const separation = {
    barriers,
    initial: initial.map(({ at, constraints }) => positive(barriers[at], constraints)),
    unsafe: unsafe.map(({ at, constraints }) => positive(barriers[at].neg(), constraints)),
    auxiliary: [],
  };

  for (const [decay, kept] of factorsFor(effects)) {
    if (fuel.isSpent) break;
    const flows = effects.map(({ from, guard, speed }, k) => {
      const later = images[k].map((p) => p.scale(speed?.inverse() ?? Rational.ONE));
      const earlier = barriers[from].map((p) => p.scale(speed ? decay : kept.neg()));
      return nonnegative(later.add(earlier), guard, { raise: 0 });
    });
    const solution = solveBarriers({ ...separation, flows }, fuel);
    if (solution === undefined) continue;
    return locations.flatMap((location, at) => {
      const barrier: Constraint = { polynomial: solution.polynomials[at], sign: solution.sign };
      return mapConstraints([barrier], (p) => restore(p).primitive).map((constraint) => ({
        location,
        constraint,
      }));
    });
  }
  return undefined;
};

/** At each degree that gives new ones, barriers against all the violations that have them so far. */
export function* commonBarriers(problem: HybridProblem, fuel: Fuel): Generator<Barrier[]> {
  const chart = hybridChart(problem);
  const found = new Map<readonly Located[], Barrier[]>();
  for (const degree of DEGREES) {
    const before = found.size;
    for (const unsafe of chart.unsafe.filter((parts) => !found.has(parts))) {
      const barriers = barriersAgainst(chart, unsafe, degree, fuel);
      if (barriers !== undefined) found.set(unsafe, barriers);
    }
    if (found.size > before) yield [...found.values()].flat();
  }
}
