/** A forgery is valid but for its one condition: a checker that waives that condition accepts it. */
import { DEFAULT_LIMITS } from '@odecert/certificate';
import { expect, it, vi } from 'vitest';
import { replay } from '../../src/replay';
import { FORGERIES } from './forgeries';

const waiver = vi.hoisted(() => ({ conditions: [] }));

vi.mock('../../src/refusal', async (original) => {
  const refusal = await original();
  const demand = (holds, condition, ...parts) =>
    refusal.demand(holds || waiver.conditions.includes(condition), condition, ...parts);
  return { ...refusal, demand };
});

it.each(FORGERIES.filter(({ waive, condition }) => waive !== null && condition !== 'format'))(
  '$name',
  ({ certificate, condition, waive = [condition] }) => {
    waiver.conditions = waive;
    expect(replay(certificate, DEFAULT_LIMITS).left).toBeUndefined();
  },
);
