import * as S from '@odecert/certificate';
import { DEFAULT_LIMITS, limitMessage } from '@odecert/certificate';
import { expect, it } from 'vitest';
import { metered, stepMeters } from '../src/meter';
import { normaliser } from '../src/normal-form';
import { checkStep } from '../src/replay';
import { validCases } from './conformance/valid';
import { step, term } from './notation';

const limits = { ...DEFAULT_LIMITS, work: 100 };
const PAST = limitMessage('work', limits);

it('counts time over all steps', () => {
  const next = stepMeters(limits);
  next().spend(60);
  next().spend(40);
  expect(() => next().spend(1)).toThrow(PAST);
});

it('counts memory in each step apart', () => {
  const next = stepMeters(limits);
  next().keep(400);
  const meter = next();
  meter.keep(100, 300);
  meter.keep(300);
  expect(() => meter.keep(0, 1)).toThrow(PAST);
});

it('turns a range error, and no other, into a refusal', () => {
  expect(metered(() => stepMeters(limits)().spend(101)).left).toEqual({
    condition: 'limit',
    parts: [PAST],
  });
  expect(() => metered(() => JSON.parse(''))).toThrow(SyntaxError);
});

it.each([
  ['exponent', 3, 'x^3', 'x^4'],
  ['digits', 38, '2^127', '2^128'],
  ['digits', 38, '-2^123', '-2^128'],
  ['digits', 38, '1/2^127', '0.5^128'],
  ['digits', 38, 'x^80', 'x^81'],
])('with a limit on %s of %i, normalises %s and not %s', (name, limit, within, past) => {
  const own = { ...DEFAULT_LIMITS, [name]: limit };
  const normalise = normaliser([], stepMeters(own)());
  expect(normalise(term(within)).terms).toHaveLength(1);
  expect(() => normalise(term(past))).toThrow(limitMessage(name, own));
});

/** What `work` is charged: `[operations, bytes kept, bytes of room]`. */
const charges = (work) => {
  const total = [0, 0, 0];
  const keep = (bytes, more = 0) => ((total[1] += bytes), (total[2] += more));
  work({ limits: DEFAULT_LIMITS, spend: (operations) => (total[0] += operations), keep });
  return total.map(Math.round).join(' ');
};

/** A certificate that is within the limit today must stay so, and every cost must stay paid for. */
it('charges these amounts', () => {
  const proofs = validCases().map(({ name, certificate: { steps } }) => [
    name,
    charges((meter) => steps.forEach((_, i) => checkStep(steps, i, meter))),
  ]);
  const atoms = S.sum(Array.from({ length: 100 }, (_, i) => S.variable(`x${i}`)));
  const terms = [term('(x/3^50-2^64*y+1/7^90)^3'), term('2^64/3^50+1/3^60'), atoms].map((a) => [
    S.print(a, 30),
    charges((meter) => normaliser([], meter)(a)),
  ]);
  expect(Object.fromEntries([...proofs, ...terms])).toMatchSnapshot();
});

/** Another order of propagation can cost the square of a clause's length more. */
it.each([
  ['true | !(a>0 & b>0 & c>0 & d>0)', '260'],
  ['c>0 | (!c>0 | c>0)', '140'],
  ['b>0 -> (b>0 & b>0) & b>0', '164'],
])('charges PROP for %s what the first release did', (conclusion, operations) => {
  const charged = charges((meter) => checkStep([step('PROP', {}, conclusion)], 0, meter));
  expect(charged.split(' ')[0]).toBe(operations);
});

it('charges BOUND the same for a product in either order', () => {
  const charged = (e) =>
    charges((meter) =>
      checkStep([step('BOUND', { terms: ['0', e], opaque: [...'xyz'] })], 0, meter),
    );
  expect(charged('0.25*(x+y+z)')).toBe(charged('(x+y+z)*0.25'));
});
