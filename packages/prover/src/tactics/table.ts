/** Every tactic and source of candidates. Of those that are due in one wave, the earlier row goes first. */
import { controllerBounds, loopBarriers } from '../candidates/loops/controllers';
import {
  conserved,
  darboux,
  dissipated,
  factors,
  FEW_MONOMIALS,
  MANY_MONOMIALS,
  ownAtoms,
  parameters,
} from '../candidates/odes/algebraic-methods';
import { alternating, constant, general } from '../candidates/odes/barrier/methods';
import { bounds, box, orthant } from '../candidates/odes/geometric-methods';
import {
  functionsAtHand,
  functionsOfDegree,
  timedFunctions,
} from '../candidates/stability/lyapunov-functions';
import { advisedInduction, advisedMidcondition } from './advice/invariants';
import { advisedLemmas, earlierEntries } from './advice/lemmas';
import { advisedCuts, advisedGhosts } from './advice/odes';
import { advisedCondition, advisedWitness } from './advice/witnesses';
import { advisedVariants } from './liveness/convergence';
import { crossing, lastingDomain } from './liveness/crossing';
import { rankingFunctions } from './liveness/ranking';
import { countedRounds, largeParameter, largeValues, sampledRuns } from './liveness/runs';
import { firstStep } from './liveness/unfolding';
import { differentialVariant, synthesisedVariant } from './liveness/variants';
import { realArithmetic } from './logic/arithmetic';
import * as logic from './logic/connectives';
import { boundsOfExtrema, fewerHypotheses } from './logic/hypotheses';
import { assumedInstances, guessedWitness, runsAndInstances } from './logic/instances';
import { byMargins } from './logic/margins';
import { quantifiedArithmetic } from './logic/quantified-arithmetic';
import { rootOnSegment } from './logic/roots';
import { shiftedTime, trueValues } from './logic/universals';
import * as loops from './loops/induction';
import * as subsets from './loops/inductive-subset';
import { controllableStates, withinPeriod } from './loops/look-ahead';
import { withReachableModes } from './loops/reachable-modes';
import { conservedSubset, strengthenedSubset } from './loops/start-values';
import { projectedDistance } from './odes/distance';
import * as odes from './odes/invariance';
import { logarithmGhost, logarithmicHints } from './odes/logarithms';
import { conservedTests, displacement, lastingTests } from './odes/motion';
import { saturating } from './odes/saturation';
import * as boxes from './programs/boxes';
import { deadBranch } from './programs/dead-branch';
import { afterOde, betweenChoices } from './programs/midcondition';
import {
  eitherVerdict,
  forSingleOdes,
  quantifiedCounterexample,
  violatingRuns,
} from './refutation/runs';
import { byLyapunovFunctions, LIVENESS_PROPERTIES } from './stability/lyapunov';
import type { Row } from './tactic';
import { flowpipesWithClock, flowpipesWithoutClock } from './time/clockless';
import { flowpipes, flowpipesIntoTraps } from './time/flowpipes';
import { violationInTime } from './time/violations';

