import {
  functionsAtHand,
  functionsOfDegree,
  timedFunctions,
} from '../../candidates/stability/lyapunov-functions';
import { byLyapunovFunctions, LIVENESS_PROPERTIES } from '../stability/lyapunov';
import type { Row } from '../tactic';

// prettier-ignore
export const STABILITY: readonly Row[] = [
  { name: 'Lyapunov functions at hand', takes: ['exists', 'diamond'], priority: 0, fuel: 2_000, tactic: byLyapunovFunctions(functionsAtHand) },
  { name: 'Lyapunov functions of degree 2', takes: ['exists', 'diamond'], priority: 0, fuel: 2_000, tactic: byLyapunovFunctions(functionsOfDegree(2)) },
  { name: 'Lyapunov functions with timers', takes: ['exists'], priority: 0, fuel: 2_000, effort: 2, tactic: byLyapunovFunctions(timedFunctions) },
  { name: 'Lyapunov functions of degree 4', takes: ['exists', 'diamond'], priority: 0, fuel: 2_000, effort: 2, tactic: byLyapunovFunctions(functionsOfDegree(4)) },
  { name: 'Lyapunov functions of degree 6', takes: ['exists', 'diamond'], priority: 1, fuel: 2_000, effort: 2, tactic: byLyapunovFunctions(functionsOfDegree(6)) },
  { name: 'Lyapunov functions at hand, effort 2', takes: ['exists', 'diamond'], priority: 1, fuel: 2_000, effort: 2, tactic: byLyapunovFunctions(functionsAtHand) },
  { name: 'Lyapunov functions of degree 8', takes: ['exists', 'diamond'], priority: 3, fuel: 4_000, effort: 2, tactic: byLyapunovFunctions(functionsOfDegree(8)) },
  { name: 'liveness by Lyapunov functions', takes: ['exists', 'diamond'], priority: 1, fuel: 500, tactic: byLyapunovFunctions(functionsAtHand, LIVENESS_PROPERTIES) },
  { name: 'liveness by Lyapunov functions of degree 4', takes: ['exists', 'diamond'], priority: 2, fuel: 1_000, effort: 2, tactic: byLyapunovFunctions(functionsOfDegree(4), LIVENESS_PROPERTIES) },
];
