/** What tactics keep between their runs on one entry. */
import type { Formula, Program } from '@odecert/certificate';
import type { Fact } from '../proof/fact';
import type { Theorem } from '../proof/theorem';

/** Something that the model did not give. It is shown if the final proof rests on the theorem. */
export type Discovery = { readonly theorem: Theorem } & (
  | { readonly program: Program; readonly invariants: readonly Formula[] }
  /** Such as "the Lyapunov function" and "x^2+y^2". */
  | { readonly what: string; readonly text: string }
);

export class Notebook {
  readonly discoveries: Discovery[] = [];
  private readonly pages = new Map<object, Map<object, unknown>>();

  /** The one result of `make` for this key. The topic, often the calling function, keeps users apart. */
  once<A>(topic: object, key: object, make: () => A): A {
    const page = this.pages.get(topic) ?? new Map<object, unknown>();
    this.pages.set(topic, page);
    if (!page.has(key)) page.set(key, make());
    return page.get(key) as A;
  }

  /** Notes the invariants that a fact was proved with, and returns the fact. */
  withInvariants(program: Program, invariants: readonly Formula[], fact: Fact): Fact {
    if (fact.theorem !== undefined)
      this.discoveries.push({ program, invariants, theorem: fact.theorem });
    return fact;
  }

  /** Notes anything else that a fact was proved with, and returns the fact. */
  withFinding(what: string, text: string, fact: Fact): Fact {
    if (fact.theorem !== undefined) this.discoveries.push({ what, text, theorem: fact.theorem });
    return fact;
  }
}
