/** Every tactic and source of candidates. Of those that are due in one wave, the earlier row goes first. */
import { eitherVerdict, violatingRuns } from './refutation/runs';
import { ARITHMETIC } from './rows/arith';
import { LOOP_SOURCES } from './rows/lead';
import { FUNCTIONS } from './rows/functions';
import { LIVENESS } from './rows/liveness';
import { STABILITY } from './rows/stability';
import { BOXES } from './rows/studies';
import { TIME } from './rows/time';
import { ODE_SOURCES } from './rows/tools';
import type { Row } from './tactic';

// prettier-ignore
export const TABLE: readonly Row[] = [
  { name: 'proof or disproof', takes: ['verdict'], priority: 0, fuel: 100, tactic: eitherVerdict },
  ...STABILITY,
  ...FUNCTIONS,
  ...BOXES,
  ...LOOP_SOURCES,
  ...ARITHMETIC,
  ...LIVENESS,
  ...ODE_SOURCES,
  ...TIME,
  { name: 'violating runs', takes: ['disproof'], priority: 1, fuel: 200, tactic: violatingRuns },
  { name: 'violating runs, effort 2', takes: ['disproof'], priority: 4, delay: 2, fuel: 500, effort: 2, tactic: violatingRuns },
  { name: 'violating runs, effort 3', takes: ['disproof'], priority: 7, delay: 4, fuel: 4_000, effort: 3, tactic: violatingRuns },
];
