/** p>=0 from the sign of each factor of p, which needs far fewer hypotheses and a lower degree than p. */
import { not, type Formula } from '@odecert/certificate';
import { factor } from '../algebra/factor';
import { Polynomial } from '../algebra/polynomial';
import { infer, type Fact } from '../proof/fact';
import type { Arithmetic, Budget } from './arithmetic';
import { failed } from './failure';
import { isLinear, likelyHypotheses } from './likely-hypotheses';
import { byWitness } from './witness';

/** f or -f, and the proof that it is not negative. */
const signed = (
  arithmetic: Arithmetic,
  comparisons: readonly Formula[],
  candidates: readonly Polynomial[],
  budget: Budget,
): { side: Polynomial; fact: Fact } | undefined => {
  const { ring } = arithmetic;
  const own = candidates[0].indeterminates;
  const near = comparisons.filter(
    (p) =>
      isLinear(ring, p) ||
      ring.constraint(p)?.polynomial.indeterminates.every((i) => own.includes(i)),
  );
  for (const known of near.length < comparisons.length ? [near, comparisons] : [near])
    for (const side of candidates) {
      const goal = ring.formula({ polynomial: side, sign: '>=' });
      const fact = arithmetic.prove(likelyHypotheses(ring, known, goal), goal, budget);
      if (!failed(fact)) return { side, fact };
    }
  return undefined;
};

export const bySignsOfFactors = (
  arithmetic: Arithmetic,
  comparisons: readonly Formula[],
  p: Polynomial,
  budget: Budget,
): Fact | undefined => {
  const { ring } = arithmetic;
  const goal = ring.formula({ polynomial: p, sign: '>=' });
  if (p.isConstant) return p.constantTerm.sign < 0 ? undefined : arithmetic.derive(goal, []);
  const factors = factor(p, budget.fuel.share(0.2));
  const root = Polynomial.product(factors.map((f) => f.polynomial.pow(f.multiplicity >> 1)));
  const odd = factors.filter((f) => f.multiplicity % 2 === 1).map((f) => f.polynomial);
  // The factors' leading coefficients are positive, so p's own decides the sign of the last one.
  let weight = p.leading[1].div(root.leading[1].pow(2));
  const facts: Fact[] = [];
  for (const f of odd) {
    const sides = f !== odd.at(-1) ? [f, f.neg()] : [weight.sign > 0 ? f : f.neg()];
    const found = signed(arithmetic, comparisons, sides, budget);
    if (found === undefined) return undefined;
    weight = weight.div(found.side.leading[1]);
    facts.push(found.fact);
  }
  if (weight.sign < 0) return undefined;
  const cone = [{ factors: facts.map(({ formula }) => formula), base: ring.term(root), weight }];
  return infer(goal, [...facts, byWitness({ strict: [not(goal)], cone })]);
};
