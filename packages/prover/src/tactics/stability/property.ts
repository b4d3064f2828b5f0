/** What the properties of stability have in common. */
import type { Formula, Node } from '@odecert/certificate';
import type { Demand } from '../../candidates/stability/problem';
import type { SwitchedSystem } from '../../candidates/stability/switching';
import type { Fact } from '../../proof/fact';
import { isPlain } from '../../proof/formulas';
import type { Goal } from '../goal';
import type { Claim } from './claim';
import type { Verified } from './conditions';
import type { Setting } from './neighbourhoods';
import { Runs, type Enclosure } from './runs';
import type { Initial } from './starts';
import { restingOn, type Witnesses } from './unfolding';

/** A claim, read in one frame. */
export interface Reading extends Setting {
  readonly claim: Claim;
  readonly system: SwitchedSystem;
  readonly initial: Initial;
}

/** The witnesses, and the proof of the modality once they and the claim's assumptions are in the context. */
export interface Plan {
  readonly witnesses: Witnesses;
  readonly atModality: (goal: Goal) => Fact | undefined;
}

/** The way from Lyapunov functions to a claim. */
export interface Argument {
  readonly fall: Demand['fall'];
  readonly plan: (verified: Verified) => Plan | undefined;
}

/** A claim that has the form of the property. */
export interface Match {
  /** The part of the claim whose variables are to be small; by default, all that evolve but the clocks. */
  readonly small?: Node;
  readonly argument: (reading: Reading) => Argument | undefined;
}

export type Property = (claim: Claim, system: SwitchedSystem) => Match | undefined;

export const allRestingOn = (
  known: readonly Formula[],
  facts: readonly (Fact | undefined)[],
): Fact[] | undefined => {
  const kept = facts.flatMap((fact) => restingOn(known, fact) ?? []);
  return kept.length === facts.length ? kept : undefined;
};

/** The plan for a box over the switched system. */
export const byEnclosure = (
  { search, estimates, system, isParameter, parameters }: Reading,
  verified: Verified,
  witnesses: Witnesses,
  enclosure: Enclosure,
): Plan => ({
  witnesses,
  atModality: ({ context, formula }) => {
    const constants = context.filter((p) => isPlain(p) && isParameter(p));
    return new Runs(search, estimates, system, verified, enclosure, constants, parameters).prove(
      context,
      formula,
    );
  },
});
