/** Questions to arithmetic about the sign of a term near the centre, and the radii that the answers need. */
import { compare, ZERO, type Formula, type Node } from '@odecert/certificate';
import type { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import type { Fact } from '../../proof/fact';
import { rationalTerm } from '../../proof/ring';
import type { Comparisons } from '../../rules/stability/comparison';
import { atMost, type Positive } from '../../rules/stability/estimates';
import { follows, type Setting } from './neighbourhoods';

/** The squared radii of the balls that arithmetic is asked about. */
export const RADII = [Rational.of(1, 4), Rational.of(1, 64), Rational.of(1, 4096)];

export class Signs {
  /** The facts found so far assume N<=r for these r. */
  readonly radii: Positive[] = [];
  readonly estimates: Comparisons;
  readonly isParameter: (node: Node) => boolean;

  constructor(
    private readonly setting: Setting,
    /** Whether a fact may assume a neighbourhood. */
    readonly isLocal: boolean,
  ) {
    ({ estimates: this.estimates, isParameter: this.isParameter } = setting);
  }

  prove(known: readonly Formula[], goal: Formula): Fact | undefined {
    return follows(this.setting, known, goal);
  }

  /** Whether no run changes the polynomial. */
  isFixed(p: Polynomial): boolean {
    return this.estimates.ring.atomsOf(p).every(this.isParameter);
  }

  /** p>0, for a polynomial in the parameters. */
  positive(p: Polynomial, known: readonly Formula[]): Positive | undefined {
    const term = this.estimates.ring.term(p);
    const fact = this.prove(known.filter(this.isParameter), compare(term, '>', ZERO));
    return fact && { ...fact, term };
  }

  onSomeBall<A>(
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
}
