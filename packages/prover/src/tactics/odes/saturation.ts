/** Differential saturation: cut in what can be proved, and try the postcondition again. */
import { keyOf, mapConstraints, type Conjunction } from '../../algebra/conjunction';
import type { Budget } from '../../arithmetic/arithmetic';
import { hasFunctions } from '../../arithmetic/lemmas';
import type { Analysis } from '../../candidates/odes/analysis';
import { atoms } from '../../candidates/odes/factors';
import { restingValues } from '../../candidates/odes/function-atoms';
import { seemsSafe } from '../../candidates/odes/induction';
import { climb } from '../../candidates/odes/ladders';
import { signLadders } from '../../candidates/odes/levels';
import type { Proposal, Source } from '../../candidates/odes/proposal';
import type { Scope, Subsystem } from '../../candidates/odes/subsystem';
import type { Fuel } from '../../fuel/fuel';
import type { Tactic } from '../tactic';
import { cutting } from './invariance';
import { SaturationMemory } from './saturation-memory';

/** The most fuel for a candidate that may turn out to be useless. */
const PATIENCE = 1_500;

const isOpen = (memory: SaturationMemory, region: Conjunction, fuel: Fuel): boolean =>
  !memory.excluded.has(keyOf(region)) &&
  memory.problem(fuel).unsafe.some((other) => keyOf(other) === keyOf(region));

/** The distinct scopes in which simulation does not reach the region. */
const scopesFor = (memory: SaturationMemory, region: Conjunction, fuel: Fuel): Scope[] => {
  const size = (scope: Scope): number => memory.subsystem(region, scope, fuel).rates.length;
  const isViable = (scope: Scope): boolean => !memory.analysis(region, scope, fuel).reachesUnsafe;
  const scopes: Scope[] = size('linked') > size('upstream') ? ['upstream', 'linked'] : ['upstream'];
  const viable = scopes.filter(isViable);
  return viable.length === 0 && size('whole') > size('linked') && isViable('whole')
    ? ['whole']
    : viable;
};

/** The system with what can be proved of the proposal in its domain. Ladders share the fuel for searching. */
const withProposal = (
  memory: SaturationMemory,
  { reach }: Analysis,
  start: Subsystem,
  proposal: Proposal,
  searching: Fuel,
  fuel: Fuel,
): Subsystem => {
  const isCut = (candidate: Conjunction, budget: Budget): boolean =>
    memory.tryCut(
      mapConstraints(candidate, (p) => start.restore(p).primitive),
      budget,
    );
  if (proposal.kind === 'ladders') {
    const budget = (): Budget => ({ effort: 1, fuel: searching.share(0.4).upTo(PATIENCE) });
    return climb(start, reach, proposal.ladders, (rung) => isCut([rung], budget()), searching);
  }
  let system = start;
  for (const candidate of proposal.cuts) {
    if (!isCut(candidate, { effort: 2, fuel: fuel.share(0.8) })) break;
    system = { ...system, domain: [...system.domain, ...candidate] };
  }
  return system;
};

/** Notes that the region seems to be excluded. Once all do, says whether the postcondition is proved. */
const closesWithout = (memory: SaturationMemory, region: Conjunction, fuel: Fuel): boolean => {
  memory.excluded.add(keyOf(region));
  const { unsafe } = memory.problem(fuel);
  for (const other of unsafe)
    if (isOpen(memory, other, fuel) && seemsSafe(memory.subsystem(other, 'linked', fuel)))
      memory.excluded.add(keyOf(other));
  if (unsafe.some((other) => isOpen(memory, other, fuel))) return false;
  memory.excluded.clear();
  return memory.flow.tryClose({ effort: 2, fuel: fuel.share(0.7) });
};

/** Cuts in the source's proposals against one region, and says whether the postcondition is proved. */
const closesBy = (
  memory: SaturationMemory,
  source: Source,
  region: Conjunction,
  analysis: Analysis,
  fuel: Fuel,
): boolean => {
  const { flow } = memory;
  let { system } = analysis;
  if (system.rates.every((rate) => rate.isZero)) return false;
  const searching = fuel.share(0.6);
  // The polynomial view does not know how a function's value depends on its argument.
  const closesUnseen = (): boolean =>
    hasFunctions(flow.arithmetic.ring, [flow.system, flow.post]) &&
    flow.tryClose({ effort: 2, fuel: fuel.share(0.1).upTo(2 * PATIENCE) });
  for (const proposal of source(analysis, searching)) {
    const before = system;
    system = withProposal(memory, analysis, system, proposal, searching, fuel);
    if (system !== before) {
      let isSafe = seemsSafe(system);
      if (!isSafe) {
        const signs = { kind: 'ladders', ladders: atoms(system).flatMap(signLadders) } as const;
        const stronger = withProposal(memory, analysis, system, signs, searching, fuel);
        [system, isSafe] = [stronger, stronger !== system && seemsSafe(stronger)];
      }
      if (isSafe ? closesWithout(memory, region, fuel) : closesUnseen()) return true;
    }
    if (!isOpen(memory, region, fuel) || searching.isSpent) break;
  }
  return false;
};

/** Whether the postcondition is proved, after the source has been applied to each unsafe region. */
const saturate = (memory: SaturationMemory, source: Source, fuel: Fuel): boolean => {
  for (const value of restingValues(memory.flow)) memory.tryCut([value], { effort: 1, fuel });
  for (const region of memory.problem(fuel).unsafe) {
    if (fuel.isSpent) break;
    if (!isOpen(memory, region, fuel)) continue;
    const scopes = scopesFor(memory, region, fuel);
    if (scopes.length === 0) break;
    for (const scope of scopes) {
      if (!isOpen(memory, region, fuel)) break;
      if (closesBy(memory, source, region, memory.analysis(region, scope, fuel), fuel)) return true;
    }
  }
  return false;
};

/** Differential saturation with a source's candidates. The cuts that are found stay for the others. */
export const saturating = (source: Source): Tactic =>
  cutting(({ notebook, fuel }, { flow }) =>
    saturate(
      notebook.once(saturating, flow, () => new SaturationMemory(flow)),
      source,
      fuel,
    ),
  );
