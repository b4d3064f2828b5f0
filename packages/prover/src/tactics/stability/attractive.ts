/**
 * Attractivity in a uniform time, for the runs that last so long:
 * \exists T (T>=0 & \forall x (|x|<del -> [t:=0; system](t>=T -> |x|<eps))).
 */
import { compare, negate, or, type Formula, type Variable } from '@odecert/certificate';
import { assume, cut, infer } from '../../proof/fact';
import { opposite, shapeOf } from '../../proof/formulas';
import { mentions } from '../../proof/variables';
import { isRunning } from '../../rules/stability/envelope';
import { atMost } from '../../rules/stability/estimates';
import { descentTo, trap } from '../../rules/stability/levels';
import { existentialIn } from './claim';
import { ballInside, follows } from './neighbourhoods';
import { allRestingOn, byEnclosure, type Argument, type Property, type Reading } from './property';
import type { Enclosure } from './runs';
import { startIn, trapInside } from './starts';

/** The postcondition is early | close. */
interface Deadline {
  readonly clock: Variable;
  readonly time: Variable;
  readonly early: Formula;
  readonly close: Formula;
}

const comesClose = (
  reading: Reading,
  { clock, time, early, close }: Deadline,
): Argument | undefined => {
  const { estimates, claim, initial } = reading;
  const target = ballInside(reading, close);
  if (target === undefined) return undefined;
  const plan: Argument['plan'] = (verified) => {
    const { functions, measures } = verified;
    const start = startIn(reading, verified, initial, trapInside(reading, verified, []));
    if (start === undefined) return undefined;
    const level = trap(estimates, measures, [target.radius]);
    const descent = descentTo(estimates, functions, start.ceiling, level.ceiling, clock);
    const late = opposite(early);
    const reached = follows(
      reading,
      [late, compare(time, '=', descent.wait.term)],
      atMost(descent.wait.term, clock),
    );
    if (reached === undefined) return undefined;
    const { clocks, caps } = start.envelope;
    const enclosure: Enclosure = {
      envelope: { ...start.envelope, clocks: [...clocks, clock], caps: [...caps, descent.cap] },
      initially: (known) => {
        const zero = [clock, negate(clock)].flatMap(
          (t) =>
            follows(
              reading,
              known.filter((p) => mentions(p, [clock])),
              isRunning(t),
            ) ?? [],
        );
        const young = measures.map(({ majorant }) =>
          cut(descent.initially(majorant), [...start.facts, ...zero]),
        );
        return allRestingOn(known, [...start.facts, ...zero, ...young]);
      },
      finally: (measure) => {
        const low = cut(descent.finally(measure.value), [reached]);
        const inside = cut(target.fact, [cut(level.inside(measure, target.radius), [low])]);
        return infer(claim.post, [inside, assume(late)], [late]);
      },
    };
    return byEnclosure(
      reading,
      verified,
      new Map([...start.witnesses, [time, descent.wait]]),
      enclosure,
    );
  };
  return { fall: 'definite', plan };
};

export const uniformAttractivity: Property = (claim, { clocks }) => {
  const shape = shapeOf(claim.post);
  const parts = claim.modal.kind === 'box' && shape.kind === 'or' ? shape.parts : [];
  const early = parts.find((p) => mentions(p, clocks));
  const [clock, time] = [
    clocks.find((t) => early && mentions(early, [t])),
    early && existentialIn(claim, early),
  ];
  if (early === undefined || clock === undefined || time === undefined) return undefined;
  const close = or(parts.filter((p) => p !== early));
  return {
    small: close,
    argument: (reading) => comesClose(reading, { clock, time, early, close }),
  };
};
