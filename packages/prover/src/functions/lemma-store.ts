/** Proves each fact about Noetherian functions once. */
import { and, type Formula } from '@odecert/certificate';
import { Arithmetic } from '../arithmetic/arithmetic';
import { DerivationError, labelled, type Fact } from '../proof/fact';
import type { Ring } from '../proof/ring';
import { alongSegment, type Segment } from './segment';

const ifDerivable = (derive: () => Fact): Fact | undefined => {
  try {
    return derive();
  } catch (error) {
    if (error instanceof DerivationError) return undefined;
    throw error;
  }
};

/** Each method gives its theorem, or none if it could not be derived. */
export class LemmaStore {
  private readonly plain: Arithmetic;
  private readonly known = new Map<Formula, Fact[]>();

  constructor(readonly ring: Ring) {
    this.plain = new Arithmetic(ring);
  }

  along(segment: Segment): Fact[] {
    const key = and([...(segment.conditions ?? []), segment.goal]);
    return this.once(key, () => alongSegment(this.plain, segment));
  }

  /** A consequence, by arithmetic, of other lemmas. */
  corollary(name: string, goal: Formula, lemmas: () => Fact[]): Fact[] {
    return this.once(goal, () =>
      labelled(name, { fact: goal }, this.plain.derive(goal, lemmas(), 3)),
    );
  }

  /** A lemma that has its own derivation, under any formula that identifies it. */
  once(key: Formula, derive: () => Fact): Fact[] {
    let found = this.known.get(key);
    if (found === undefined) this.known.set(key, (found = [ifDerivable(derive) ?? []].flat()));
    return found;
  }
}
