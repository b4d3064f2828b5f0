import { linearDiamond, linearViolation } from '../refutation/timed-routes';
import type { Row } from '../tactic';

// prettier-ignore
export const TIME: readonly Row[] = [
  { name: 'violation along a linear ODE', takes: ['disproof'], priority: 4, fuel: 20_000, effort: 2, tactic: linearViolation },
  { name: 'diamond along a linear ODE', takes: ['diamond'], priority: 4, fuel: 20_000, effort: 2, tactic: linearDiamond },
];
