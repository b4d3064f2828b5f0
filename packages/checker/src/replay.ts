/** Replays a decoded certificate, step by step. */
import { print, printable } from '@odecert/certificate';
import type { Certificate, Formula, Limits, Step } from '@odecert/certificate';
import * as E from 'fp-ts/lib/Either.js';
import { ending } from './ending';
import { metered, stepMeters, type Meter } from './meter';
import { demand, refuse, type Checked, type Condition, type Refusal } from './refusal';
import { AXIOMS } from './rules';

export interface Rejection {
  readonly condition: Condition;
  readonly message: string;
}

const SHOWN_CHARACTERS = 400;

const shown = (part: Refusal['parts'][number]): string =>
  typeof part === 'string' ? part : print(part, SHOWN_CHARACTERS);

const rejected = (place: string, { condition, parts }: Refusal): E.Either<Rejection, never> =>
  E.left({ condition, message: place + parts.map(shown).join('') });

/** Whether one step follows from the conclusions of its premises. */
export const checkStep = (
  steps: readonly Step[],
  position: number,
  meter: Meter,
): Checked<void> => {
  const step = steps[position];
  if (!step.premises.every((i) => i >= 0 && i < position))
    return refuse('premise', 'a premise is not an earlier step');
  if (step.witness !== undefined && step.rule !== 'REAL')
    return refuse('instance', 'the rule takes no witness');
  const premises = step.premises.map((i) => steps[i].conclusion);
  const concludes = (p: Formula): Checked<void> =>
    demand(p === step.conclusion, 'conclusion', 'the rule gives ', p, ', not ', step.conclusion);
  return E.flatMap(AXIOMS[step.rule]({ ...step, premises }, meter), concludes);
};

/** The certificate, if every step holds and the last one settles the certificate's own claim. */
export const replay = (
  certificate: Certificate,
  limits: Limits,
): E.Either<Rejection, Certificate> => {
  const { steps, labels } = certificate;
  const nextMeter = stepMeters(limits);
  for (const [position, { rule, label }] of steps.entries()) {
    const checked = metered(() => checkStep(steps, position, nextMeter()));
    if (E.isLeft(checked)) {
      const within = label === undefined ? '' : `, in ${printable(labels[label].rule)}`;
      return rejected(`at step ${position} (${rule}${within}): `, checked.left);
    }
  }
  const ended = metered(() => ending(certificate, nextMeter()));
  return E.isLeft(ended) ? rejected('', ended.left) : E.right(certificate);
};
