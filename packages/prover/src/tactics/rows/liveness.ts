import { advisedVariants } from '../liveness/convergence';
import { crossing, lastingDomain } from '../liveness/crossing';
import { rankingFunctions } from '../liveness/ranking';
import { countedRounds, largeParameter, largeValues, sampledRuns } from '../liveness/runs';
import { firstStep } from '../liveness/unfolding';
import { differentialVariant, synthesisedVariant } from '../liveness/variants';
import type { Row } from '../tactic';

// prettier-ignore
export const LIVENESS: readonly Row[] = [
  { name: 'large parameter', takes: ['exists'], priority: 0, fuel: 100, tactic: largeParameter },
  { name: 'first step of a diamond', takes: ['diamond'], priority: 0, fuel: 100, tactic: firstStep },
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
];
