/** Settles one entry: rounds of proof and disproof at rising effort, within its time. */
import type { Certificate, Entry, Formula, Verdict } from '@odecert/certificate';
import { cutOffAfter } from './fuel/meter';
import { Fuel } from './fuel/fuel';
import { Arithmetic } from './arithmetic/arithmetic';
import { failed, type Failure } from './arithmetic/failure';
import type { Effort } from './arithmetic/search/refute';
import { assemble } from './proof/assemble';
import { theoremOf } from './proof/fact';
import { Ring } from './proof/ring';
import type { Theorem } from './proof/theorem';
import { disprove } from './tactics/refutation/runs';
import {
  describeFailure,
  foundInvariants,
  hintWarnings,
  vacuityWarnings,
  type FoundInvariant,
} from './diagnosis/findings';
import { NoetherianFacts } from './functions/facts';
import { prove } from './tactics/logic/connectives';
import { ifDerivable, type Notebook, type Search } from './tactics/tactic';
import { suspicion } from './diagnosis/suspicion';

export interface SettleOptions {
  /** In seconds. */
  readonly timeout: number;
  readonly ignoreHints: boolean;
}

export type Outcome =
  | {
      readonly verdict: Verdict;
      readonly certificate: Certificate;
      readonly invariants: readonly FoundInvariant[];
      readonly counterexample?: string;
      readonly warnings: readonly string[];
    }
  | { readonly verdict: 'unknown'; readonly reason: string; readonly warnings: readonly string[] };

/** Each round may take this share of the time that is left. */
const ROUNDS: readonly { aim: Verdict; effort: Effort; share: number; generates?: true }[] = [
  { aim: 'proved', effort: 1, share: 0.15 },
  { aim: 'disproved', effort: 1, share: 0.02 },
  { aim: 'proved', effort: 2, share: 0.2 },
  { aim: 'disproved', effort: 2, share: 0.04 },
  { aim: 'disproved', effort: 2, share: 0.6, generates: true },
  { aim: 'proved', effort: 2, share: 0.8, generates: true },
  { aim: 'proved', effort: 3, share: 0.8 },
  { aim: 'disproved', effort: 3, share: 0.8 },
];

/** The part of the time that is kept for writing and checking the certificate. */
const RESERVE = 0.07;

export const settle = async (
  entry: Extract<Entry, { status: 'claim' }>,
  { timeout, ignoreHints }: SettleOptions,
): Promise<Outcome> => {
  const { name, claim } = entry;
  const end = Fuel.of(1_000 * timeout * (1 - RESERVE));
  const ring = new Ring([claim]);
  const arithmetic = new Arithmetic(ring, new NoetherianFacts(ring));
  const notebook: Notebook = {
    flows: new Map(),
    discoveries: [],
    hints: new Map<Formula, boolean>(),
  };
  const hints = ignoreHints ? new Map() : entry.hints;
  const searching = (effort: Effort, fuel: Fuel, generationSeconds: number = 0): Search => ({
    arithmetic,
    hints,
    notebook,
    effort,
    fuel,
    generationSeconds,
    prove,
  });
  const certified = (verdict: Verdict, theorem: Theorem): Certificate =>
    assemble(name, verdict, claim, theorem);

  const grace = 0.5 + (timeout * RESERVE) / 2;
  const inTime = <A>({ fuel }: Search, work: () => A): A | undefined =>
    cutOffAfter(fuel.left + 1_000 * grace, () => ifDerivable(work));

  let reason: Failure | undefined;
  for (const { aim, effort, share, generates } of ROUNDS) {
    const search = searching(effort, end.share(share), generates ? Infinity : 0);
    if (aim === 'disproved') {
      const found = inTime(search, () => disprove(search, claim));
      if (found === undefined) continue;
      const { theorem, counterexample } = found;
      return {
        verdict: aim,
        certificate: certified(aim, theorem),
        invariants: [],
        counterexample,
        warnings: [],
      };
    }
    const attempt = inTime(search, () => prove(search, [], claim));
    if (attempt === undefined) continue;
    if (failed(attempt)) {
      if (reason === undefined || !search.fuel.isSpent) reason = attempt;
      continue;
    }
    const theorem = theoremOf(claim, [attempt]);
    return {
      verdict: aim,
      certificate: certified(aim, theorem),
      invariants: foundInvariants(notebook, theorem),
      warnings: [
        ...vacuityWarnings(searching(1, end.upTo(1_000)), claim),
        ...hintWarnings(notebook),
      ],
    };
  }
  const open = reason === undefined ? 'no derivation applies' : describeFailure(reason);
  const suspected = suspicion(claim, Fuel.of(1_000 * Math.min(1, (timeout * RESERVE) / 2)));
  return {
    verdict: 'unknown',
    reason: suspected === undefined ? open : `${open}\n${suspected}`,
    warnings: hintWarnings(notebook),
  };
};
