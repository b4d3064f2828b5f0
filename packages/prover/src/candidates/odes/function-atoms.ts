/** What the invariant generator should know about the indeterminates that stand for applications. */
import { descendants, rightHandSides, type Formula, type Term } from '@odecert/certificate';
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

/** h(a)=h(start), if the equations make a the start. */
const statedValue = (ring: Ring, atom: Term, part: Conjunction): Constraint[] => {
  const f = noetherianFunction(atom);
  if (f === undefined) return [];
  const offset = ring.polynomial(f.argument).sub(ring.polynomial(f.start));
  return offset.substitute(solvedForms(part, () => true)).isZero
    ? [{ polynomial: ring.polynomial(atom).sub(ring.polynomial(f.value)), sign: '=' }]
    : [];
};

/** The values of the ODE's applications whose arguments the cuts hold still, such as cos(a)=1 where a=0. */
export const restingValues = ({ arithmetic, field, hypotheses }: Flow): Constraint[] => {
  const applications = [...descendants(rightHandSides(field.system))].filter(
    (f): f is Term => (f.kind === 'builtin' || f.kind === 'implicit') && !field.isConstant(f),
  );
  if (applications.length === 0) return [];
  const equations = arithmetic.constraints(hypotheses).filter(({ sign }) => sign === '=');
  return applications.flatMap((f) => statedValue(arithmetic.ring, f, equations));
};

/** An application's stated value, or else its range and its distance from a secant, estimated. */
const initialValues = (ring: Ring, atom: Term, part: Conjunction): Constraint[] => {
  const [f, stated] = [noetherianFunction(atom), statedValue(ring, atom, part)];
  if (f === undefined || stated.length > 0 || atom.kind !== 'builtin') return stated;
  const [image, argument] = [atom, f.argument].map((term) => ring.polynomial(term));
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
