/** A certificate in memory. `schema/certificate.proto` says how it is stored. */
import { RULES } from './codec/generated/messages';
import type { Fraction } from './numeral';
import type { Formula, Program, Term, Variable } from './syntax';

/** The latest version. Each has all that the one before it has. */
export const FORMAT_VERSION = 2;

export { RULES };
export type Rule = (typeof RULES)[number];

/** The polynomial Σ coefficient·term. */
export type Combination = readonly { readonly coefficient: Fraction; readonly term: Term }[];

/** weight·base² */
export interface Square {
  readonly weight: Fraction;
  readonly base: Combination;
}

/**
 * The identity that refutes a conjunction of comparisons:
 *
 *     Σ cofactor·h  +  Σ (Σ weight·base²)·(a product of some q)  +  (strict q and n², multiplied)  ≡  0
 *
 * Hypotheses and factors are positions in the step's `formulas`, and may repeat.
 */
export interface Witness {
  readonly ideal: readonly { readonly hypothesis: number; readonly cofactor: Combination }[];
  readonly cone: readonly {
    readonly factors: readonly number[];
    readonly squares: readonly Square[];
  }[];
  readonly strict: readonly number[];
}

export interface Step {
  readonly rule: Rule;
  /** Positions of earlier steps. */
  readonly premises: readonly number[];
  readonly variables: readonly Variable[];
  readonly terms: readonly Term[];
  readonly formulas: readonly Formula[];
  readonly programs: readonly Program[];
  /** Subterms that the step's polynomial identity keeps whole, as if they were variables. */
  readonly opaque: readonly Term[];
  readonly witness?: Witness;
  readonly conclusion: Formula;
  /** A position in the certificate's `labels`. */
  readonly label?: number;
}

/** The prover's remark on which derived rule some steps belong to. It is never checked. */
export interface Label {
  readonly rule: string;
  /** The position of the earlier label that this one is part of. */
  readonly parent?: number;
  readonly notes: readonly { readonly name: string; readonly text: string }[];
}

export type Verdict = 'proved' | 'disproved';

export interface Certificate {
  readonly version: number;
  /** The entry's name in the model. It helps to find the certificate, and proves nothing. */
  readonly entry: string;
  readonly verdict: Verdict;
  readonly claim: Formula;
  readonly labels: readonly Label[];
  readonly steps: readonly Step[];
}
