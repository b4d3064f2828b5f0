/** Climbing ladders of candidates: the strongest rung of each that can be proved. */
import type { Constraint } from '../../algebra/constraint';
import type { Fuel } from '../../fuel/fuel';
import { leaks, seemsInitial, seemsSafe } from './induction';
import type { Ladder } from './levels';
import type { Reach } from './reach';
import { seemsImplied } from './region';
import type { Subsystem } from './subsystem';

/** On one ladder, in one pass. */
const MOST_ATTEMPTS = 2;

/** Only a rung that is new and passes the numerical tests gets an attempt. */
const strongestRung = (
  system: Subsystem,
  reach: Reach,
  ladder: Ladder,
  isProvable: (rung: Constraint) => boolean,
): Constraint | undefined => {
  let attempts = 0;
  for (const rung of ladder) {
    if (attempts === MOST_ATTEMPTS || seemsImplied(rung, system.domain, system.rates.length)) break;
    if (leaks(system, reach, rung) || !seemsInitial(system, reach, rung)) continue;
    if (isProvable(rung)) return rung;
    attempts++;
  }
  return undefined;
};

/** The system with a rung of each ladder in its domain, as far as they hold and until it seems safe. */
export const climb = (
  start: Subsystem,
  reach: Reach,
  ladders: readonly Ladder[],
  isProvable: (rung: Constraint) => boolean,
  fuel: Fuel,
): Subsystem => {
  const open = new Set(ladders.map((ladder) => ladder.filter((c) => !reach.refutes(c))));
  let system = start;
  let wasSafe: boolean | undefined;
  for (let before: Subsystem | undefined; before !== system;) {
    before = system;
    for (const ladder of open) {
      if (fuel.isSpent) return system;
      const rung = strongestRung(system, reach, ladder, isProvable);
      if (rung === undefined) continue;
      open.delete(ladder);
      system = { ...system, domain: [...system.domain, rung] };
      if (!(wasSafe ??= seemsSafe(start)) && seemsSafe(system)) return system;
    }
  }
  return system;
};
