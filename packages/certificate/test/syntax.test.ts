import { expect, it } from 'vitest';
import { memoised, numeral, valueOf, variable } from '../src';

it('remembers a result for each node apart, even an undefined one', () => {
  const nodes = Array.from({ length: 100 }, (_, i) => variable(`x${i}`));
  const results = nodes.map((_, i) => (i % 3 === 0 ? undefined : i));
  const visited = [];
  const result = memoised((node) => results[visited.push(node) - 1]);
  expect(nodes.map(result)).toEqual(results);
  expect(nodes.map(result)).toEqual(results);
  expect(visited).toEqual(nodes);
});

it('keeps apart the values of long numerals that differ in one digit', () => {
  const numbers = [0n, 1n, 0n, 1n].map((last) => 10n ** 200n + last);
  expect(numbers.map((n) => valueOf(numeral(n)).numerator)).toEqual(numbers);
});
