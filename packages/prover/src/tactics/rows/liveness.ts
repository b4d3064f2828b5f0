import { crossing, lastingDomain } from '../liveness/crossing';
import { rankingFunctions } from '../liveness/ranking';
import { differentialVariant } from '../liveness/variants';
import type { Row } from '../tactic';

// prettier-ignore
export const LIVENESS: readonly Row[] = [
  { name: 'differential variant', takes: ['diamond'], priority: 1, fuel: 2_000, tactic: differentialVariant },
  { name: 'crossing', takes: ['diamond'], priority: 1, fuel: 500, tactic: crossing },
  { name: 'lasting domain', takes: ['diamond'], priority: 1, fuel: 100, tactic: lastingDomain },
  { name: 'ranking functions', takes: ['diamond'], priority: 1, fuel: 2_000, tactic: rankingFunctions },
  { name: 'ranking functions, effort 2', takes: ['diamond'], priority: 5, fuel: 16_000, effort: 2, tactic: rankingFunctions },
  { name: 'differential variant, effort 2', takes: ['diamond'], priority: 4, fuel: 8_000, effort: 2, tactic: differentialVariant },
];
