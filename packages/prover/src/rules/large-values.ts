/** For large arguments, a polynomial has the sign of its leading coefficient. */
import {
  builtin,
  compare,
  FALSE,
  implies,
  not,
  ONE,
  product,
  ZERO,
  type Formula,
  type Term,
  type Variable,
} from '@odecert/certificate';
import type { Polynomial } from '../algebra/polynomial';
import type { Arithmetic } from '../arithmetic/arithmetic';
import { assume, cut, infer, type Fact } from '../proof/fact';
import { junction, opposite, shapeOf } from '../proof/formulas';
import type { Ring } from '../proof/ring';
import { mentions } from '../proof/variables';
import { letValue } from './quantifiers';
import type { Route } from './route';
import { restate, witnessed } from './signs';

/** The fact assumes u>=θ for some of the thresholds θ. */
export interface Eventually {
  readonly thresholds: readonly Term[];
  readonly fact: Fact;
}

const leadingIn = (ring: Ring, q: Polynomial, u: Variable): Polynomial =>
  q.coefficientsIn(ring.indexOf(u)).at(-1) as Polynomial;

/**
 * q(u)>0, assuming a>0 for its leading coefficient. In Horner's scheme, h>=a gives h*u+c>=a as soon as
 * u>=0 and u>=(a-c)/a.
 */
export const eventuallyPositive = (
  arithmetic: Arithmetic,
  q: Polynomial,
  u: Variable,
): Eventually => {
  const { ring } = arithmetic;
  const [lead, ...lower] = q.coefficientsIn(ring.indexOf(u)).toReversed();
  const a = ring.term(lead);
  const [positive, begun] = [compare(a, '>', ZERO), compare(u, '>=', ZERO)];
  const reciprocal = builtin('inv', a);
  const unit = compare(product([a, reciprocal]), '=', ONE);
  const inverts = arithmetic.derive(unit, [assume(positive)]);
  const thresholds: Term[] = [ZERO];
  let [h, large] = [lead, arithmetic.derive(compare(a, '>=', a), [])];
  for (const c of lower) {
    const gap = ring.term(lead.sub(c));
    const beyond = compare(u, '>=', product([gap, reciprocal]));
    h = h.mul(ring.polynomial(u)).add(c);
    const goal = compare(ring.term(h), '>=', a);
    large = witnessed(goal, [large, inverts, ...[positive, begun, beyond].map(assume)], {
      strict: [not(goal)],
      cone: [{ factors: [large.formula, begun] }, { factors: [positive, beyond] }],
      ideal: [[unit, gap]],
    });
    thresholds.push(beyond.args[1]);
  }
  const goal = ring.formula({ polynomial: q, sign: '>' });
  const fact = witnessed(goal, [large, assume(positive)], {
    strict: [positive],
    cone: [{ factors: [large.formula] }, { factors: [not(goal)] }],
  });
  return { thresholds, fact };
};

/** The fact assumes u>=`bound` in place of each u>=θ. */
export const beyondAll = (
  arithmetic: Arithmetic,
  u: Variable,
  { thresholds, fact }: Eventually,
): { bound: Term; fact: Fact } =>
  [...new Set(thresholds)].reduce(
    (sofar, threshold) => {
      const bound = builtin('max', sofar.bound, threshold);
      const beyond = assume(compare(u, '>=', bound));
      const each = bound.args.map((side) => arithmetic.derive(compare(u, '>=', side), [beyond]));
      return { bound, fact: cut(sofar.fact, each) };
    },
    { bound: ZERO as Term, fact },
  );

/** The q of a literal q>0, q>=0 or q!=0, if it is a polynomial in u. */
const growing = (ring: Ring, literal: Formula, u: Variable): Polynomial | undefined => {
  const { polynomial, sign } = ring.constraint(literal) ?? {};
  const isPolynomial = (q: Polynomial): boolean =>
    ring.atomsOf(q).every((atom) => atom === u || !mentions(atom, [u]));
  return polynomial && sign !== '=' && !polynomial.isZero && isPolynomial(polynomial)
    ? polynomial
    : undefined;
};

/** A condition without u under which P holds for all large u, and the proof that it does. */
export const atInfinity = (
  arithmetic: Arithmetic,
  p: Formula,
  u: Variable,
): { condition: Formula; derive: () => Eventually } => {
  const { ring } = arithmetic;
  const evident = (condition: Formula): Eventually => ({
    thresholds: [],
    fact: infer(implies(condition, p), []),
  });
  if (!mentions(p, [u])) return { condition: p, derive: () => evident(p) };
  const shape = shapeOf(p);
  if (shape.kind !== 'literal') {
    const parts = shape.parts.map((part) => atInfinity(arithmetic, part, u));
    const condition = junction(
      shape.kind,
      parts.map((part) => part.condition),
    );
    const derive = (): Eventually => {
      const all = parts.map((part) => part.derive());
      const facts = all.map(({ fact }) => fact);
      return {
        thresholds: all.flatMap(({ thresholds }) => thresholds),
        fact: infer(implies(condition, p), facts),
      };
    };
    return { condition, derive };
  }
  const literal = shape.positive ? shape.atom : opposite(shape.atom);
  const q = growing(ring, literal, u);
  const lead = q && leadingIn(ring, q, u);
  if (!q || !lead || (lead.isConstant && lead.constantTerm.sign < 0))
    return { condition: FALSE, derive: () => evident(FALSE) };
  const condition = ring.formula({ polynomial: lead, sign: '>' });
  const derive = (): Eventually => {
    const { thresholds, fact } = eventuallyPositive(arithmetic, q, u);
    const holds = arithmetic.derive(implies(fact.formula, literal), []);
    return { thresholds, fact: infer(implies(condition, p), [fact, holds], [condition]) };
  };
  return { condition, derive };
};

/** The route with a large enough value in place of a variable that only its condition has. */
export const choosingLarge = (arithmetic: Arithmetic, route: Route, u: Variable): Route => {
  const { condition, derive } = atInfinity(arithmetic, route.condition, u);
  return {
    goal: route.goal,
    condition,
    derive: () => {
      const { bound, fact } = beyondAll(arithmetic, u, derive());
      const beyond = restate(compare(u, '>=', bound), assume(compare(u, '=', bound)));
      const met = infer(route.condition, [cut(fact, [beyond]), assume(condition)]);
      return letValue(u, bound, cut(route.derive(), [met]));
    },
  };
};
