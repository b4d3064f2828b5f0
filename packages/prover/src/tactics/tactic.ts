/** What every part of the strategy shares while it works on one entry. */
import type { Formula, Hints, Program } from '@odecert/certificate';
import type { Arithmetic, Budget } from '../arithmetic/arithmetic';
import type { Attempt } from '../arithmetic/failure';
import { DerivationError } from '../proof/fact';
import type { Theorem } from '../proof/theorem';
import type { Flow } from '../invariance/flow';

/** Invariants that no hint gave. They are shown if the final proof rests on the theorem. */
export interface Discovery {
  readonly program: Program;
  readonly invariants: readonly Formula[];
  readonly theorem: Theorem;
}

/** What outlives one round of the search. */
export interface Notebook {
  readonly flows: Map<Formula, Flow>;
  readonly discoveries: Discovery[];
  /** Whether each hint that was tried has been proved anywhere. */
  readonly hints: Map<Formula, boolean>;
}

export interface Search extends Budget {
  readonly arithmetic: Arithmetic;
  readonly hints: Hints;
  readonly notebook: Notebook;
  /** How long the invariant generator may work on one ODE. */
  readonly generationSeconds: number;
  /** The goal, resting only on formulas of the context. */
  readonly prove: (search: Search, context: readonly Formula[], goal: Formula) => Attempt;
}

/** The search, with only a share of the time that is left. */
export const sharing = (search: Search, fraction: number): Search => ({
  ...search,
  fuel: search.fuel.share(fraction),
});

export const noteHint = ({ notebook }: Search, hint: Formula, proved: boolean): void => {
  notebook.hints.set(hint, proved || notebook.hints.get(hint) === true);
};

/** The result, or nothing if a derived rule turns out not to apply. */
export const ifDerivable = <A>(derive: () => A): A | undefined => {
  try {
    return derive();
  } catch (error) {
    if (error instanceof DerivationError) return undefined;
    throw error;
  }
};
