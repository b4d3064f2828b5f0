/** Differential saturation: cut in what can be proved, and try the postcondition again. */
import type { Constraint } from '../../algebra/constraint';
import type { Fuel } from '../../fuel/fuel';
import type { Budget } from '../../arithmetic/arithmetic';
import { hasFunctions } from '../../arithmetic/lemmas';
import { atoms } from '../../candidates/odes/factors';
import { leaks, seemsInitial, seemsSafe } from '../../candidates/odes/induction';
import { signLadders, type Ladder } from '../../candidates/odes/levels';
import type { SafetyProblem } from '../../candidates/odes/problem';
import type { Method } from '../../candidates/odes/proposal';
import { seemsImplied } from '../../candidates/odes/region';
import { Study } from '../../candidates/odes/study';
import { subsystemOf, type Scope, type Subsystem } from '../../candidates/odes/subsystem';
import { keyOf, mapConstraints, type Conjunction } from '../../algebra/conjunction';
import { informedProblem } from '../../candidates/odes/function-atoms';
import type { Flow } from '../../invariance/flow';
import type { Tactic } from '../tactic';
import { cutting } from './invariance';

/** The most fuel, for each level of effort, for a candidate that may turn out to be useless. */
const PATIENCE = 1_500;
const MOST_ATTEMPTS = 2;

const signatureOf = ({ rates, domain }: Subsystem): string =>
  [...rates.map((rate) => rate.key), keyOf(domain)].join(';');

class Saturation {
  private problem: SafetyProblem;
  private readonly studies = new Map<string, Study>();
  /** For each candidate and effort, the number of hypotheses at each failed attempt to prove it. */
  private readonly failures = new Map<string, number[]>();
  /** The unsafe regions that seem to be excluded, though the flow may not know it yet. */
  private readonly excluded = new Set<string>();
  private isProved = false;

  private fuel: Fuel;
  private known: number;

  constructor(
    private readonly flow: Flow,
    fuel: Fuel,
  ) {
    [this.fuel, this.known] = [fuel, flow.hypotheses.length];
    this.problem = informedProblem(flow, fuel);
  }

  /** Whether the postcondition is proved, after the method has been applied to each unsafe region. */
  run(method: Method, fuel: Fuel): boolean {
    this.fuel = fuel;
    if (this.known !== this.flow.hypotheses.length) this.problem = informedProblem(this.flow, fuel);
    this.known = this.flow.hypotheses.length;
    for (const region of this.problem.unsafe) {
      if (this.isProved || fuel.isSpent) break;
      if (!this.isOpen(region)) continue;
      const scopes = this.scopesFor(region);
      if (scopes.length === 0) break;
      for (const scope of scopes) if (this.isOpen(region)) this.apply(method, region, scope);
    }
    return this.isProved;
  }

  private isOpen(region: Conjunction): boolean {
    const key = keyOf(region);
    return (
      !this.isProved &&
      !this.excluded.has(key) &&
      this.problem.unsafe.some((other) => keyOf(other) === key)
    );
  }

  private study(region: Conjunction, scope: Scope): Study {
    const key = `${scope} ${keyOf(region)}`;
    const earlier = this.studies.get(key);
    const system = subsystemOf(this.problem, region, scope);
    if (earlier !== undefined && signatureOf(earlier.system) === signatureOf(system))
      return earlier;
    const study = Study.of(system, this.fuel.share(0.3), earlier);
    this.studies.set(key, study);
    return study;
  }

  /** The distinct scopes in which simulation does not reach the region. */
  private scopesFor(region: Conjunction): Scope[] {
    const size = (scope: Scope): number => subsystemOf(this.problem, region, scope).rates.length;
    const isViable = (scope: Scope): boolean => {
      const { system, reach } = this.study(region, scope);
      return !reach.enters(system.unsafe);
    };
    const scopes: Scope[] =
      size('linked') > size('upstream') ? ['upstream', 'linked'] : ['upstream'];
    const viable = scopes.filter(isViable);
    return viable.length === 0 && size('whole') > size('linked') && isViable('whole')
      ? ['whole']
      : viable;
  }

