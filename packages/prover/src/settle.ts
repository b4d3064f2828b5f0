/** Settles one entry: one fixed sequence of work, which a limit of fuel or time can only cut short. */
import {
  print,
  type Certificate,
  type Entry,
  type Formula,
  type Verdict,
} from '@odecert/certificate';
import { readAdvice } from './candidates/advice';
import { repairingAssumption } from './diagnosis/assumptions';
import { diagnose, type Diagnosis } from './diagnosis/diagnosis';
import { discoveriesIn, type Discoveries } from './diagnosis/discoveries';
import { hintFaults } from './diagnosis/hints';
import { tracer } from './diagnosis/trace';
import { untilStopped } from './search/limits';
import { readHints, type Claimed } from './hints';
import { assemble } from './proof/assemble';
import { theoremOf } from './proof/fact';
import type { Theorem } from './proof/theorem';
import { stopwatch } from './search/clock';
import type { Event } from './search/scheduler';
import type { Goal } from './tactics/goal';
import { createProver } from './tactics/prover';
import { TABLE } from './tactics/table';

export interface SettleOptions {
  /** In seconds; no limit by default. */
  readonly timeout?: number;
  /** No limit by default. */
  readonly fuel?: number;
  readonly ignoreHints?: boolean;
  readonly ignoreTactics?: boolean;
  /** The entries before this one in its file, which a script may use as lemmas. */
  readonly before?: readonly Entry[];
  /** The names of rows to leave out of the table. */
  readonly without?: readonly string[];
  readonly onTrace?: (line: string) => void;
  /** This and the next are called after each step of a tactic. */
  readonly onEvent?: (event: Event<Goal>) => void;
  readonly onProgress?: (goals: Progress) => void;
}

export interface Progress {
  readonly closed: number;
  readonly total: number;
}

export type Outcome = { readonly fuel: number; readonly warnings: readonly string[] } & (
  | ({ readonly verdict: Verdict; readonly certificate: Certificate } & Discoveries)
  | ({ readonly verdict: 'unknown' } & Diagnosis)
);

/** The part of the time that is kept for the certificate, or for the diagnosis. */
const RESERVE = 0.07;

/** The seconds past the limit that a diagnosis may take. */
const OVERTIME = 0.4;

/** No machine gets this far; a task that is short of fuel however much it has ends here. */
const LAST_WAVE = 40;

const faultOf = ({ method, error }: Event<Goal>): string =>
  `a bug in the tactic "${method}": ${error instanceof Error ? error.message : String(error)}`;

export const settle = (entry: Claimed, options: SettleOptions = {}): Outcome => {
  const { timeout = Infinity, fuel: limit = Infinity, before = [], without = [] } = options;
  const { ignoreHints = false, ignoreTactics = false } = options;
  const { name, claim } = entry;
  const seconds = stopwatch();
  const hints = ignoreHints ? new Map() : readHints(entry).hints;
  const advice = readAdvice(entry, before, { ignoreHints, ignoreTactics });
  const faults = new Set<string>();
  const trace = options.onTrace && tracer(options.onTrace);
  const table = TABLE.filter((row) => !without.includes(row.name));
  const report = (event: Event<Goal>): void => {
    if (event.outcome === 'broke') faults.add(faultOf(event));
    if (!isSearching) return;
    trace?.(event);
    options.onEvent?.(event);
    options.onProgress?.(prover.graph.progress);
  };
  const prover = createProver(claim, { table, hints, advice, report });

  let isSearching = true;
  const isLate = (): boolean => seconds() > timeout * (1 - RESERVE);
  const { result, stopped, used } = untilStopped({ fuel: limit, isLate }, () => {
    const { solve, fuel } = prover.searchWith(Infinity, LAST_WAVE);
    return solve({ context: [], formula: claim, aim: 'verdict' }, LAST_WAVE, fuel);
  });
  isSearching = false;

  const fuel = Math.min(Math.ceil(used), limit);
  const inquiry = {
    entry,
    prover,
    fuel: limit,
    isLate: () => seconds() > timeout + OVERTIME,
  };
  if (result === undefined) {
    const { warnings, ...diagnosis } = diagnose(inquiry, stopped ?? 'exhausted');
    return { verdict: 'unknown', ...diagnosis, fuel, warnings: [...faults, ...warnings] };
  }
  const verdict = result.formula === claim ? 'proved' : 'disproved';
  const theorem = verdict === 'proved' ? theoremOf(claim, [result]) : (result.theorem as Theorem);
  const { invariants, found } = discoveriesIn(prover.notebook, theorem);
  const repair =
    verdict === 'disproved' && repairingAssumption(inquiry, result.formula.args[0] as Formula);
  const what = 'assumption with which the claim is proved';
  return {
    verdict,
    certificate: assemble(name, verdict, claim, theorem),
    invariants,
    found: repair ? [...found, { what, text: print(repair) }] : found,
    fuel,
    warnings: [...faults, ...hintFaults(inquiry).map(({ warning }) => warning)],
  };
};
