/** Stability: \exists del (del>0 & \forall x (|x|<del -> [system]|x|<eps)). */
import { cut } from '../../proof/fact';
import type { Trap } from '../../rules/stability/levels';
import { fixedIn, existentialIn } from './claim';
import { ballInside } from './neighbourhoods';
import { allRestingOn, byEnclosure, type Argument, type Property, type Reading } from './property';
import { startIn, trapInside } from './starts';

const staysClose = (reading: Reading): Argument | undefined => {
  const target = reading.initial.delta && ballInside(reading, reading.claim.post);
  if (target === undefined) return undefined;
  const plan: Argument['plan'] = (verified) => {
    const level = trapInside(reading, verified, [target.radius]) as Trap;
    const start = startIn(reading, verified, reading.initial, level);
    if (start === undefined) return undefined;
    return byEnclosure(reading, verified, start.witnesses, {
      envelope: start.envelope,
      initially: (known) => allRestingOn(known, start.facts),
      finally: (measure) => cut(target.fact, [level.inside(measure, target.radius)]),
    });
  };
  return { fall: 'weak', plan };
};

export const stability: Property = (claim) => {
  const { existentials, modal, post } = claim;
  const fits =
    modal.kind === 'box' &&
    existentials.length === 1 &&
    !existentialIn(claim, post) &&
    !fixedIn(claim)(post);
  return fits ? { small: post, argument: staysClose } : undefined;
};
