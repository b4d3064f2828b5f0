/** Proves each fact about Noetherian functions once. */
import { and, type Formula } from '@odecert/certificate';
import { Arithmetic } from '../arithmetic/arithmetic';
import { failed } from '../arithmetic/failure';
import { Fuel } from '../fuel/fuel';
import { labelled, theoremsOf, type Fact } from '../proof/fact';
import type { Ring } from '../proof/ring';
import { alongSegment, LEMMA_FUEL, type Segment } from './segment';

/** Each method gives its theorem, or none if arithmetic does not find the proof. */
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
    return this.once(goal, () => {
      const premises = theoremsOf(lemmas());
      const attempt = this.plain.prove(
        [],
        goal,
        { effort: 3, fuel: Fuel.of(LEMMA_FUEL) },
        premises,
      );
      return failed(attempt) ? undefined : labelled(name, { fact: goal }, attempt);
    });
  }

  /** A lemma with a derivation of its own, from the laws of some segments. */
  from(key: Formula, segments: readonly Segment[], derive: (laws: Fact[]) => Fact): Fact[] {
    return this.once(key, () => {
      const laws = segments.flatMap((segment) => this.along(segment));
      return laws.length === segments.length ? derive(laws) : undefined;
    });
  }

  /** The key is any formula that identifies the lemma. */
  once(key: Formula, derive: () => Fact | undefined): Fact[] {
    let found = this.known.get(key);
    if (found === undefined) this.known.set(key, (found = [derive() ?? []].flat()));
    return found;
  }
}
