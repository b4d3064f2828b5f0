/** Finds out why a polynomial is positive definite or not negative, everywhere or near the centre. */
import {
  compare,
  not,
  product,
  type Comparison,
  ZERO,
  type Formula,
  type Node,
  type Term,
} from '@odecert/certificate';
import { UNIT } from '../../algebra/monomial';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { failed } from '../../arithmetic/failure';
import { byCofactors } from '../../arithmetic/witness';
import { callsIn, withTangents, withValues } from '../../candidates/stability/plant';
import type { Fact } from '../../proof/fact';
import { rationalTerm } from '../../proof/ring';
import type { Comparisons, Definite } from '../../rules/stability/comparison';
import { byCompletingSquares, byLeadingTerms } from '../../rules/stability/definiteness';
import type { Reduction, Remainder, Square } from '../../rules/stability/definiteness';
import type { Fall } from '../../rules/stability/envelope';
import { atMost, type Positive } from '../../rules/stability/estimates';
import { coefficientsBy, type Expansion } from '../../rules/stability/frame';
import type { Search } from '../tactic';

/** The squared radii of the balls that arithmetic is asked about. */
const RADII = [Rational.of(1, 4), Rational.of(1, 64), Rational.of(1, 4096)];

/** The factors tried, as fractions of a typical coefficient. */
const FRACTIONS = [1 / 2, 1 / 128, 1 / 65_536];

/** An inequality's own share of the fuel, so that a hopeless one leaves some for other candidates. */
const SHARE = 0.3;

export class Signs {
  /** The facts found so far assume N<=r for these r. */
  readonly radii: Positive[] = [];

  constructor(
    private readonly search: Search,
    private readonly estimates: Comparisons,
    private readonly isLocal: boolean,
    /** Whether no run changes a term or a formula. */
    private readonly isParameter: (node: Node) => boolean,
  ) {}

  prove(known: readonly Formula[], goal: Formula): Fact | undefined {
    const { arithmetic, effort, fuel } = this.search;
    const attempt = arithmetic.prove(known, goal, { effort, fuel: fuel.share(SHARE) });
    return failed(attempt) ? undefined : attempt;
  }

  /** F>=0 */
  nonnegative(value: Term, known: readonly Formula[]): Fact | undefined {
    const goal = atMost(ZERO, value);
    const signOf = (definite?: Definite): Fact | undefined =>
      definite && this.estimates.sign(definite);
    return (
      this.everywhere(value, () => this.prove(known, goal)) ??
      signOf(this.bySquares(value, known) ?? this.byQuadraticPart(value, known)) ??
      (this.trimmed(value, known) && signOf(this.definite(value, known))) ??
      this.onSomeBall(known, (near) => this.prove(near, goal))
    );
  }

  /** With `isQuadratic`, it is at least a multiple of N. */
  definite(
    value: Term,
    known: readonly Formula[],
    isQuadratic: boolean = false,
  ): Definite | undefined {
    const fits = (found?: Definite): Definite | undefined =>
      isQuadratic && found?.exponents.some((d) => d > 1) ? undefined : found;
    const same = this.trimmed(value, known);
    if (same !== undefined) {
      const found = this.definite((same.formula as Comparison).args[1], known, isQuadratic);
      if (found === undefined) return undefined;
      const goal = atMost(
        product([found.factor.term, this.estimates.frame.powerSum(found.exponents)]),
        value,
      );
      return {
        ...found,
        value,
        bound: this.estimates.bySum(goal, [[found.bound], [this.estimates.bothBounds(same)[1]]]),
      };
    }
    return (
      fits(this.bySquares(value, known)) ??
      this.everywhere(value, () => this.byArithmetic(value, known, isQuadratic)) ??
      this.byQuadraticPart(value, known) ??
      this.onSomeBall(known, (near) => this.byArithmetic(value, near, isQuadratic))
    );
  }

  /** Definite everywhere, or else within a ball, and at least a positive number beyond it. */
  farFromZero(
    value: Term,
    known: readonly Formula[],
    isQuadratic: boolean,
  ): Omit<Fall, 'majorised'> | undefined {
    const everywhere = this.definite(value, known, isQuadratic);
    if (everywhere !== undefined || isQuadratic || this.isLocal)
      return everywhere && { definite: everywhere };
    const radius = rationalTerm(RADII[0]);
    const near = atMost(this.estimates.frame.norm, radius);
    const least = Rational.fromNumber(this.typical(this.modelOf(value, known)) * FRACTIONS[2]);
    const fact = this.prove([...known, not(near)], atMost(rationalTerm(least), value));
    const definite = fact && this.byArithmetic(value, [...known, near], false);
    return (
      definite && { definite, beyond: { radius, constant: this.estimates.number(least), fact } }
    );
  }

