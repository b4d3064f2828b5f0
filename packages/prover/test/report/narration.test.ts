import { print } from '@odecert/certificate';
import { expect, it } from 'vitest';
import { highlight } from '../../src/report/narration';
import { term } from '../derivation';

it.each([
  ['IVT', ['x-1'], 'split the run where x-1 first reaches 0'],
  ['AGREE', ['1', '-y'], 'along every run, the right-hand sides equal 1, -y'],
  ['BOUND', ['0', 'x', 'x*y'], 'interval arithmetic puts 2 terms between -1 and 1'],
])('tells what a step of %s does', (rule, terms, text) =>
  expect(highlight({ rule, terms: terms.map(term), formulas: [] }, (e) => print(e))).toBe(text),
);
