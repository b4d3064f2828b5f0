/** Settles one entry: one fixed sequence of work, which a limit of fuel or time can only cut short. */
import type { Certificate, Entry, Verdict } from '@odecert/certificate';
import { Arithmetic } from './arithmetic/arithmetic';
import { readAdvice } from './candidates/advice';
import { discoveriesIn, type Discoveries } from './diagnosis/discoveries';
import { tracer } from './diagnosis/trace';
import { Fuel } from './fuel/fuel';
import { fuelUsed, metered, Stopped } from './fuel/meter';
import { NoetherianFacts } from './functions/facts';
import { readHints, type Claimed } from './hints';
import { assemble } from './proof/assemble';
import { theoremOf, type Fact } from './proof/fact';
import { Ring } from './proof/ring';
import type { Theorem } from './proof/theorem';
import { stopwatch } from './search/clock';
import type { Event } from './search/scheduler';
import type { Goal } from './tactics/goal';
import { Notebook } from './tactics/notebook';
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
  /** Called after each step of a tactic. */
  readonly onProgress?: (goals: Progress) => void;
}

export interface Progress {
  readonly closed: number;
  readonly total: number;
}

export interface OpenGoal {
  readonly goal: string;
  readonly line: number | null;
  readonly origin: readonly string[];
  readonly suggestion: string | null;
}

export type Outcome = { readonly fuel: number; readonly warnings: readonly string[] } & (
  | ({ readonly verdict: Verdict; readonly certificate: Certificate } & Discoveries)
  | {
      readonly verdict: 'unknown';
      readonly stopped: 'timeout' | 'fuel' | 'exhausted';
      /** All of the diagnosis, for a person. */
      readonly reason: string;
      readonly open: readonly OpenGoal[];
    }
);

/** The part of the time that is kept for the certificate, or for the diagnosis. */
const RESERVE = 0.07;

/** No machine gets this far; a task that is short of fuel however much it has ends here. */
const LAST_WAVE = 40;

const faultOf = ({ method, error }: Event<Goal>): string =>
  `a bug in the tactic "${method}": ${error instanceof Error ? error.message : String(error)}`;

export const settle = (entry: Claimed, options: SettleOptions = {}): Outcome => {
  const { timeout = Infinity, fuel: limit = Infinity, before = [], without = [] } = options;
  const { ignoreHints = false, ignoreTactics = false } = options;
  const { name, claim } = entry;
  const seconds = stopwatch();
  const ring = new Ring([claim]);
  const shared = {
    arithmetic: new Arithmetic(ring, new NoetherianFacts(ring)),
    hints: ignoreHints ? new Map() : readHints(entry).hints,
    advice: readAdvice(entry, before, { ignoreHints, ignoreTactics }),
    notebook: new Notebook(),
  };
  const faults = new Set<string>();
  const trace = options.onTrace && tracer(options.onTrace);
  const table = TABLE.filter((row) => !without.includes(row.name));
  const { graph, solve } = createProver(table, shared, (event) => {
    if (event.outcome === 'broke') faults.add(faultOf(event));
    trace?.(event);
    options.onProgress?.(graph.progress);
  });

  let fuel = 0;
  const search = (): Fact | Extract<Outcome, { verdict: 'unknown' }>['stopped'] => {
    try {
      const top: Goal = { context: [], formula: claim, aim: 'verdict' };
      return solve(top, LAST_WAVE, Fuel.UNLIMITED) ?? 'exhausted';
    } catch (error) {
      if (error instanceof Stopped) return error.cause;
      throw error;
    } finally {
      fuel = Math.min(Math.ceil(fuelUsed()), limit);
    }
  };
  const result = metered(
    { fuel: limit, isLate: () => seconds() > timeout * (1 - RESERVE) },
    search,
  );
  const warnings = [...faults];
  if (typeof result === 'string')
    return { verdict: 'unknown', stopped: result, reason: result, open: [], fuel, warnings };
  const verdict = result.formula === claim ? 'proved' : 'disproved';
  const theorem = verdict === 'proved' ? theoremOf(claim, [result]) : (result.theorem as Theorem);
  const certificate = assemble(name, verdict, claim, theorem);
  return { verdict, certificate, ...discoveriesIn(shared.notebook, theorem), fuel, warnings };
};
