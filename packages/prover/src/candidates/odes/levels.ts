/** From a function to candidate invariants: its sign, its initial value, and its initial bounds. */
import type { Constraint } from '../../algebra/constraint';
import type { Fuel } from '../../fuel/fuel';
import { IdealBasis } from '../../algebra/groebner';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { independent, kernel } from '../../algebra/kernel';
import type { Reach } from './reach';
import { compiled } from '../../numerics/compiled-polynomial';
import { Region } from './region';
import { evolves, type Subsystem } from './subsystem';
import { solvedForms, type Conjunction } from '../../algebra/conjunction';

/** Candidates about one function, each weaker than the one before. At most one is worth proving. */
export type Ladder = readonly Constraint[];

/** How far below the least known value the levels of a ladder lie, in units of the range. */
const SLACKS = [2e-3, 0.03, 0.25, 1, 4];

/** Differences below this may be errors of the sampling. */
const NOISE = 1e-7;

/** The rational with the least denominator in [low, high], by the Stern–Brocot tree. */
export const simplestBetween = (low: number, high: number): Rational => {
  if (low <= 0 && high >= 0) return Rational.ZERO;
  if (high < 0) return simplestBetween(-high, -low).neg();
  if (Math.ceil(low) <= high) return Rational.of(Math.ceil(low));
  const whole = Math.floor(low);
  return Rational.of(whole).add(simplestBetween(1 / (high - whole), 1 / (low - whole)).inverse());
};

export const signLadders = (p: Polynomial): Ladder[] => [
  [{ polynomial: p, sign: '=' }],
  ...[p, p.neg()].map((polynomial): Ladder => [
    { polynomial, sign: '>' },
    { polynomial, sign: '>=' },
  ]),
];

/** Rewrites with the equations of one part of the initial set, towards parameters. */
const initialNormalForm = (
  { rates, domain }: Subsystem,
  part: Conjunction,
  fuel: Fuel,
): ((p: Polynomial) => Polynomial) => {
  const forms = solvedForms(part, (x) => !rates[x].isZero);
  const equations = [...part, ...domain]
    .filter(({ sign }) => sign === '=')
    .map((c) => c.polynomial.substitute(forms));
  const ideal = IdealBasis.of(equations, fuel, 30);
  return (p) => ideal.normalForm(p.substitute(forms));
};

/** p - p₀, for each function whose initial value p₀ the initial equations give in parameters. */
export const increments = (
  system: Subsystem,
  functions: readonly Polynomial[],
  fuel: Fuel,
): Polynomial[] =>
  system.initial.slice(0, 4).flatMap((part) => {
    const initially = initialNormalForm(system, part, fuel);
    return functions.flatMap((p) => {
      const value = initially(p);
      return evolves(system.rates, value) ? [] : p.sub(value);
    });
  });

/** The combinations of the basis that vanish on the whole initial set. */
export const vanishingMembers = (
  system: Subsystem,
  basis: readonly Polynomial[],
  fuel: Fuel,
): readonly Polynomial[] =>
  system.initial.reduce(
    (members, part) => kernel(members, initialNormalForm(system, part, fuel), fuel),
    basis,
  );

/** The combinations of the basis that initially equal one of the precondition's inequalities. */
export const continuations = (
  system: Subsystem,
  basis: readonly Polynomial[],
  fuel: Fuel,
): Polynomial[] =>
  system.initial.slice(0, 4).flatMap((part) => {
    const initially = initialNormalForm(system, part, fuel);
    const members = independent(basis, kernel(basis, initially, fuel));
    return part
      .filter(({ polynomial, sign }) => sign !== '=' && evolves(system.rates, polynomial))
      .flatMap(({ polynomial: q }) =>
        kernel([...members, q], initially, fuel).map((p) => q.sub(p)),
      );
  });

/** p ≥ c, for levels c at and below the least value on the initial set and in simulation. */
export const levelLadder = (system: Subsystem, reach: Reach, p: Polynomial): Ladder => {
  const { rates, initial, domain } = system;
  const starts = reach.starts.flat().map((x) => compiled(p).at(x));
  const initially = Math.min(
    ...initial.map((part, k) =>
      new Region([...part, ...domain], rates.length).infimum(p, reach.starts[k]),
    ),
  );
  if (!Number.isFinite(initially)) return [];
  const visited = reach.minimum(p);
  const greatest =
    Math.max(...starts) - initially > NOISE ? Math.max(...starts) : -reach.minimum(p.neg());
  const spread = Math.max(
    Math.abs(initially),
    Math.min(greatest - initially, Math.abs(initially) + 1),
  );
  const size = spread > NOISE ? spread : 1;
  const least = visited < initially - 1e-4 * size ? visited : initially;
  if (least < initially - 1e3 * (size + 1)) return [];
  const range = Math.max(size, initially - least);
  const levels = SLACKS.map((slack, k) =>
    simplestBetween(least - slack * range, least - (k === 0 ? -NOISE : slack / 3) * range),
  );
  return levels
    .filter((c, k) => k === 0 || !c.equals(levels[k - 1]))
    .map((c) => ({ polynomial: p.sub(Polynomial.constant(c)), sign: '>=' }));
};

/** p ≥ c·q, for the extreme initial values c of p/q, if q keeps one sign initially. */
export const ratioLadders = (reach: Reach, p: Polynomial, q: Polynomial): Ladder[] => {
  const starts = reach.starts.flat();
  const sign = Math.sign(compiled(q).at(starts[0] ?? new Float64Array()));
  if (!starts.every((x) => sign * compiled(q).at(x) > 1e-9) || starts.length === 0) return [];
  const positive = q.scale(Rational.of(sign));
  return [p, p.neg()].map((numerator) => {
    const ratios = starts.map((x) => compiled(numerator).at(x) / compiled(positive).at(x));
    const least = Math.min(...ratios);
    const range =
      Math.min(Math.max(...ratios) - least, Math.abs(least)) + 1e-6 * (1 + Math.abs(least));
    return SLACKS.map((slack) => ({
      polynomial: numerator.sub(
        positive.scale(simplestBetween(least - slack * range, least - (slack / 3) * range)),
      ),
      sign: '>=',
    }));
  });
};
