/** What a model offers beside its claim, by kind. All of it is only tried, and proved before use. */
import type { Diagnostic, Formula, Ode, Term, Variable } from '@odecert/certificate';
import type { Claimed } from '../../hints';

/** `dG("{y'=a*y+b}", "P")`: the ghosts' equations, and the postcondition to use with them. */
export interface GhostAdvice {
  readonly equations: Ode;
  readonly post?: Formula;
}

/** `con("v", "P(v)")`: each round of a loop takes P(v) to P(v-1). */
export interface Variant {
  readonly counter: Variable;
  readonly formula: Formula;
}

/** `dV("rate")`, or `DV("domain", "quantity", "rate")`: along an ODE, a quantity grows at that rate. */
export interface Growth {
  readonly rate: Term;
  readonly quantity?: Term;
  readonly domain?: Formula;
}

/**
 * Each list is in the order written, without repetitions. Definitions and abbreviations are expanded,
 * `old(x)` is the symbol `old` applied to x, and a script's x_0 is a variable of that name.
 */
export interface Advice {
  /** Loop invariants, and formulas between two programs. */
  readonly invariants: readonly Formula[];
  readonly cuts: readonly Formula[];
  readonly ghosts: readonly GhostAdvice[];
  /** Lemmas and case splits. */
  readonly lemmas: readonly Formula[];
  readonly witnesses: readonly Term[];
  /** `existsRmon`: what a witness is chosen to satisfy. */
  readonly witnessConditions: readonly Formula[];
  readonly instances: readonly Term[];
  readonly variants: readonly Variant[];
  readonly growths: readonly Growth[];
  /** Each item has one function for each mode, or one for all. */
  readonly lyapunov: readonly (readonly Term[])[];
  /** The bodies of the unused definitions of terms that speak of variables, as `lyap` would. */
  readonly functions: readonly Term[];
  /** The earlier entries that `useLemma` names. */
  readonly earlier: readonly Claimed[];
  readonly warnings: readonly Diagnostic[];
}

export const NO_ADVICE: Advice = {
  invariants: [],
  cuts: [],
  ghosts: [],
  lemmas: [],
  witnesses: [],
  witnessConditions: [],
  instances: [],
  variants: [],
  growths: [],
  lyapunov: [],
  functions: [],
  earlier: [],
  warnings: [],
};

export const joined = (parts: readonly Partial<Advice>[]): Advice =>
  Object.fromEntries(
    (Object.keys(NO_ADVICE) as (keyof Advice)[]).map((kind) => [
      kind,
      [...new Set(parts.flatMap((part): readonly unknown[] => part[kind] ?? []))],
    ]),
  ) as Record<keyof Advice, never[]>;