// prettier-ignore
export const TABLE: readonly Row[] = [
  { name: 'proof or disproof', takes: ['verdict'], priority: 0, fuel: 100, tactic: eitherVerdict },

  // Stability, before the quantifiers are taken apart
  { name: 'Lyapunov functions at hand', takes: ['exists', 'diamond'], priority: 0, fuel: 2_000, tactic: byLyapunovFunctions(functionsAtHand) },
  { name: 'Lyapunov functions of degree 2', takes: ['exists', 'diamond'], priority: 0, fuel: 2_000, tactic: byLyapunovFunctions(functionsOfDegree(2)) },
  { name: 'Lyapunov functions with timers', takes: ['exists'], priority: 0, fuel: 2_000, effort: 2, tactic: byLyapunovFunctions(timedFunctions) },
  { name: 'Lyapunov functions of degree 4', takes: ['exists', 'diamond'], priority: 0, fuel: 2_000, effort: 2, tactic: byLyapunovFunctions(functionsOfDegree(4)) },
  { name: 'Lyapunov functions of degree 6', takes: ['exists', 'diamond'], priority: 1, fuel: 2_000, effort: 2, tactic: byLyapunovFunctions(functionsOfDegree(6)) },
  { name: 'Lyapunov functions at hand, effort 2', takes: ['exists', 'diamond'], priority: 1, fuel: 2_000, effort: 2, tactic: byLyapunovFunctions(functionsAtHand) },
  { name: 'Lyapunov functions of degree 8', takes: ['exists', 'diamond'], priority: 3, fuel: 4_000, effort: 2, tactic: byLyapunovFunctions(functionsOfDegree(8)) },
  { name: 'liveness by Lyapunov functions', takes: ['exists', 'diamond'], priority: 1, fuel: 500, tactic: byLyapunovFunctions(functionsAtHand, LIVENESS_PROPERTIES) },
  { name: 'liveness by Lyapunov functions of degree 4', takes: ['exists', 'diamond'], priority: 2, fuel: 1_000, effort: 2, tactic: byLyapunovFunctions(functionsOfDegree(4), LIVENESS_PROPERTIES) },

  // Logarithms
  { name: 'ghost for a logarithm', takes: ['ode'], priority: 0, fuel: 100, tactic: logarithmGhost },
  { name: 'hints with a logarithm', takes: ['ode'], priority: 0, fuel: 100, tactic: logarithmicHints },

  // Advice, logic, programs, ODEs and loops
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
  { name: 'margins', takes: ['arithmetic'], priority: 0, fuel: 1_000, tactic: byMargins },
  { name: 'bounds of min and max', takes: ['arithmetic'], priority: 0, fuel: 100, tactic: boundsOfExtrema },
  { name: 'fewer hypotheses', takes: ['arithmetic'], priority: 0, fuel: 100, tactic: fewerHypotheses },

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
  { name: 'formula after an ODE', takes: ['ode'], priority: 0, fuel: 100, tactic: afterOde },
  { name: 'ODE before modalities', takes: ['ode'], priority: 0, fuel: 1_000, tactic: odes.beforeModalities },
  { name: 'hints', takes: ['ode'], priority: 0, fuel: 200, effort: 0, tactic: odes.givenHints },
  { name: 'projected distance', takes: ['ode'], priority: 0, fuel: 100, tactic: projectedDistance },
  { name: 'conserved tests', takes: ['ode'], priority: 0, fuel: 200, tactic: conservedTests },
  { name: 'lasting tests', takes: ['ode'], priority: 0, fuel: 2_000, tactic: lastingTests },
  { name: 'displacement', takes: ['ode'], priority: 0, fuel: 1_000, tactic: displacement },
  { name: 'hints and postcondition', takes: ['ode'], priority: 0, fuel: 1_000, tactic: odes.hintedInvariants },
  { name: 'radical equivalence', takes: ['ode'], priority: 1, fuel: 300, tactic: odes.radicalEquivalence },
  { name: 'poles', takes: ['ode'], priority: 1, fuel: 500, tactic: odes.awayFromPoles },
  { name: 'stated invariants', takes: ['ode'], priority: 1, fuel: 1_000, tactic: odes.statedInvariants },
  { name: 'hints and postcondition, effort 2', takes: ['ode'], priority: 3, fuel: 1_000, effort: 2, tactic: odes.hintedInvariants },
  { name: 'ODE before modalities, effort 2', takes: ['ode'], priority: 3, fuel: 2_000, effort: 2, tactic: odes.beforeModalities },
  { name: 'hints and postcondition, effort 3', takes: ['ode'], priority: 7, fuel: 16_000, effort: 3, tactic: odes.hintedInvariants },

  { name: 'controllable states', takes: ['loop'], priority: 0, fuel: 100, tactic: controllableStates },
  { name: 'induction', takes: ['loop'], priority: 0, fuel: 100, tactic: loops.statedInduction },
  { name: 'loop within a period', takes: ['loop'], priority: 0, fuel: 100, tactic: withinPeriod },
  { name: 'reachable modes', takes: ['loop'], priority: 1, fuel: 1_000, tactic: withReachableModes },
  { name: 'algebraic loop', takes: ['loop'], priority: 1, fuel: 500, tactic: loops.algebraicLoop },

  // Sources of loop invariants
  { name: 'stated candidates', takes: ['loop'], priority: 1, fuel: 2_000, tactic: subsets.statedSubset },
  { name: 'conserved quantities', takes: ['loop'], priority: 2, delay: 1, fuel: 2_000, tactic: conservedSubset },
  { name: 'controller bounds', takes: ['loop'], priority: 2, delay: 1, fuel: 4_000, tactic: subsets.subsetOf(controllerBounds) },
  { name: 'strengthening', takes: ['loop'], priority: 2, delay: 1, fuel: 3_000, tactic: strengthenedSubset },
  { name: 'loop barriers', takes: ['loop'], priority: 4, delay: 1, fuel: 8_000, tactic: subsets.subsetOf(loopBarriers) },

  // Arithmetic and quantifiers
  { name: 'arithmetic', takes: ['arithmetic'], priority: 0, fuel: 1_000, tactic: realArithmetic },
  { name: 'arithmetic, effort 2', takes: ['arithmetic'], priority: 2, fuel: 1_000, effort: 2, tactic: realArithmetic },
  { name: 'arithmetic, effort 3', takes: ['arithmetic'], priority: 6, fuel: 8_000, effort: 3, tactic: realArithmetic },
  { name: 'quantifiers', takes: ['arithmetic', 'exists', 'diamond'], priority: 1, fuel: 500, tactic: quantifiedArithmetic },
  { name: 'quantifiers, effort 2', takes: ['arithmetic', 'exists', 'diamond'], priority: 3, fuel: 4_000, effort: 2, tactic: quantifiedArithmetic },
  { name: 'quantified counterexample', takes: ['disproof'], priority: 2, fuel: 500, effort: 2, tactic: quantifiedCounterexample },
  { name: 'instances', takes: ['arithmetic'], priority: 1, fuel: 2_000, tactic: assumedInstances },
  { name: 'instances, effort 2', takes: ['arithmetic'], priority: 3, fuel: 4_000, effort: 2, tactic: assumedInstances },
  { name: 'guessed witness', takes: ['exists'], priority: 1, fuel: 2_000, tactic: guessedWitness },
  { name: 'root on a segment', takes: ['exists'], priority: 2, fuel: 1_000, tactic: rootOnSegment },
  { name: 'runs and instances', takes: ['exists', 'diamond'], priority: 1, fuel: 2_000, tactic: runsAndInstances },
  { name: 'runs and instances, effort 2', takes: ['exists', 'diamond'], priority: 3, fuel: 4_000, effort: 2, tactic: runsAndInstances },

  // Liveness
  { name: 'large parameter', takes: ['exists'], priority: 0, fuel: 100, tactic: largeParameter },
  { name: 'first step of a diamond', takes: ['diamond'], priority: 0, fuel: 100, tactic: firstStep },
  // Before the rows that make further diamonds, each of which would be given flowpipes first.
  { name: 'flowpipes to a target', takes: ['diamond'], priority: 1, fuel: 25_000, tactic: flowpipes },
  { name: 'large values', takes: ['exists', 'diamond'], priority: 1, fuel: 200, tactic: largeValues },
  { name: 'differential variant', takes: ['diamond'], priority: 1, fuel: 8_000, tactic: differentialVariant },
  { name: 'crossing', takes: ['diamond'], priority: 1, fuel: 8_000, tactic: crossing },
  { name: 'lasting domain', takes: ['diamond'], priority: 1, fuel: 100, tactic: lastingDomain },
  { name: 'ranking functions', takes: ['diamond'], priority: 1, fuel: 2_000, tactic: rankingFunctions(0) },
  { name: 'sampled runs', takes: ['diamond'], priority: 1, fuel: 2_000, tactic: sampledRuns },
  { name: 'advised variants', takes: ['diamond'], priority: 1, fuel: 100, tactic: advisedVariants },
  { name: 'counted rounds', takes: ['diamond'], priority: 2, fuel: 1_000, tactic: countedRounds },
  { name: 'stepping stones', takes: ['diamond'], priority: 2, fuel: 16_000, tactic: rankingFunctions(2) },
  { name: 'variants by sums of squares', takes: ['diamond'], priority: 3, fuel: 4_000, effort: 2, tactic: synthesisedVariant },
  { name: 'differential variant, effort 2', takes: ['diamond'], priority: 4, fuel: 16_000, effort: 2, tactic: differentialVariant },
  { name: 'stepping stones, effort 2', takes: ['diamond'], priority: 5, fuel: 16_000, effort: 2, tactic: rankingFunctions(2) },

  // Sources of differential invariants
  { name: 'parameter values', takes: ['ode'], priority: 2, fuel: 1_000, tactic: saturating(parameters) },
  { name: 'own polynomials', takes: ['ode'], priority: 2, fuel: 1_000, tactic: saturating(ownAtoms) },
  { name: 'first integrals', takes: ['ode'], priority: 2, fuel: 1_000, tactic: saturating(conserved(FEW_MONOMIALS)) },
  { name: 'orthant', takes: ['ode'], priority: 2, fuel: 1_000, tactic: saturating(orthant) },
  { name: 'factors', takes: ['ode'], priority: 2, fuel: 1_000, tactic: saturating(factors) },
  { name: 'large first integrals', takes: ['ode'], priority: 3, fuel: 2_000, tactic: saturating(conserved(MANY_MONOMIALS)) },
  { name: 'barriers up to degree 2', takes: ['ode'], priority: 3, fuel: 800, tactic: saturating(constant(1, 2)) },
  { name: 'energies', takes: ['ode'], priority: 3, fuel: 2_000, tactic: saturating(dissipated) },
  { name: 'Darboux polynomials', takes: ['ode'], priority: 3, fuel: 2_000, tactic: saturating(darboux) },
  { name: 'polyhedra', takes: ['ode'], priority: 3, fuel: 2_000, tactic: saturating(box) },
  { name: 'bounds', takes: ['ode'], priority: 3, fuel: 2_000, tactic: saturating(bounds) },
  { name: 'alternation up to degree 2', takes: ['ode'], priority: 4, fuel: 4_000, tactic: saturating(alternating(1, 2)) },
  { name: 'barriers of degree 3 and 4', takes: ['ode'], priority: 5, fuel: 8_000, tactic: saturating(general([3, 4], [3, 4])) },
  { name: 'barriers of high degree', takes: ['ode'], priority: 5, fuel: 5_000, tactic: saturating(general([5, 6, 8, 10, 12], [6, 8, 10])) },

  // Flowpipes
  { name: 'flowpipes', takes: ['ode', 'loop'], priority: 2, fuel: 25_000, tactic: flowpipesWithClock },
  { name: 'flowpipes without a clock', takes: ['ode'], priority: 3, fuel: 6_000, tactic: flowpipesWithoutClock },
  { name: 'flowpipes into a trap', takes: ['ode'], priority: 5, fuel: 3_000, tactic: flowpipesIntoTraps },
  { name: 'violation in time', takes: ['disproof'], priority: 2, fuel: 8_000, tactic: forSingleOdes(false, violationInTime({ steps: 200, climbs: 0 })) },
  { name: 'violation in time, along one ODE', takes: ['disproof'], priority: 3, fuel: 8_000, tactic: forSingleOdes(true, violationInTime({ steps: 200, climbs: 0 })) },
  { name: 'violation in time, optimised', takes: ['disproof'], priority: 5, fuel: 6_000, tactic: violationInTime({ steps: 1_500, climbs: 2 }) },

  // Disproofs by exact runs
  { name: 'violating runs', takes: ['disproof'], priority: 1, fuel: 200, tactic: violatingRuns },
  { name: 'violating runs, effort 2', takes: ['disproof'], priority: 4, delay: 2, fuel: 500, effort: 2, tactic: violatingRuns },
  { name: 'violating runs, effort 3', takes: ['disproof'], priority: 7, delay: 4, fuel: 4_000, effort: 3, tactic: violatingRuns },
];