  private apply({ effort = 1, propose }: Method, region: Conjunction, scope: Scope): void {
    const study = this.study(region, scope);
    if (study.system.rates.every((rate) => rate.isZero)) return;
    const fuel = this.fuel.share(0.6);
    let { system } = study;
    for (const proposal of propose(study, fuel)) {
      const before = system;
      if (proposal.kind === 'ladders')
        system = this.climb(system, study, proposal.ladders, { effort, fuel });
      else system = this.cutInOrder(system, proposal.cuts);
      if (system !== before) {
        if (!seemsSafe(system))
          system = this.climb(system, study, atoms(system).flatMap(signLadders), {
            effort,
            fuel,
          });
        this.problem = informedProblem(this.flow, this.fuel);
        if (seemsSafe(system)) this.exclude(region);
        // The polynomial view does not know how a function's value depends on its argument.
        else if (hasFunctions(this.flow.arithmetic.ring, [this.flow.system, this.flow.post]))
          this.close(this.fuel.share(0.1).upTo(2 * PATIENCE));
      }
      if (!this.isOpen(region) || fuel.isSpent) return;
    }
  }

  /** Cuts in the strongest plausible candidate of each ladder, until no more can be added. */
  private climb(
    start: Subsystem,
    { reach }: Study,
    ladders: readonly Ladder[],
    { effort, fuel }: Budget,
  ): Subsystem {
    let system = start;
    const isNew = (c: Constraint): boolean => !seemsImplied(c, system.domain, system.rates.length);
    const isProvable = (c: Constraint): boolean =>
      this.cut(system, [c], { effort, fuel: fuel.share(0.4).upTo(PATIENCE * effort) });
    const strongest = (ladder: Ladder): Constraint | undefined => {
      let attempts = 0;
      for (const c of ladder) {
        if (attempts === MOST_ATTEMPTS || !isNew(c)) break;
        if (leaks(system, reach, c) || !seemsInitial(system, reach, c)) continue;
        if (isProvable(c)) return c;
        attempts++;
      }
      return undefined;
    };
    const open = new Set(ladders.map((ladder) => ladder.filter((c) => !reach.refutes(c))));
    const wasSafe = seemsSafe(system);
    for (let before: Subsystem | undefined; before !== system;) {
      before = system;
      for (const ladder of open) {
        if (fuel.isSpent) return system;
        const rung = strongest(ladder);
        if (rung === undefined) continue;
        open.delete(ladder);
        system = { ...system, domain: [...system.domain, rung] };
        if (!wasSafe && seemsSafe(system)) return system;
      }
    }
    return system;
  }

  private cutInOrder(start: Subsystem, cuts: readonly Conjunction[]): Subsystem {
    let system = start;
    for (const candidate of cuts) {
      if (!this.cut(system, candidate, { effort: 2, fuel: this.fuel.share(0.8) })) break;
      system = { ...system, domain: [...system.domain, ...candidate] };
    }
    return system;
  }

  private cut({ restore }: Subsystem, candidate: Conjunction, budget: Budget): boolean {
    const restored = mapConstraints(candidate, (p) => restore(p).primitive);
    const key = `${budget.effort} ${keyOf(restored)}`;
    const [failures, known] = [this.failures.get(key) ?? [], this.flow.hypotheses.length];
    if (failures.length >= MOST_ATTEMPTS || failures.includes(known)) return false;
    const isCut = this.flow.tryCut(restored, budget);
    if (!isCut) this.failures.set(key, [...failures, known]);
    return isCut;
  }

  /** Tries the postcondition once every unsafe region seems to be excluded. */
  private exclude(region: Conjunction): void {
    this.excluded.add(keyOf(region));
    for (const other of this.problem.unsafe)
      if (this.isOpen(other) && seemsSafe(subsystemOf(this.problem, other, 'linked')))
        this.excluded.add(keyOf(other));
    if (this.problem.unsafe.some((other) => this.isOpen(other))) return;
    this.close(this.fuel.share(0.7));
    this.excluded.clear();
  }

  private close(fuel: Fuel): void {
    this.isProved = this.flow.tryClose({ effort: 2, fuel });
    if (!this.isProved) this.problem = informedProblem(this.flow, this.fuel);
  }
}

/** Differential saturation with a source's candidates. The cuts that are found stay for the others. */
export const saturating = (method: Method): Tactic =>
  cutting(({ notebook, fuel }, { flow }) =>
    notebook.once(Saturation, flow, () => new Saturation(flow, fuel)).run(method, fuel),
  );
