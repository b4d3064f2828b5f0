import {
  functionsAtHand,
  functionsOfDegree,
  timedFunctions,
} from '../../candidates/stability/lyapunov-functions';
import { byLyapunovFunctions } from '../stability/lyapunov';
import type { Row } from '../tactic';

// prettier-ignore
export const STABILITY: readonly Row[] = [
  { name: 'Lyapunov functions at hand', takes: ['exists', 'diamond'], priority: 0, fuel: 2_000, tactic: byLyapunovFunctions(functionsAtHand) },
  { name: 'quadratic Lyapunov functions', takes: ['exists', 'diamond'], priority: 1, fuel: 4_000, tactic: byLyapunovFunctions(functionsOfDegree(2)) },
  { name: 'quartic Lyapunov functions', takes: ['exists', 'diamond'], priority: 2, fuel: 4_000, effort: 2, tactic: byLyapunovFunctions(functionsOfDegree(4)) },
  { name: 'Lyapunov functions with timers', takes: ['exists'], priority: 2, fuel: 4_000, effort: 2, tactic: byLyapunovFunctions(timedFunctions) },
  { name: 'Lyapunov functions at hand, effort 2', takes: ['exists', 'diamond'], priority: 3, fuel: 4_000, effort: 2, tactic: byLyapunovFunctions(functionsAtHand) },
  { name: 'sextic Lyapunov functions', takes: ['exists', 'diamond'], priority: 3, fuel: 4_000, effort: 2, tactic: byLyapunovFunctions(functionsOfDegree(6)) },
];
