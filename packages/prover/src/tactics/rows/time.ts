import { flowpipesWithClock, flowpipesWithoutClock } from '../time/clockless';
import { flowpipesIntoTraps } from '../time/flowpipes';
import { violationInTime } from '../time/violations';
import type { Row } from '../tactic';

// prettier-ignore
export const TIME: readonly Row[] = [
  { name: 'flowpipes', takes: ['ode', 'loop', 'diamond'], priority: 2, fuel: 6_000, tactic: flowpipesWithClock },
  { name: 'flowpipes without a clock', takes: ['ode'], priority: 3, fuel: 6_000, tactic: flowpipesWithoutClock },
  { name: 'flowpipes into a trap', takes: ['ode'], priority: 5, fuel: 3_000, tactic: flowpipesIntoTraps },
  { name: 'violation in time', takes: ['disproof'], priority: 3, fuel: 2_000, tactic: violationInTime({ steps: 200, climbs: 0 }) },
  { name: 'violation in time, optimised', takes: ['disproof'], priority: 5, fuel: 6_000, tactic: violationInTime({ steps: 1_500, climbs: 2 }) },
];
