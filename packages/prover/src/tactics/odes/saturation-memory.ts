/** What the sources of candidates share on one flow: its polynomial view, simulations and failed cuts. */
import { keyOf, type Conjunction } from '../../algebra/conjunction';
import type { Budget } from '../../arithmetic/arithmetic';
import { Analysis } from '../../candidates/odes/analysis';
import { informedProblem } from '../../candidates/odes/function-atoms';
import type { SafetyProblem } from '../../candidates/odes/problem';
import { subsystemOf, type Scope, type Subsystem } from '../../candidates/odes/subsystem';
import type { Fuel } from '../../fuel/fuel';
import type { Flow } from '../../invariance/flow';

interface FailedCut {
  readonly hypotheses: number;
  /** The fuel that was too little, or infinity if more would not have helped. */
  readonly tooLittle: number;
}

/** With about the same fuel, and other hypotheses. */
const MOST_ATTEMPTS = 2;

const signatureOf = ({ rates, domain }: Subsystem): string =>
  [...rates.map((rate) => rate.key), keyOf(domain)].join(';');

export class SaturationMemory {
  private view?: { readonly stage: string; readonly problem: SafetyProblem };
  private readonly subsystems = new Map<string, Subsystem>();
  private readonly analyses = new Map<string, Analysis>();
  private readonly failedCuts = new Map<string, FailedCut[]>();
  /** The unsafe regions that seem to be excluded, though the flow may not know it yet. */
  readonly excluded = new Set<string>();

  constructor(readonly flow: Flow) {}

  /** The flow with its present cuts and open goals. */
  problem(fuel: Fuel): SafetyProblem {
    const stage = `${this.flow.hypotheses.length} ${this.flow.open.length}`;
    if (this.view?.stage !== stage) {
      this.view = { stage, problem: informedProblem(this.flow, fuel) };
      this.subsystems.clear();
    }
    return this.view.problem;
  }

  subsystem(region: Conjunction, scope: Scope, fuel: Fuel): Subsystem {
    const [problem, key] = [this.problem(fuel), `${scope} ${keyOf(region)}`];
    const system = this.subsystems.get(key) ?? subsystemOf(problem, region, scope);
    this.subsystems.set(key, system);
    return system;
  }

  analysis(region: Conjunction, scope: Scope, fuel: Fuel): Analysis {
    const [system, key] = [this.subsystem(region, scope, fuel), `${scope} ${keyOf(region)}`];
    const earlier = this.analyses.get(key);
    if (earlier?.reach.isWhole && signatureOf(earlier.system) === signatureOf(system))
      return earlier;
    const analysis = Analysis.of(system, fuel.share(0.3), earlier);
    this.analyses.set(key, analysis);
    return analysis;
  }

  /** Whether the candidate is now a cut. One that has failed is tried again only with much more fuel, or once with more cuts. */
  tryCut(candidate: Conjunction, { effort, fuel }: Budget): boolean {
    const key = `${effort} ${keyOf(candidate)}`;
    const [hypotheses, amount] = [this.flow.hypotheses.length, fuel.left];
    const earlier = (this.failedCuts.get(key) ?? []).filter((f) => amount < 2 * f.tooLittle);
    if (earlier.length >= MOST_ATTEMPTS || earlier.some((f) => f.hypotheses === hypotheses)) {
      if (earlier.some((f) => f.tooLittle < Infinity)) fuel.noteShortage();
      return false;
    }
    const own = fuel.share(1);
    if (this.flow.tryCut(candidate, { effort, fuel: own })) return true;
    this.failedCuts.set(key, [
      ...earlier,
      { hypotheses, tooLittle: own.ranShort ? amount : Infinity },
    ]);
    return false;
  }
}
