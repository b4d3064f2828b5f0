import { expect, it } from 'vitest';
import { fuzz } from '../../../scripts/fuzzing';

it.each([
  ['model', ['claim', 'error', 'unsupported']],
  ['json', ['malformed', 'proved', 'rejected']],
  ['proto', ['malformed', 'proved', 'rejected']],
])('every mutated %s input has a verdict or a clear error', (target, outcomes) =>
  expect(Object.keys(fuzz(target, 2000, 1))).toEqual(expect.arrayContaining(outcomes)),
);
