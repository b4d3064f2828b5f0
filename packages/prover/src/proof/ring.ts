/** The dictionary between terms and polynomials. Each atom is an indeterminate, numbered as met. */
import {
  builtin,
  compare,
  descendants,
  negate,
  numeral,
  power,
  product,
  sum,
  valueOf,
  ZERO,
  type Combination,
  type Comparison,
  type Formula,
  type Node,
  type Term,
} from '@odecert/certificate';
import { complement, type Constraint } from '../algebra/constraint';
import { powersOf, type Monomial } from '../algebra/monomial';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { comparisonIn } from './formulas';
import { isName } from './variables';

export const rationalTerm = (c: Rational): Term =>
  c.sign < 0 ? negate(rationalTerm(c.neg())) : numeral(c.numerator, c.denominator);

export class Ring {
  readonly atoms: Term[] = [];
  private readonly polynomials = new Map<Term, Polynomial>();
  private readonly constraints = new Map<Formula, Constraint>();

  /** The names in these nodes come first, in alphabetical order, which is how polynomials print. */
  constructor(nodes: readonly Node[] = []) {
    [...descendants(nodes)]
      .filter(isName)
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .forEach((name) => this.polynomial(name));
  }

  /** The same normal form as the checker's. */
  polynomial(term: Term): Polynomial {
    let found = this.polynomials.get(term);
    if (found === undefined) this.polynomials.set(term, (found = this.normalise(term)));
    return found;
  }

  /** The indeterminate of a variable or another atom. */
  indexOf(atom: Term): number {
    return this.polynomial(atom).indeterminates[0];
  }

  atomsOf(p: Polynomial): Term[] {
    return p.indeterminates.map((i) => this.atoms[i]);
  }

  term(p: Polynomial): Term {
    const term = sum(
      p.sortedTerms.map(([m, c]) => {
        const factors = this.factors(m);
        const size = c.abs();
        const whole = product(
          size.equals(Rational.ONE) ? factors : [rationalTerm(size), ...factors],
        );
        return c.sign < 0 ? negate(whole) : whole;
      }),
    );
    this.polynomials.set(term, p);
    return term;
  }

  /** A term with the common factor outside, as in -(u^2+v^2)/2. */
  factored(p: Polynomial): Term {
    const { numerator, denominator } = p.content;
    if (p.terms.size < 2 || denominator === 1n || denominator > 1000n) return this.term(p);
    const isNegative = p.leading[1].sign < 0;
    const whole = product([
      ...(numerator === 1n ? [] : [numeral(numerator)]),
      this.term(isNegative ? p.primitive.neg() : p.primitive),
      builtin('inv', numeral(denominator)),
    ]);
    return isNegative ? negate(whole) : whole;
  }

  combination(p: Polynomial): Combination {
    return p.sortedTerms.map(([m, coefficient]) => ({
      coefficient,
      term: product(this.factors(m)),
    }));
  }

  /** What a comparison or a negated one says, as the rule REAL reads it. */
  constraint(literal: Formula): Constraint | undefined {
    const comparison = comparisonIn(literal);
    if (comparison === undefined) return undefined;
    let found = this.constraints.get(literal);
    if (found === undefined) {
      const stated = this.stated(comparison);
      this.constraints.set(literal, (found = literal === comparison ? stated : complement(stated)));
    }
    return found;
  }

  formula({ polynomial, sign }: Constraint): Comparison {
    return compare(this.term(polynomial), sign, ZERO);
  }

  private stated({ name, args }: Comparison): Constraint {
    const [a, b] = args.map((side) => this.polynomial(side));
    return name === '<' || name === '<='
      ? { polynomial: b.sub(a), sign: name === '<' ? '>' : '>=' }
      : { polynomial: a.sub(b), sign: name };
  }

  private factors(m: Monomial): Term[] {
    return powersOf(m).map(([i, e]) => (e === 1 ? this.atoms[i] : power(this.atoms[i], e)));
  }

  private normalise(term: Term): Polynomial {
    switch (term.kind) {
      case 'number': {
        const { numerator, denominator } = valueOf(term);
        return Polynomial.constant(Rational.of(numerator, denominator));
      }
      case 'sum':
        return Polynomial.sum(term.args.map((a) => this.polynomial(a)));
      case 'product':
        return Polynomial.product(term.args.map((a) => this.polynomial(a)));
      case 'negate':
        return this.polynomial(term.args[0]).neg();
      case 'power':
        return this.polynomial(term.args[0]).pow(Number(term.args[1].name));
      default: {
        const d = term.kind === 'builtin' && term.name === 'inv' && this.polynomial(term.args[0]);
        if (d && d.isConstant && !d.isZero) return Polynomial.constant(d.constantTerm.inverse());
        return Polynomial.indeterminate(this.atoms.push(term) - 1);
      }
    }
  }
}
