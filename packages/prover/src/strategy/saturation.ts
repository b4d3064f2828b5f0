/** Differential saturation: cut in what can be proved, and try the postcondition again. */
import type { Deadline } from '../algebra/deadline';
import type { Flow } from './flow';

export const saturate = (flow: Flow, deadline: Deadline): boolean => {
  const budget = { effort: 1, deadline } as const;
  for (const constraint of flow.problem().initial.flat()) flow.tryCut([constraint], budget);
  return flow.tryClose(budget);
};
