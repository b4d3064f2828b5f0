import { boundsByMode, controllerBounds, loopBarriers } from '../../candidates/loops/controllers';
import * as subsets from '../loops/inductive-subset';
import { conservedSubset, strengthenedSubset } from '../loops/start-values';
import type { Row } from '../tactic';

// prettier-ignore
export const LOOP_SOURCES: readonly Row[] = [
  { name: 'stated candidates', takes: ['loop'], priority: 1, fuel: 2_000, tactic: subsets.statedSubset },
  { name: 'conserved quantities', takes: ['loop'], priority: 2, delay: 1, fuel: 2_000, tactic: conservedSubset },
  { name: 'controller bounds', takes: ['loop'], priority: 2, delay: 1, fuel: 4_000, tactic: subsets.subsetOf(controllerBounds) },
  { name: 'strengthening', takes: ['loop'], priority: 2, delay: 1, fuel: 3_000, tactic: strengthenedSubset },
  { name: 'loop barriers', takes: ['loop'], priority: 4, delay: 1, fuel: 8_000, tactic: subsets.subsetOf(loopBarriers) },
  { name: 'first round', takes: ['loop'], priority: 4, delay: 1, fuel: 8_000, tactic: subsets.firstRoundSubset },
  { name: 'bounds by mode', takes: ['loop'], priority: 4, delay: 3, fuel: 4_000, tactic: subsets.subsetOf(boundsByMode) },
];