  /** The function without its terms of degree 0 and 1 that the assumptions make 0, and that it is no greater. */
  private trimmed(value: Term, known: readonly Formula[]): Fact | undefined {
    const { frame, ring } = this.estimates;
    const low = frame
      .expansion(ring.polynomial(value))
      .filter(({ factors, coefficient }) => factors.length < 2 && this.isFixed(coefficient));
    if (low.length === 0 || low.some(({ coefficient }) => coefficient.isConstant)) return undefined;
    const zeros = low.flatMap(
      ({ coefficient }) =>
        this.prove(known.filter(this.isParameter), compare(ring.term(coefficient), '=', ZERO)) ??
        [],
    );
    if (zeros.length < low.length) return undefined;
    const rest = ring.term(ring.polynomial(value).sub(frame.collected(low)));
    const cofactors = low.map(({ factors }) => frame.monomial(factors));
    return byCofactors(ring, compare(value, '=', rest), zeros, cofactors);
  }

  /** Where a neighbourhood will do, a term with transcendental functions is only studied there. */
  private everywhere<A>(value: Term, find: () => A | undefined): A | undefined {
    const { frame, ring } = this.estimates;
    return this.isLocal && callsIn(frame, ring.polynomial(value)).length > 0 ? undefined : find();
  }

  private onSomeBall<A>(
    known: readonly Formula[],
    find: (near: readonly Formula[], radius: Rational) => A | undefined,
  ): A | undefined {
    for (const radius of this.isLocal ? RADII : []) {
      const found = find(
        [...known, atMost(this.estimates.frame.norm, rationalTerm(radius))],
        radius,
      );
      if (found === undefined) continue;
      this.radii.push(this.estimates.number(radius));
      return found;
    }
    return undefined;
  }

  private byQuadraticPart(value: Term, known: readonly Formula[]): Definite | undefined {
    const { frame, ring } = this.estimates;
    const parts = this.isLocal ? this.withoutCalls(ring.polynomial(value)) : undefined;
    if (parts === undefined) return undefined;
    const terms = frame.expansion(parts.polynomial);
    const low = terms.filter(({ factors }) => factors.length <= 2);
    const isRegular = ({ coefficient, factors }: Expansion): boolean =>
      factors.length >= 2 && this.isFixed(coefficient);
    if ((low.length === terms.length && parts.calls.length === 0) || !terms.every(isRegular))
      return undefined;
    const quadratic = ring.term(frame.collected(low));
    const leading = this.bySquares(quadratic, known) ?? this.byArithmetic(quadratic, known, true);
    const remainders = leading && parts.calls.map((call) => this.remainder(call, known));
    if (leading === undefined || !remainders?.every((remainder) => remainder !== undefined))
      return undefined;
    const { definite, radius } = byLeadingTerms(this.estimates, value, leading, remainders);
    this.radii.push(radius);
    return definite;
  }

  /** p as a polynomial, plus a cofactor times what each product of functions has beyond its tangent. */
  private withoutCalls(
    p: Polynomial,
  ): { polynomial: Polynomial; calls: Omit<Remainder, 'bounds'>[] } | undefined {
    const { frame, ring } = this.estimates;
    const xs = callsIn(frame, p).map((f) => ring.indexOf(f));
    const calls = [...coefficientsBy(p, xs)]
      .filter(([m]) => m !== UNIT)
      .map(([m, cofactor]) => {
        const f = Polynomial.monomial(m);
        const tangent = frame
          .expansion(withTangents(frame, f))
          .filter(({ factors }) => factors.length < 2);
        return { cofactor, rest: f.sub(frame.collected(tangent)) };
      });
    const isSmall = ({ coefficient, factors }: Expansion): boolean =>
      factors.length > 0 && this.isFixed(coefficient);
    const polynomial = p.sub(Polynomial.sum(calls.map(({ cofactor, rest }) => cofactor.mul(rest))));
    return calls.every(({ cofactor }) => frame.expansion(cofactor).every(isSmall))
      ? { polynomial, calls }
      : undefined;
  }

  /** The remainder, scaled down until it is at most N. */
  private remainder(
    { cofactor, rest }: Omit<Remainder, 'bounds'>,
    known: readonly Formula[],
  ): Remainder | undefined {
    const { frame, ring } = this.estimates;
    return this.onSomeBall(known.filter(this.isParameter), (near, radius) => {
      const scaled = rest.scale(radius);
      const above = this.prove(near, atMost(ring.term(scaled), frame.norm));
      const below = above && this.prove(near, atMost(ring.term(scaled.neg()), frame.norm));
      return (
        below && {
          cofactor: cofactor.scale(radius.inverse()),
          rest: scaled,
          bounds: [above, below],
        }
      );
    });
  }

  /** Whether no run changes the polynomial. */
  private isFixed(p: Polynomial): boolean {
    return this.estimates.ring.atomsOf(p).every(this.isParameter);
  }

