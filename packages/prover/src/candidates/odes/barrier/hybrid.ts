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
import type { HybridProblem, Located, Location, Transition } from '../problem';
import { monomialCount } from '../size';
import { mapConstraints } from '../subsystem';
import { powerOfTwo } from './chart';
import { nonnegative, type Condition } from './conditions';
import { hybridChart, type HybridChart } from './hybrid-chart';
import { shortSolution } from './rounding';

export interface Barrier {
  readonly location: Location;
  readonly constraint: Constraint;
}

const DEGREES = [1, 2, 4];
/** Values of ρ, as parts of the fastest rate. λ is 1, or 1-ρ. */
const DECAYS = [1 / 4, 1 / 16, 0, 1 / 2, 1 / 64, 1].map(Rational.fromNumber);
const MOST_EQUATIONS = 1500;

/** The template after a jump, or its rates of change, which are then of about the size `speed`. */
interface Effect extends Transition {
  readonly images: readonly Polynomial[];
  readonly speed?: Rational;
}

/** A jump along a solution, which is nothing in no time, has rates too: its changes over its time. */
const effectOf = (
  { states, time }: HybridProblem,
  step: Transition,
  template: readonly Polynomial[],
): Effect => {
  const values = new Map(states.map((x, k) => [x, step.changes[k]]));
  const rate = (p: Polynomial): Polynomial | undefined =>
    step.kind === 'jump'
      ? exactQuotient(p.substitute(values).sub(p), Polynomial.indeterminate(time))
      : Polynomial.sum(states.map((x, k) => p.derivative(x).mul(step.changes[k])));
  const rates = states.flatMap((x) => rate(Polynomial.indeterminate(x)) ?? []);
  if (step.from !== step.to || rates.length < states.length)
    return { ...step, images: template.map((p) => p.substitute(values)) };
  const sizes = rates.flatMap((p) => [...p.terms.values()].map((c) => Math.abs(c.toNumber())));
  const images = template.flatMap((p) => rate(p) ?? []);
  return { ...step, images, speed: powerOfTwo(Math.max(...sizes)) };
};

const equationCount = ({ guard, images }: Effect): number =>
  monomialCount(
    indeterminatesOf([...images, ...guard.map((c) => c.polynomial)]).length,
    1 + Math.max(...images.map((p) => p.degree)),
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

/** The unknowns are the coefficients of the template in the first location, then in the next, and so on. */
const barriersAgainst = (
  chart: HybridChart,
  unsafe: readonly Located[],
  degree: number,
  fuel: Fuel,
): Barrier[] | undefined => {
  const { states, locations, transitions, initial, restore } = chart;
  if (monomialCount(states.length, degree) > MOST_EQUATIONS) return undefined;
  const template = monomialsUpTo(states, degree).map((m) => Polynomial.monomial(m));
  const effects = transitions.map((step) => effectOf(chart, step, template));
  if (effects.reduce((sum, e) => sum + equationCount(e), 0) > MOST_EQUATIONS) return undefined;
  const placed = (at: number, images: readonly Polynomial[], factor: Rational): Polynomial[] =>
    locations.flatMap((_, i) => images.map((p) => (i === at ? p.scale(factor) : Polynomial.ZERO)));
  const signed =
    (role: Condition['role'], sign: number) =>
    (part: Located): Condition =>
      nonnegative(role, placed(part.at, template, Rational.of(sign)), part.constraints);
  const separation = [...unsafe.map(signed('unsafe', -1)), ...initial.map(signed('initial', 1))];

  for (const [decay, kept] of factorsFor(effects)) {
    if (fuel.isSpent) break;
    const steps = effects.map(({ from, to, guard, images, speed }) => {
      const later = placed(to, images, speed?.inverse() ?? Rational.ONE);
      const earlier = placed(from, template, speed ? decay : kept.neg());
      return nonnegative(
        'flow',
        later.map((p, k) => p.add(earlier[k])),
        guard,
      );
    });
    const solution = shortSolution([...separation, ...steps], fuel);
    if (solution === undefined) continue;
    return locations.flatMap((location, at) => {
      const barrier: Constraint = {
        polynomial: solution.component(template, at),
        sign: solution.isStrict ? '>' : '>=',
      };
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
