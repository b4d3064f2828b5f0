import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fileStems, stemOf } from '../src';

it('keeps a plain name readable', () => {
  expect(fileStems(['Stopping', 'Open disk'])).toEqual(['Stopping', 'Open_disk']);
});

it('does not depend on the order of distinct names', () => {
  const names = ['a b', 'a_b', 'A b', 'a/b', '安全', '安定'];
  expect(fileStems(names.toReversed())).toEqual(fileStems(names).toReversed());
});

it('gives portable names that differ in more than case', () => {
  const awkward = fc.constantFrom(
    'a',
    'A',
    'a b',
    'a_b',
    '../a',
    '',
    'NUL',
    '-rf',
    'x'.repeat(300),
  );
  const property = fc.property(fc.array(fc.oneof(awkward, fc.fullUnicodeString())), (names) => {
    const stems = fileStems(names);
    expect(new Set(stems.map((stem) => stem.toLowerCase())).size).toBe(names.length);
    for (const stem of stems) {
      expect(stem).toMatch(/^(?!NUL$)[A-Za-z\d][\w+-]{0,100}$/);
      expect(stemOf(`${stem}.odecert.json`)).toBe(stem);
    }
  });
  fc.assert(property, { seed: 1 });
});
