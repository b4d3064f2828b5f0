/** The invariant to draw, read from the checked steps. */
import { and, descendants, ZERO } from '@odecert/certificate';
import type { Certificate, Formula, Node, Step } from '@odecert/certificate';
import { compile, isMeasurable, type State } from '../../numerics/runs/evaluation';

const [MOST_CANDIDATES, MOST_CONJUNCTS, MOST_NODES] = [60, 12, 750];

/** A Darboux ghost is added for an invariant. A clock, with A=0, is added for any postcondition. */
const keepsAlongOde = ({ rule, terms }: Step): boolean =>
  ['DC', 'DI', 'RI'].includes(rule) || (rule.startsWith('DG_') && terms[0] !== ZERO);

/**
 * A formula may be invariant in one case of the proof only, so those that a state of the runs
 * contradicts are left out. So are those about ghosts.
 */
export const invariantOf = (
  { steps }: Certificate,
  names: readonly Node[],
  states: readonly State[],
): Formula | undefined => {
  const holds = (p: Formula): boolean => {
    if (descendants([p]).size > MOST_NODES || !isMeasurable(p, names)) return false;
    const margin = compile(p, names);
    return states.every((x, i) => i % 4 > 0 || !(margin(x) < -1e-3 * (1 + Math.hypot(...x))));
  };
  const found = [steps.filter(({ rule }) => rule === 'I'), steps.filter(keepsAlongOde)]
    .map((some) => [...new Set(some.map(({ formulas }) => formulas[0]))])
    .map((candidates) => candidates.slice(0, MOST_CANDIDATES).filter(holds))
    .find((conjuncts) => conjuncts.length > 0);
  return found && and(found.slice(0, MOST_CONJUNCTS));
};
