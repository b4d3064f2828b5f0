/** What a search for Lyapunov functions is given. */
import type { Formula, Node } from '@odecert/certificate';
import type { Frame } from '../../rules/stability/frame';
import type { Plant } from './plant';
import type { SwitchedSystem } from './switching';

/** What a claim needs of its Lyapunov functions. */
export interface Demand {
  /** Whether it is enough that they work near the centre. */
  readonly isLocal: boolean;
  /** That they do not rise, that their derivatives are negative definite, or that they decay exponentially. */
  readonly fall: 'weak' | 'definite' | 'exponential';
}

export interface Problem {
  readonly frame: Frame;
  readonly system: SwitchedSystem;
  /** Whether no run can change a term or a formula, and the assumptions of which that is so. */
  readonly isParameter: (node: Node) => boolean;
  readonly parameters: readonly Formula[];
  readonly plant: Plant;
  readonly demand: Demand;
}
