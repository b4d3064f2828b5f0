/** Points at which literals hold with the functions' true values, as far as floating point can tell. */
import { and, builtin, descendants, FALSE, product, replace, TRUE } from '@odecert/certificate';
import type { Formula, Node, Term } from '@odecert/certificate';
import { signHolds, type Constraint } from '../algebra/constraint';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { intervalOf } from '../algebra/bounds';
import { applicationsIn } from '../arithmetic/lemmas';
import type { Fuel } from '../fuel/fuel';
import { project, type State } from '../numerics/runs/evaluation';
import { startingPoint } from '../numerics/satisfy';
import { argumentsOf } from '../proof/axioms';
import { rationalTerm, type Ring } from '../proof/ring';
import { substitute } from '../proof/variables';
import { evaluator } from './evaluation';

/** A term without names for each variable, constant and application of an uninterpreted function. */
export type Point = ReadonlyMap<Term, Term>;

const STARTS = 24;
/** Wide margins give short numbers, for which few digits of the functions are needed. */
const MARGINS = [1e-2, 1e-5, 1e-8];
/** Less than this, relative to a polynomial's terms, may be an error of rounding. */
const DOUBT = 1e-10;

export const unknownsIn = (nodes: readonly (Term | Formula)[]): Term[] =>
  [...descendants(nodes)].filter(
    (node): node is Term => node.kind === 'variable' || node.kind === 'symbol',
  );

/** An unknown that the equation gives in terms of the others, and the coefficient that must not vanish. */
export const solved = (
  ring: Ring,
  { polynomial: p, sign }: Constraint,
): { unknown: Term; value: Term } | undefined => {
  const atoms = sign === '=' ? ring.atomsOf(p) : [];
  const nested = descendants(atoms.flatMap(argumentsOf));
  const [best] = unknownsIn(atoms)
    .filter((x) => !nested.has(x) && p.degreeIn(ring.indexOf(x)) === 1)
    .map((unknown) => ({ unknown, parts: p.coefficientsIn(ring.indexOf(unknown)) }))
    .sort((a, b) => a.parts[1].degree - b.parts[1].degree);
  if (best === undefined) return undefined;
  const [rest, slope] = best.parts;
  const value = slope.isConstant
    ? ring.term(rest.scale(slope.constantTerm.inverse().neg()))
    : product([ring.term(rest.neg()), builtin('inv', ring.term(slope))]);
  return { unknown: best.unknown, value };
};

/** The literals without the equations that can be solved, and each unknown in terms of those left. */
const eliminated = (
  ring: Ring,
  literals: readonly Formula[],
  values: readonly Term[],
): { rest: readonly Formula[]; values: readonly Term[] } => {
  for (const literal of literals) {
    const equation = ring.constraint(literal) as Constraint;
    const found = solved(ring, equation);
    if (found === undefined) continue;
    const isImplied = (p: Formula): boolean => {
      const { polynomial, sign } = ring.constraint(p) as Constraint;
      return (
        signHolds(sign, 0) &&
        [polynomial, polynomial.neg()].some((q) => q.equals(equation.polynomial))
      );
    };
    const replaced = <N extends Term | Formula>(node: N): N =>
      substitute(node, [found.unknown], [found.value]);
    return eliminated(
      ring,
      literals.filter((p) => !isImplied(p)).map(replaced),
      values.map(replaced),
    );
  }
  return { rest: literals, values };
};

/** For a literal without names: its polynomial's value, divided by the sum of its terms' sizes. */
export const relativeValue = (ring: Ring, literal: Formula): number => {
  const { polynomial } = ring.constraint(literal) as Constraint;
  const parts = polynomial.sortedTerms.map(([m, c]) =>
    evaluator(ring.term(Polynomial.monomial(m, c)), [])([]),
  );
  return parts.reduce((a, b) => a + b, 0) / parts.reduce((a, b) => a + Math.abs(b), 0);
};

/** Exactly, if the literal has no function left in it, and else by more than rounding could explain. */
const holdsClearly = (ring: Ring, literal: Formula): boolean => {
  const { polynomial, sign } = ring.constraint(literal) as Constraint;
  if (polynomial.isConstant) return signHolds(sign, polynomial.constantTerm.sign);
  const value = relativeValue(ring, literal);
  return Math.abs(value) > DOUBT && signHolds(sign, Math.sign(value));
};

