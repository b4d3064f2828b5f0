import { advisedInduction, advisedMidcondition } from '../advice/invariants';
import { advisedLemmas, earlierEntries } from '../advice/lemmas';
import { advisedCuts, advisedGhosts } from '../advice/odes';
import { advisedCondition, advisedWitness } from '../advice/witnesses';
import { shiftedTime, trueValues } from '../logic/universals';
import * as logic from '../logic/connectives';
import { abbreviatedFactors, abbreviatedLengths } from '../logic/abbreviations';
import { boundsOfExtrema, fewerHypotheses } from '../logic/hypotheses';
import { byComponents } from '../logic/components';
import { byMargins } from '../logic/margins';
import { withReachableModes } from '../loops/reachable-modes';
import * as loops from '../loops/induction';
import { projectedDistance } from '../odes/distance';
import { controllableStates, withinPeriod } from '../loops/look-ahead';
import * as odes from '../odes/invariance';
import { conservedTests, displacement, lastingTests } from '../odes/motion';
import * as boxes from '../programs/boxes';
import { deadBranch } from '../programs/dead-branch';
import { afterOde, betweenChoices } from '../programs/midcondition';
import type { Row } from '../tactic';

// prettier-ignore
export const BOXES: readonly Row[] = [
  { name: 'earlier entries', takes: ['arithmetic', 'disjunction', 'forall', 'exists', 'diamond', 'sequence', 'choice', 'loop', 'ode'], priority: 1, fuel: 100, tactic: earlierEntries },
  { name: 'advised induction', takes: ['loop'], priority: 1, fuel: 100, tactic: advisedInduction },
  { name: 'advised cuts', takes: ['ode'], priority: 1, fuel: 2_000, tactic: advisedCuts },
  { name: 'advised ghosts', takes: ['ode'], priority: 1, fuel: 500, tactic: advisedGhosts },
  { name: 'advised witness', takes: ['exists'], priority: 1, delay: 1, fuel: 100, tactic: advisedWitness },
  { name: 'advised condition on a witness', takes: ['exists'], priority: 2, delay: 1, fuel: 100, tactic: advisedCondition },
  { name: 'advised lemmas', takes: ['arithmetic', 'ode', 'loop'], priority: 2, delay: 1, fuel: 2_000, tactic: advisedLemmas },
  { name: 'advised formula after a program', takes: ['sequence', 'choice', 'ode'], priority: 2, delay: 1, fuel: 100, tactic: advisedMidcondition },

  { name: 'assumed existential', takes: ['assumed existential'], priority: 0, fuel: 100, tactic: logic.assumedExistential },
  { name: 'implication', takes: ['implication'], priority: 0, fuel: 100, tactic: logic.implication },
  { name: 'conjunction', takes: ['conjunction'], priority: 0, fuel: 100, tactic: logic.conjunction },
  { name: 'disjunction', takes: ['disjunction'], priority: 0, fuel: 100, tactic: logic.disjunction },
  { name: 'negated binder', takes: ['negated binder'], priority: 0, fuel: 100, tactic: logic.negatedBinder },
  { name: 'universal', takes: ['forall'], priority: 0, fuel: 100, tactic: logic.universal },
  { name: 'shifted time', takes: ['arithmetic'], priority: 0, fuel: 100, tactic: shiftedTime },
  { name: 'abbreviated lengths', takes: ['arithmetic'], priority: 0, fuel: 100, tactic: abbreviatedLengths },
  { name: 'margins', takes: ['arithmetic'], priority: 0, fuel: 1_000, tactic: byMargins },
  { name: 'components', takes: ['arithmetic'], priority: 0, fuel: 100, tactic: byComponents },
  { name: 'bounds of min and max', takes: ['arithmetic'], priority: 0, fuel: 100, tactic: boundsOfExtrema },
  { name: 'fewer hypotheses', takes: ['arithmetic'], priority: 0, fuel: 100, tactic: fewerHypotheses },
  { name: 'abbreviated factors', takes: ['arithmetic'], priority: 1, fuel: 200, tactic: abbreviatedFactors },
  { name: 'assumed disjunction', takes: ['arithmetic'], priority: 2, fuel: 100, tactic: logic.assumedDisjunction },

  { name: 'assumed box', takes: ['assign', 'havoc', 'test', 'sequence', 'choice', 'loop', 'ode domain', 'ode without effect', 'ode'], priority: 0, fuel: 100, tactic: boxes.assumedBox },
  { name: 'assignment', takes: ['assign'], priority: 0, fuel: 100, tactic: boxes.assignmentBox },
  { name: 'any value', takes: ['havoc'], priority: 0, fuel: 100, tactic: boxes.havocBox },
  { name: 'test', takes: ['test'], priority: 0, fuel: 100, tactic: boxes.testBox },
  { name: 'dead branch', takes: ['choice'], priority: 0, fuel: 100, tactic: deadBranch },
  { name: 'choice', takes: ['choice'], priority: 0, fuel: 100, tactic: boxes.choiceBox },
  { name: 'formula between choices', takes: ['sequence'], priority: 0, fuel: 2_000, tactic: betweenChoices },
  { name: 'sequence', takes: ['sequence'], priority: 0, fuel: 100, tactic: boxes.sequenceBox },

  { name: 'domain at the start', takes: ['ode domain'], priority: 0, fuel: 100, tactic: odes.domainAtStart },
  { name: 'ODE without effect', takes: ['ode without effect'], priority: 0, fuel: 100, tactic: odes.vacuousOde },
  { name: 'true values', takes: ['ode'], priority: 0, fuel: 200, tactic: trueValues },
  { name: 'solution', takes: ['ode'], priority: 0, fuel: 500, tactic: odes.solution },
  { name: 'formula after an ODE', takes: ['ode'], priority: 0, fuel: 100, tactic: afterOde(false) },
  { name: 'ODE before modalities', takes: ['ode'], priority: 0, fuel: 1_000, tactic: odes.beforeModalities },
  { name: 'projected distance', takes: ['ode'], priority: 0, fuel: 100, tactic: projectedDistance },
  { name: 'conserved tests', takes: ['ode'], priority: 0, fuel: 200, tactic: conservedTests },
  { name: 'lasting tests', takes: ['ode'], priority: 0, fuel: 2_000, tactic: lastingTests(false) },
  { name: 'displacement', takes: ['ode'], priority: 0, fuel: 1_000, tactic: displacement },
  { name: 'hints and postcondition', takes: ['ode'], priority: 0, fuel: 1_000, tactic: odes.hintedInvariants },
  { name: 'radical equivalence', takes: ['ode'], priority: 1, fuel: 300, tactic: odes.radicalEquivalence },
  { name: 'formula after a solved ODE', takes: ['ode'], priority: 1, fuel: 100, tactic: afterOde(true) },
  { name: 'poles', takes: ['ode'], priority: 1, fuel: 500, tactic: odes.awayFromPoles },
  { name: 'stated invariants', takes: ['ode'], priority: 1, fuel: 1_000, tactic: odes.statedInvariants },
  { name: 'lasting tests of a solved ODE', takes: ['ode'], priority: 2, delay: 1, fuel: 2_000, tactic: lastingTests(true) },
  { name: 'hints and postcondition, effort 2', takes: ['ode'], priority: 3, fuel: 1_000, effort: 2, tactic: odes.hintedInvariants },
  { name: 'ODE before modalities, effort 2', takes: ['ode'], priority: 3, fuel: 2_000, effort: 2, tactic: odes.beforeModalities },
  { name: 'hints and postcondition, effort 3', takes: ['ode'], priority: 7, fuel: 16_000, effort: 3, tactic: odes.hintedInvariants },

  { name: 'controllable states', takes: ['loop'], priority: 0, fuel: 100, tactic: controllableStates },
  { name: 'induction', takes: ['loop'], priority: 0, fuel: 100, tactic: loops.statedInduction },
  { name: 'loop within a period', takes: ['loop'], priority: 0, fuel: 100, tactic: withinPeriod },
  { name: 'reachable modes', takes: ['loop'], priority: 1, fuel: 1_000, tactic: withReachableModes },
  { name: 'algebraic loop', takes: ['loop'], priority: 1, fuel: 500, tactic: loops.algebraicLoop },
];
