/** Random syntax, and the property that whatever a rule accepts of it is true. */
import * as S from '@odecert/certificate';
import fc from 'fast-check';
import { expect } from 'vitest';
import { stepMeters } from '../../src/meter';
import { AXIOMS } from '../../src/rules';
import { step } from '../notation';
import { holds } from './evaluator';

export const of = (make, ...parts) => fc.tuple(...parts).map((args) => make(...args));
export const variables = (names) => fc.constantFrom(...[...names].map(S.variable));
export const integers = (min, max) => fc.integer({ min, max }).map((n) => S.numeral(n));
export const relations = fc.constantFrom(...S.RELATIONS);

/** Trees of at most the given depth. `branches` is given the trees one level lower. */
export const trees = (leaves, branches, depth) =>
  depth === 0 ? leaves : fc.oneof(leaves, ...branches(trees(leaves, branches, depth - 1)));

export const ringOperations = (a) => [
  of(S.sum, fc.array(a, { minLength: 2, maxLength: 3 })),
  of(S.product, fc.array(a, { minLength: 2, maxLength: 3 })),
  of(S.negate, a),
  of(S.power, a, fc.nat(3)),
];

export const connectives = (p) => [
  of(S.not, p),
  ...[S.and, S.or].map((make) => of(make, fc.array(p, { minLength: 2, maxLength: 3 }))),
  ...[S.implies, S.iff].map((make) => of(make, p, p)),
];

/** What the rule derives from the data, if it accepts them. */
export const derived = (rule, data) =>
  AXIOMS[rule]({ ...step(rule, {}, S.TRUE), ...data }, stepMeters(S.DEFAULT_LIMITS)()).right;

/**
 * Each accepted instance holds in each of the states, given that its premises hold in all of them.
 * A fair share must be accepted, so that the property says something.
 */
export const expectSound = (rule, M, data, states, count) => {
  const everywhere = (p) => states.every((state) => holds(M, p, state));
  const accepted = fc
    .sample(data, { seed: 1, numRuns: count })
    .filter(({ premises = [] }) => premises.every(everywhere))
    .flatMap((instance) => derived(rule, instance) ?? []);
  expect(accepted.length).toBeGreaterThanOrEqual(count / 20);
  expect(accepted.filter((p) => !everywhere(p)).map((p) => S.print(p))).toEqual([]);
};

/** Every state that gives the named variables some of the values. */
export const allStates = (names, values) =>
  [...names].reduce(
    (states, x) => states.flatMap((s) => values.map((v) => ({ ...s, [x]: v }))),
    [{}],
  );
