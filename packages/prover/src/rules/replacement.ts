/** Replacing variables by terms that equal them, in a formula without binders. Each witness is written out. */
import {
  compare,
  descendants,
  iff,
  not,
  type Comparison,
  type Formula,
  type Node,
  type Predicate,
  type Term,
  type Variable,
} from '@odecert/certificate';
import type { Constraint } from '../algebra/constraint';
import { Polynomial } from '../algebra/polynomial';
import { applicationsIn } from '../arithmetic/lemmas';
import { byWitness } from '../arithmetic/witness';
import { argumentsOf, CONGRUENCE, PREDICATE_CONGRUENCE } from '../proof/axioms';
import { assume, infer, type Fact } from '../proof/fact';
import type { Ring } from '../proof/ring';
import { mentions, substitute } from '../proof/variables';

/** Σ cofactor·(atom - image), with the fact atom=image for each summand. */
type Difference = readonly { readonly equation: Fact; readonly cofactor: Polynomial }[];

/** p less its image, by Horner's scheme in one atom after another. */
const differenceOf = (
  ring: Ring,
  p: Polynomial,
  equations: ReadonlyMap<Node, Fact>,
): Difference => {
  let rest = p;
  return ring.atomsOf(p).flatMap((atom) => {
    const equation = equations.get(atom);
    if (equation === undefined) return [];
    const [y, e] = (equation.formula as Comparison).args.map((side) => ring.polynomial(side));
    let [cofactor, value] = [Polynomial.ZERO, Polynomial.ZERO];
    for (const c of rest.coefficientsIn(ring.indexOf(atom)).toReversed())
      [cofactor, value] = [cofactor.mul(y).add(value), value.mul(e).add(c)];
    rest = value;
    return [{ equation, cofactor }];
  });
};

const times = (
  ring: Ring,
  difference: Difference,
  factor: Polynomial,
): (readonly [Formula, Term])[] =>
  difference.map(({ equation, cofactor }) => [equation.formula, ring.term(cofactor.mul(factor))]);

const polynomialOf = (ring: Ring, p: Formula): Polynomial =>
  (ring.constraint(p) as Constraint).polynomial;

/** from -> to, where the first one's polynomial less the second's is the difference. */
const implication = (
  ring: Ring,
  from: Comparison,
  to: Comparison,
  difference: Difference,
): Fact => {
  const [p, q] = [polynomialOf(ring, from), polynomialOf(ring, to)];
  const ideal = (factor: Polynomial): (readonly [Formula, Term])[] =>
    times(ring, difference, factor);
  if (from.name === '=')
    return byWitness({ strict: [not(to)], ideal: [[from, ring.term(q.neg())], ...ideal(q)] });
  if (from.name === '!=')
    return byWitness({ strict: [from], ideal: [[not(to), ring.term(p.neg())], ...ideal(p.neg())] });
  const [strict, weak] = from.name.endsWith('=') ? [not(to), from] : [from, not(to)];
  return byWitness({
    strict: [strict],
    cone: [{ factors: [weak] }],
    ideal: ideal(Polynomial.ONE.neg()),
  });
};

/** That each comparison and predicate of P is equivalent to its image, assuming each y=e. No e has a y. */
export const replacements = (
  ring: Ring,
  p: Formula,
  ys: readonly Variable[],
  es: readonly Term[],
): Fact[] => {
  const image = <N extends Node>(node: N): N => substitute(node, ys, es);
  const equations = new Map<Node, Fact>(ys.map((y, i) => [y, assume(compare(y, '=', es[i]))]));
  const sameArguments = (f: Term | Predicate): Fact[] =>
    argumentsOf(f).map((a) => {
      const goal = compare(a, '=', image(a));
      const difference = differenceOf(ring, ring.polynomial(a), equations);
      const ideal = times(ring, difference, polynomialOf(ring, goal).neg());
      return infer(goal, [
        ...difference.map((d) => d.equation),
        byWitness({ strict: [not(goal)], ideal }),
      ]);
    });
  const sameComparison = (q: Comparison): Fact[] => {
    const difference = differenceOf(ring, polynomialOf(ring, q), equations);
    const opposite = difference.map((d) => ({ ...d, cofactor: d.cofactor.neg() }));
    return [
      ...difference.map(({ equation }) => equation),
      implication(ring, q, image(q), difference),
      implication(ring, image(q), q, opposite),
    ];
  };
  const applications = applicationsIn(ring, [p]).filter((f) => mentions(f, ys));
  for (const f of applications.sort((a, b) => a.depth - b.depth))
    equations.set(
      f,
      infer(compare(f, '=', image(f)), [CONGRUENCE(f, image(f)), ...sameArguments(f)]),
    );
  return [...descendants([p])].flatMap((q) => {
    if ((q.kind !== 'compare' && q.kind !== 'predicate') || !mentions(q, ys)) return [];
    const facts =
      q.kind === 'compare'
        ? sameComparison(q)
        : [PREDICATE_CONGRUENCE(q, image(q)), ...sameArguments(q)];
    return infer(iff(q, image(q)), facts);
  });
};
