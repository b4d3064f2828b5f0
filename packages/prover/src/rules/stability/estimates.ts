/** Estimates with explicit witnesses: sums of products of inequalities, and terms known to be positive. */
import {
  builtin,
  compare,
  minus,
  negate,
  not,
  ONE,
  print,
  product,
  sum,
  ZERO,
  type Comparison,
  type Formula,
  type Term,
} from '@odecert/certificate';
import type { Constraint } from '../../algebra/constraint';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { assume, DerivationError, infer, type Fact } from '../../proof/fact';
import { definitionOf } from '../../proof/functions';
import { rationalTerm, type Ring } from '../../proof/ring';
import { denial, restate, witnessed } from '../signs';

/** A fact e>0. */
export interface Positive extends Fact {
  readonly term: Term;
}

/** An inequality stands for the e of its form e>=0 or e>0, and a polynomial for its square. */
export type Factor = Fact | Rational | Polynomial;

/** A product. Its rationals are positive. */
export type Summand = readonly Factor[];

/** The least of some terms, and that it is at most each of them. */
export interface Least extends Positive {
  readonly below: readonly Fact[];
}

/** q=a/b, with q*b<=a and q*b>=a. */
export interface Quotient extends Positive {
  readonly atMost: Fact;
  readonly atLeast: Fact;
}

export const HALF = Rational.of(1, 2);

/** a<=b, in the form that the differential axioms take. */
export const atMost = (a: Term, b: Term): Comparison => compare(minus(b, a), '>=', ZERO);

/** a<b, in the same form. */
export const less = (a: Term, b: Term): Comparison => compare(minus(b, a), '>', ZERO);

export const repeated = <A>(item: A, count: number): A[] => Array<A>(count).fill(item);

const isFact = (factor: Factor): factor is Fact => 'formula' in factor;

export class Estimates {
  constructor(readonly ring: Ring) {}

  /**
   * The inequality e>=0 or e>0, where scale*e is the sum of the summands and a number that is not
   * negative. For e>0, that number is positive, or a summand has only strict factors.
   */
  bySum(goal: Formula, summands: readonly Summand[], scale?: Fact): Fact {
    const denied: Summand = [assume(denial(goal)), ...(scale ? [scale] : [])];
    const rest = this.valueOfSum([denied, ...summands]).neg();
    const all = [denied, ...summands, ...(rest.isZero ? [] : [[rest.constantTerm]])];
    const strict = all.find((summand) => summand.every((factor) => this.isStrict(factor)));
    if (!rest.isConstant || rest.constantTerm.sign < 0 || strict === undefined)
      throw new DerivationError(`the estimate ${print(goal, 300)} does not add up`);
    const { factors, weight } = this.coneTerm(strict);
    const cone = all
      .filter((_, i) => i !== all.indexOf(strict))
      .map((summand) => this.coneTerm(summand))
      .map((term) => ({ ...term, weight: term.weight.div(weight) }));
    const facts = new Set([...(scale ? [scale] : []), ...summands.flat().filter(isFact)]);
    return witnessed(goal, [...facts], { strict: factors, cone });
  }

  /** term>0, as `bySum` proves it. */
  positive(term: Term, summands: readonly Summand[], scale?: Fact): Positive {
    const value = this.ring.polynomial(term);
    const short = value.terms.size === 1 ? this.ring.term(value) : term;
    const goal = compare(short, '>', ZERO);
    const fact = value.isConstant ? this.bySum(goal, []) : this.bySum(goal, summands, scale);
    return { ...fact, term: short };
  }

  number(c: Rational): Positive {
    return this.positive(rationalTerm(c), []);
  }

  scaled(c: Rational, a: Positive): Positive {
    return this.positive(product([rationalTerm(c), a.term]), [[c, a]]);
  }

  product(factors: readonly Positive[]): Positive {
    const terms = factors.map(({ term }) => term).filter((term) => term !== ONE);
    return this.positive(product(terms), [factors]);
  }

  sum(summands: readonly Positive[]): Positive {
    return this.positive(
      sum(summands.map(({ term }) => term)),
      summands.map((a) => [a]),
    );
  }

  quotient(a: Positive, b: Positive): Quotient {
    // The divisor's numerical factor goes to the front, which keeps a witness readable.
    const { content, terms } = this.ring.polynomial(b.term);

    const [over, under] = [a, b].map((c) =>
      terms.size === 1 ? this.scaled(content.inverse(), c) : c,
    );
    const [high, low] = this.reciprocalBounds(under);
    const q = this.positive(
      product([over.term, builtin('inv', under.term)]),
      [[over, low], [over]],
      under,
    );
    const whole = product([q.term, b.term]);
    return {
      ...q,
      atMost: this.bySum(atMost(whole, a.term), [[a, high]]),
      atLeast: this.bySum(atMost(a.term, whole), [[a, low]]),
    };
  }