/** For a formula without names. Sides that agree but for rounding count as equal, and all must be defined. */
export const seemsTrue = (ring: Ring, p: Formula): boolean => {
  const isDefined = (f: Term): boolean => Number.isFinite(evaluator(f, [])([]));
  const truthOf = (node: Node): Formula | undefined => {
    if (node.kind !== 'compare') return undefined;
    const value = relativeValue(ring, node);
    const { sign } = ring.constraint(node) as Constraint;
    return signHolds(sign, Math.abs(value) > DOUBT ? Math.sign(value) : 0) ? TRUE : FALSE;
  };
  return applicationsIn(ring, [p]).every(isDefined) && evaluator(replace(p, truthOf), [])([]) > 0;
};

/** The constraint in units of its constant term, so that a margin is relative to that. */
const inUnits = ({ polynomial: p, sign }: Constraint): Constraint => ({
  polynomial: p.constantTerm.isZero ? p : p.scale(p.constantTerm.abs().inverse()),
  sign,
});

/** Starting points, moved into the unknowns' constant bounds. */
const startOf = (
  ring: Ring,
  unknowns: readonly Term[],
  constraints: readonly Constraint[],
  attempt: number,
): State => {
  return [...startingPoint(unknowns.length, attempt)].map((x, i) => {
    const interval = intervalOf(ring.indexOf(unknowns[i]), constraints);
    const [low, high] = [interval.low?.toNumber(), interval.high?.toNumber()];
    if (low === undefined) return high === undefined ? x : high - Math.abs(x);
    if (high === undefined) return low + Math.abs(x);
    return attempt < 2 ? [low, high][attempt] : low + (high - low) * (Math.abs(1e3 * x) % 1);
  });
};

/** A point for comparisons and their negations. Only equations that are linear in an unknown are solved. */
export const pointOf = (
  ring: Ring,
  literals: readonly Formula[],
  fuel: Fuel,
): Point | undefined => {
  const all = unknownsIn(literals);
  const { rest, values } = eliminated(ring, literals, all);
  const free = unknownsIn([...rest, ...values]);
  const constraints = rest.map((p) => ring.constraint(p) as Constraint);
  const mayBeTight = ({ polynomial, sign }: Constraint): boolean =>
    (sign === '>=' || sign === '=') && ring.atomsOf(polynomial).every((x) => free.includes(x));
  const [plain, others] = [true, false].map((wanted) => {
    const chosen = constraints.filter((c) => mayBeTight(c) === wanted);
    return evaluator(and(chosen.map((c) => ring.formula(inUnits(c)))), free);
  });
  const rounded = (state: State, margin: number): Term[] | undefined => {
    for (let tolerance = 1; tolerance > 1e-11; tolerance /= 10) {
      const numbers = state.map((x) => Rational.near(x, tolerance));
      if (!(others(numbers.map((c) => c.toNumber())) > margin / 2)) continue;
      const terms = numbers.map(rationalTerm);
      if (rest.every((p) => holdsClearly(ring, substitute(p, free, terms)))) return terms;
    }
    return undefined;
  };
  const coordinates = free.map((_, i) => i);
  for (
    let attempt = 0;
    attempt < (free.length > 0 ? STARTS : MARGINS.length) && !fuel.isSpent;
    attempt++
  ) {
    const margin = MARGINS[attempt % MARGINS.length];
    const measure = (state: State): number => Math.min(plain(state), others(state) - margin);
    const state = project(measure, startOf(ring, free, constraints, attempt), coordinates);
    const terms = state?.every((x) => Math.abs(x) < 1e30) ? rounded(state, margin) : undefined;
    if (terms) return new Map(all.map((x, i) => [x, substitute(values[i], free, terms)]));
  }
  return undefined;
};

/** k, sin(k·pi/2) and cos(k·pi/2) */
const QUARTER_TURNS = [
  [0, 0, 1],
  [1, 1, 0],
  [-1, -1, 0],
  [2, 0, -1],
];

/** A point at which an angle is a multiple of pi/2. There, sin and cos are exact, so literals may be tight. */
export const quarterTurnOf = (
  ring: Ring,
  literals: readonly Formula[],
  fuel: Fuel,
): Point | undefined => {
  const nodes = descendants(literals);
  for (const x of unknownsIn(literals)) {
    const calls = [builtin('sin', x), builtin('cos', x)];
    for (const [k, ...values] of calls.some((f) => nodes.has(f)) ? QUARTER_TURNS : []) {
      const angle = ring.term(ring.polynomial(builtin('pi')).scale(Rational.of(k, 2)));
      const images = [angle, ...values.map((value) => rationalTerm(Rational.of(value)))];
      const there = literals.map((p) => substitute(p, [x, ...calls], images));
      if (there.some((p) => unknownsIn([p]).length === 0 && !holdsClearly(ring, p))) continue;
      const point = pointOf(ring, there, fuel.share(0.5));
      if (point !== undefined) return new Map(point).set(x, angle);
    }
  }
  return undefined;
};
