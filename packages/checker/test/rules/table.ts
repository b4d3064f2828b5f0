/** Runs one rule's table of accepted and refused steps. */
import { DEFAULT_LIMITS, ONE, print, test, TRUE, variable } from '@odecert/certificate';
import { describe, expect, it } from 'vitest';
import { stepMeters } from '../../src/meter';
import { checkStep } from '../../src/replay';
import { step } from '../notation';

const EXTRA = {
  premises: 0,
  variables: variable('w'),
  terms: ONE,
  formulas: TRUE,
  programs: test(TRUE),
  opaque: ONE,
};

/** The refusal of a step, if any. `from` lists the formulas that it takes as premises. */
const refusalOf = (rule, { from = [], ...data }, conclusion, change = (s) => s) => {
  const premises = [from].flat().map((text) => step('PROP', {}, text));
  const last = change(step(rule, { premises: premises.map((_, i) => i + 1), ...data }, conclusion));
  const steps = [step('PROP', {}), ...premises, last];
  return checkStep(steps, steps.length - 1, stepMeters(DEFAULT_LIMITS)()).left;
};

const label = (data, conclusion) =>
  JSON.stringify({ ...data, conclusion }, (_, value) => (value?.kind ? print(value) : value));

/**
 * `accepted` lists `[data, conclusion]`, and `refused` lists `[condition, data, conclusion]`. The
 * first accepted step is also refused with an item too many in any list that is not `open`.
 */
export const table = (rule, { accepted, refused, open = [] }) =>
  describe(rule, () => {
    for (const [data, conclusion] of accepted)
      it(`accepts ${conclusion}`, () => expect(refusalOf(rule, data, conclusion)).toBeUndefined());

    for (const [condition, data, conclusion] of refused)
      it(`refuses ${label(data, conclusion)}`, () => {
        const refusal = refusalOf(rule, data, conclusion);
        expect(refusal?.condition).toBe(condition);
        const texts = refusal.parts.map((part) => (part.kind ? print(part) : part));
        expect(texts.join('')).toMatchSnapshot();
      });

    it.each(Object.keys(EXTRA).filter((list) => !open.includes(list)))(
      'refuses extra %s',
      (list) => {
        const extended = (s) => ({ ...s, [list]: [...s[list], EXTRA[list]] });
        expect(refusalOf(rule, ...accepted[0], extended)?.condition).toBe('instance');
      },
    );
  });