  least(items: readonly Positive[]): Least {
    const [first, ...rest] = items;
    let least: Least = { ...first, below: [this.bySum(atMost(first.term, first.term), [])] };
    for (const [i, item] of rest.entries()) {
      const same = items.findIndex(({ term }) => term === item.term);
      if (same <= i) {
        least = { ...least, below: [...least.below, least.below[same]] };
        continue;
      }
      const lesser = this.lesser(least, item);
      const below = least.below.map((fact, k) =>
        this.bySum(atMost(lesser.term, items[k].term), [[fact], [lesser.below[0]]]),
      );
      least = { ...lesser, below: [...below, lesser.below[1]] };
    }
    return least;
  }

  /** a<=b and b<=a, from a=b. */
  bothBounds(equation: Fact): readonly [Fact, Fact] {
    const [a, b] = (equation.formula as Comparison).args;
    const below = witnessed(atMost(a, b), [equation], {
      strict: [not(atMost(a, b))],
      ideal: [[equation.formula, negate(ONE)]],
    });
    return [below, restate(atMost(b, a), equation)];
  }

  valueOfSum(summands: readonly Summand[]): Polynomial {
    return Polynomial.sum(summands.map((summand) => this.valueOf(summand)));
  }

  /** b*inv(b)<=1 and b*inv(b)>=1 */
  private reciprocalBounds(b: Positive): readonly [Fact, Fact] {
    const inverse = builtin('inv', b.term);
    const unit = product([b.term, inverse]);
    if (this.ring.polynomial(b.term).isConstant)
      return [this.bySum(atMost(unit, ONE), []), this.bySum(atMost(ONE, unit), [])];
    const nonZero = compare(b.term, '!=', ZERO);
    const defined = witnessed(nonZero, [b], {
      strict: [b.formula],
      ideal: [[not(nonZero), negate(ONE)]],
    });
    return this.bothBounds(
      infer(compare(unit, '=', ONE), [defined, definitionOf(inverse) as Fact]),
    );
  }

  private lesser(a: Positive, b: Positive): Least {
    const [p, q] = [a, b].map(({ term }) => this.ring.polynomial(term));
    if (p.primitive.equals(q.primitive)) {
      // Positive multiples of one term need no min.
      const [small, size] = p.content.compare(q.content) <= 0 ? [a, p.content] : [b, q.content];
      const below = [a, b].map(({ term }) => {
        const excess = this.ring.polynomial(term).content.div(size).sub(Rational.ONE);
        return this.bySum(atMost(small.term, term), excess.isZero ? [] : [[excess, small]]);
      });
      return { ...small, below };
    }
    const term = builtin('min', a.term, b.term);
    const goals = [compare(term, '>', ZERO), atMost(term, a.term), atMost(term, b.term)];
    const orders = [compare(a.term, '>=', b.term), compare(a.term, '<', b.term)];
    const cases = [b, a].map((small, i) => {
      const [high, low] = this.bothBounds(assume(compare(term, '=', small.term)));
      const to = (other: Positive): Summand[] =>
        other === small ? [[high]] : [[high], [assume(orders[i])]];
      return [[[low], [small]], to(a), to(b)].map((summands, k) => this.bySum(goals[k], summands));
    });
    const total = this.bySum(orders[1], [[assume(not(orders[0]))]]);
    const local = [...orders, not(orders[0]), ...[a, b].map((c) => compare(term, '=', c.term))];
    const [positive, ...below] = goals.map((goal, k) => {
      const first = infer(
        goal,
        [cases[0][k], definitionOf(term) as Fact, assume(orders[0])],
        local.slice(3),
      );
      return infer(goal, [first, cases[1][k], total, definitionOf(term) as Fact], local);
    });
    return { ...positive, term, below };
  }

  private isStrict(factor: Factor): boolean {
    return isFact(factor) ? this.constraintOf(factor).sign === '>' : factor instanceof Rational;
  }

  private constraintOf({ formula }: Fact): Constraint {
    return this.ring.constraint(formula) as Constraint;
  }

  private valueOf(summand: Summand): Polynomial {
    return Polynomial.product(
      summand.map((factor) => {
        if (isFact(factor)) return this.constraintOf(factor).polynomial;
        return factor instanceof Rational ? Polynomial.constant(factor) : factor.mul(factor);
      }),
    );
  }

  private coneTerm(summand: Summand): { factors: Formula[]; base: Term; weight: Rational } {
    return {
      factors: summand.filter(isFact).map(({ formula }) => formula),
      base: this.ring.term(Polynomial.product(summand.filter((f) => f instanceof Polynomial))),
      weight: summand.filter((f) => f instanceof Rational).reduce((a, b) => a.mul(b), Rational.ONE),
    };
  }
}
