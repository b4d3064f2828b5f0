/** Gröbner bases whose elements remember how they are made of the generators. */
import type { Fuel } from '../fuel/fuel';
import { divide } from './division';
import {
  compareMonomials,
  divides,
  monomialLcm,
  monomialProduct,
  monomialQuotient,
  type Monomial,
} from './monomial';
import { Polynomial } from './polynomial';

/** p = Σ cofactors[i]·generators[i] + remainder */
export interface Reduction {
  readonly remainder: Polynomial;
  readonly cofactors: readonly Polynomial[];
}

/** A monic element. Its cofactors are costly and seldom wanted, so they are computed on demand. */
interface Element {
  readonly polynomial: Polynomial;
  readonly lead: Monomial;
  readonly cofactors: () => readonly Polynomial[];
}

interface Pair {
  readonly i: number;
  readonly j: number;
  readonly lcm: Monomial;
}

const once = <A>(compute: () => A): (() => A) => {
  let value: A | undefined;
  return () => (value ??= compute());
};

/** The cofactors of Σ multiplier·element. */
const combine = (
  parts: readonly (readonly [Polynomial, Element])[],
  count: number,
): Polynomial[] => {
  const used = parts.filter(([multiplier]) => !multiplier.isZero);
  return Array.from({ length: count }, (_, k) =>
    Polynomial.sum(used.map(([multiplier, element]) => multiplier.mul(element.cofactors()[k]))),
  );
};

/** Past these sizes the basis is left incomplete: its cofactors would be too large to certify. */
const MOST_TERMS = 2000;
const MOST_BITS = 4000;

const isHuge = (p: Polynomial): boolean =>
  p.terms.size > MOST_TERMS ||
  [...p.terms.values()].some((c) => c.denominator >> BigInt(MOST_BITS) > 0n);

export class IdealBasis {
  private constructor(
    readonly generators: readonly Polynomial[],
    private readonly elements: readonly Element[],
    /** Whether Buchberger's algorithm finished. If not, a zero remainder still proves membership. */
    readonly complete: boolean,
  ) {}

  /** Buchberger's algorithm, lowest pair first, with the coprime and chain criteria. */
  static of(generators: readonly Polynomial[], fuel: Fuel, mostPairs: number = 400): IdealBasis {
    const count = generators.length;
    const elements: Element[] = [];
    let pairs: Pair[] = [];

    const adjoin = (p: Polynomial, cofactorsOfP: () => readonly Polynomial[]): void => {
      const divisors = [...elements];
      const { quotients, remainder } = divide(
        p,
        divisors.map((e) => e.polynomial),
      );
      if (remainder.isZero) return;
      const [lead, coefficient] = remainder.leading;
      const cofactors = once(() => {
        const removed = combine(
          quotients.map((q, i) => [q, divisors[i]]),
          count,
        );
        return cofactorsOfP().map((c, k) => c.sub(removed[k]).scale(coefficient.inverse()));
      });
      const lcmWith = (i: number): Monomial => monomialLcm(elements[i].lead, lead);
      pairs = pairs.filter(
        ({ i, j, lcm }) => !divides(lead, lcm) || lcmWith(i) === lcm || lcmWith(j) === lcm,
      );
      const added = elements.map((_, i) => ({ i, j: elements.length, lcm: lcmWith(i) }));
      const isNeeded = ({ i, lcm }: Pair): boolean =>
        lcm !== monomialProduct(elements[i].lead, lead) &&
        !added.some((other) => divides(other.lcm, lcm) && (other.lcm !== lcm || other.i < i));
      pairs = [...pairs, ...added.filter(isNeeded)].sort((a, b) => compareMonomials(b.lcm, a.lcm));
      elements.push({ polynomial: remainder.scale(coefficient.inverse()), lead, cofactors });
    };

    generators
      .map((g, k) => ({ g, k }))
      .sort((a, b) => a.g.degree - b.g.degree)
      .forEach(({ g, k }) =>
        adjoin(g, () => generators.map((_, i) => (i === k ? Polynomial.ONE : Polynomial.ZERO))),
      );
    for (let done = 0; pairs.length > 0 && done < mostPairs && !fuel.isSpent; done++) {
      if (isHuge(elements[elements.length - 1].polynomial)) break;
      const { i, j, lcm } = pairs.pop() as Pair;
      const [a, b] = [elements[i], elements[j]];
      const left = Polynomial.monomial(monomialQuotient(lcm, a.lead));
      const right = Polynomial.monomial(monomialQuotient(lcm, b.lead)).neg();
      adjoin(left.mul(a.polynomial).add(right.mul(b.polynomial)), () =>
        combine(
          [
            [left, a],
            [right, b],
          ],
          count,
        ),
      );
    }
    return new IdealBasis(generators, elements, pairs.length === 0);
  }

  get polynomials(): Polynomial[] {
    return this.elements.map((e) => e.polynomial);
  }

  normalForm(p: Polynomial): Polynomial {
    return divide(p, this.polynomials).remainder;
  }

  contains(p: Polynomial): boolean {
    return this.normalForm(p).isZero;
  }

  reduce(p: Polynomial): Reduction {
    const { quotients, remainder } = divide(p, this.polynomials);
    const parts = quotients.map((q, i) => [q, this.elements[i]] as const);
    return { remainder, cofactors: combine(parts, this.generators.length) };
  }
}
