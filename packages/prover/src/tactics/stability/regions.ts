/** Conditions on the start that every mode keeps. Lyapunov's conditions need hold only where they do. */
import { and, box, type Formula } from '@odecert/certificate';
import { whileIn, type Mode, type SwitchedSystem } from '../../candidates/stability/switching';
import type { Fact } from '../../proof/fact';
import { prove, sharing } from '../tactic';
import type { Setting } from './neighbourhoods';

export interface KeptMode extends Mode {
  /** The box over the ODE of those of its conditions that the ODE could change, assuming the conditions. */
  readonly kept?: Fact;
}

export interface Confined extends SwitchedSystem {
  readonly modes: readonly KeptMode[];
}

/** The system with the formulas among the conditions of its modes, if each ODE keeps them. */
export const confinedTo = (
  { search, parameters }: Setting,
  system: SwitchedSystem,
  region: readonly Formula[],
): Confined | undefined => {
  const modes: KeptMode[] = [];
  for (const mode of system.modes) {
    const kept = prove(
      sharing(search, 0.2),
      [...parameters, ...whileIn(mode), ...region],
      box(mode.system, and(region)),
    );
    if (kept === undefined) return undefined;
    const [conditions, resting] = [
      [...mode.conditions, ...region],
      mode.resting && [...mode.resting, ...region],
    ];
    modes.push({ ...mode, conditions, resting, kept });
  }
  const switches = system.switches.map((jump) => ({ ...jump, guard: [...jump.guard, ...region] }));
  return { ...system, modes, switches, standing: [...system.standing, ...region] };
};
