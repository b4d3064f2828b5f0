/** What the invariant generator should know about the indeterminates that stand for applications. */
import type { Formula, Term } from '@odecert/certificate';
import type { Constraint } from '../../algebra/constraint';
import { Fuel } from '../../fuel/fuel';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { simplestBetween } from './levels';
import type { SafetyProblem } from './problem';
import { safetyProblem } from './safety-problem';
import { isPlain } from '../../proof/formulas';
import { Region } from './region';
import { solvedForms, type Conjunction } from '../../algebra/conjunction';
import { noetherianFunction } from '../../proof/functions';
import type { Ring } from '../../proof/ring';
import type { Flow } from '../../invariance/flow';
import { knownEquations } from '../../invariance/comparisons';

const BUILT_IN: Readonly<Record<string, (x: number) => number>> = {
  exp: Math.exp,
  sin: Math.sin,
  cos: Math.cos,
  tanh: Math.tanh,
  arctan: Math.atan,
};

const GRID = 64;
const WIDEST_RANGE = 20;

/** Bounds on p, a little wider than the values. */
const enclosure = (p: Polynomial, values: readonly number[]): Constraint[] =>
  [1, -1].map((side) => {
    const least = Math.min(...values.map((value) => side * value));
    const level = Polynomial.constant(simplestBetween(least - 4e-3, least - 1e-3));
    return { polynomial: p.scale(Rational.of(side)).sub(level), sign: '>=' };
  });

/** An application's stated value, or else its range and its distance from a secant, estimated. */
const initialValues = (ring: Ring, atom: Term, part: Conjunction): Constraint[] => {
  const f = noetherianFunction(atom);
  if (f === undefined) return [];
  const [image, argument] = [atom, f.argument].map((term) => ring.polynomial(term));
  const offset = argument.sub(ring.polynomial(f.start));
  if (offset.substitute(solvedForms(part, () => true)).isZero)
    return [{ polynomial: image.sub(ring.polynomial(f.value)), sign: '=' }];
  if (atom.kind !== 'builtin') return [];
  const region = new Region(part, ring.atoms.length);
  const samples = region.samples(6);
  const [low, high] = [region.infimum(argument, samples), -region.infimum(argument.neg(), samples)];
  const points = Array.from({ length: GRID + 1 }, (_, k) => low + (k / GRID) * (high - low));
  const values = points.map(BUILT_IN[atom.name]);
  if (!(high - low < WIDEST_RANGE && values.every((value) => Math.abs(value) < 1e9))) return [];
  const slope = Rational.near((values[GRID] - values[0]) / (high - low + 1e-9), 1e-2);
  const deviations = values.map((value, k) => value - slope.toNumber() * points[k]);
  return [...enclosure(image, values), ...enclosure(image.sub(argument.scale(slope)), deviations)];
};

/**
 * The flow's problem, with d·inv(d) = 1 for the quotients of the precondition, the signs of abs and
 * sqrt, and the initial values of Noetherian functions. These facts only guide the search; each cut is
 * proved without them.
 */
export const informedProblem = (flow: Flow, fuel: Fuel): SafetyProblem => {
  const { arithmetic, field } = flow;
  const { ring } = arithmetic;
  const { rates, initial, domain, unsafe } = safetyProblem(
    flow.setting({ effort: 0, fuel: Fuel.UNLIMITED }),
    flow.initial,
    flow.open.filter(isPlain),
    fuel,
  );
  const equationsUnder = (hypotheses: readonly Formula[]): Constraint[] =>
    arithmetic.constraints(
      knownEquations({ arithmetic, field, hypotheses, effort: 0, fuel }, flow.initial)
        .map(({ formula }) => formula)
        .filter((p) => !hypotheses.includes(p)),
    );
  const isConstant = ({ polynomial }: Constraint): boolean =>
    ring.atomsOf(polynomial).every((atom) => field.isConstant(atom));
  const nonZero = field.denominators([flow.system]).filter((p) => flow.hypotheses.includes(p));
  const equations = equationsUnder([...new Set([...flow.initial, ...nonZero])]);
  const atoms = new Set(
    [
      ...rates.values(),
      ...[...initial.flat(), ...domain, ...unsafe.flat()].map((c) => c.polynomial),
    ].flatMap((p) => ring.atomsOf(p)),
  );
  const signs = [...atoms]
    .filter((atom) => atom.kind === 'builtin' && ['abs', 'sqrt'].includes(atom.name))
    .filter((atom) => !field.isConstant(atom))
    .map((atom): Constraint => ({ polynomial: ring.polynomial(atom), sign: '>=' }));
  return {
    rates,
    unsafe,
    domain: [...domain, ...equations.filter(isConstant), ...signs],
    initial: initial.map((part) => {
      const known = [...part, ...equations];
      return [...known, ...[...atoms].flatMap((atom) => initialValues(ring, atom, known))];
    }),
  };
};