  /** For each variable, its lowest even power. */
  private purePowers(terms: readonly Expansion[]): (Expansion | undefined)[] {
    return this.estimates.frame.variables.map((_, i) =>
      terms
        .filter(
          ({ factors }) => factors.length % 2 === 0 && factors[0] === i && factors.at(-1) === i,
        )
        .sort((s, t) => s.factors.length - t.factors.length)
        .at(0),
    );
  }

  private modelOf(value: Term, known: readonly Formula[]): Expansion[] {
    const { frame, ring } = this.estimates;
    return frame.expansion(withTangents(frame, ring.polynomial(withValues(frame, known, value))));
  }

  /** A power of 2 below the coefficients of the pure powers, or else of all terms. */
  private typical(terms: readonly Expansion[]): number {
    const pure = this.purePowers(terms).flatMap((term) => term ?? []);
    const sizes = (pure.length > 0 ? pure : terms).map(({ coefficient }) =>
      Math.abs(coefficient.leading[1].toNumber()),
    );
    return 2 ** Math.floor(Math.log2(sizes.length > 0 ? Math.min(...sizes) : 1));
  }

  private byArithmetic(
    value: Term,
    known: readonly Formula[],
    isQuadratic: boolean,
  ): Definite | undefined {
    const { frame } = this.estimates;
    const terms = this.modelOf(value, known);
    const degrees = terms.map(({ factors }) => Math.max(1, Math.ceil(factors.length / 2)));
    const [lowest, highest] = [Math.min(...degrees, Infinity), Math.max(...degrees, 1)];
    const pure = this.purePowers(terms);
    const own = pure.map((term) => (term ? term.factors.length / 2 : highest));
    const options = isQuadratic
      ? [own.map(() => 1)]
      : [own, own.map(() => Math.min(lowest, highest)), own.map(() => highest)];
    const typical = this.typical(terms);
    for (const exponents of new Map(options.map((option) => [option.join(), option])).values())
      for (const fraction of FRACTIONS) {
        const a = Rational.fromNumber(typical * fraction);
        const bound = this.prove(
          known,
          atMost(product([rationalTerm(a), frame.powerSum(exponents)]), value),
        );
        if (bound !== undefined)
          return { value, exponents, factor: this.estimates.number(a), bound };
      }
    return undefined;
  }

  /** For coefficients that depend on parameters. */
  private bySquares(value: Term, known: readonly Formula[]): Definite | undefined {
    const { frame, ring } = this.estimates;
    const whole = ring.polynomial(value);
    const terms = frame.expansion(whole).filter(({ coefficient }) => this.isFixed(coefficient));
    const pure = this.purePowers(terms);
    const isNumeric = terms.every(({ coefficient }) => coefficient.isConstant);
    if (isNumeric || callsIn(frame, whole).length > 0 || !pure.every((term) => term !== undefined))
      return undefined;
    const exponents = pure.map(({ factors }) => factors.length / 2);
    const powers = frame.powers(exponents);
    const matrix = powers.map((z, i) =>
      powers.map((w, j) => {
        const term = terms.find(({ factors }) => frame.monomial(factors).equals(z.mul(w)));
        return term?.coefficient.scale(Rational.of(1, i === j ? 1 : 2)) ?? Polynomial.ZERO;
      }),
    );
    const reductions: Reduction[] = [];
    for (const target of powers.keys()) {
      const reduction = this.reduction(matrix, powers, target, known);
      if (reduction === undefined) return undefined;
      reductions.push(reduction);
    }
    const form = Polynomial.sum(
      matrix.flatMap((row, i) => row.map((c, j) => c.mul(powers[i]).mul(powers[j]))),
    );
    const excess = this.prove(known, atMost(ring.term(form), value));
    return excess && byCompletingSquares(this.estimates, value, exponents, excess, reductions);
  }

  /** Completes the square of every variable but the target. */
  private reduction(
    matrix: readonly (readonly Polynomial[])[],
    powers: readonly Polynomial[],
    target: number,
    known: readonly Formula[],
  ): Reduction | undefined {
    const squares: Square[] = [];
    let rest = matrix;
    for (const k of [...powers.keys()].filter((i) => i !== target)) {
      const [row, pivot] = [rest[k], this.positive(rest[k][k], known)];
      if (pivot === undefined) return undefined;
      const isAlone = row.every((c, j) => j === k || c.isZero);
      squares.push({
        pivot,
        isAlone,
        row: isAlone ? powers[k] : Polynomial.sum(row.map((c, j) => c.mul(powers[j]))),
      });
      if (!isAlone)
        rest = rest.map((other, i) => other.map((c, j) => c.mul(row[k]).sub(row[i].mul(row[j]))));
    }
    const last = this.positive(rest[target][target], known);
    return last && { squares, last };
  }

  private positive(p: Polynomial, known: readonly Formula[]): Positive | undefined {
    const term = this.estimates.ring.term(p);
    const fact = this.prove(known.filter(this.isParameter), compare(term, '>', ZERO));
    return fact && { ...fact, term };
  }
}
