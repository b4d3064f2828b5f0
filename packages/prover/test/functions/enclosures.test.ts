import { readModel } from '@odecert/certificate';
import { expect, it } from 'vitest';
import { Rational } from '../../src/algebra/rational';
import { inside } from '../../src/functions/bands';
import { boundsAtNumber } from '../../src/functions/doubling';
import { Enclosures } from '../../src/functions/enclosures';
import { evaluator } from '../../src/functions/evaluation';
import { LemmaStore } from '../../src/functions/lemma-store';
import { infer } from '../../src/proof/fact';
import { Ring } from '../../src/proof/ring';
import { expectProves } from '../derivation';

const CHAINS = `
  implicit Real sh(Real s), ch(Real s) = {{sh:=0; ch:=1; s:=0;}; {sh'=ch, ch'=sh, s'=1}};
  implicit Real w(Real s) = {{w:=1; s:=0;}; {w'=cos(s)*w, s'=1}};`;

const term = (text) =>
  readModel(`Definitions ${CHAINS} End. Problem ${text}=0 End.`, 'test')[0].claim.args[0];

it.each([
  ['exp(x)', Math.exp, -1, 1.5],
  ['sin(x)', Math.sin, 2.5, 3.5],
  ['cos(x*y+1)', Math.cos, -2, -1],
  ['tanh(x)', Math.tanh, -0.5, 1],
  ['arctan(x)', Math.atan, 3, 4],
  ['ch(x)', Math.cosh, -1.25, 0],
  ['w(x)', (x) => Math.exp(Math.sin(x)), 0.5, 1],
])('%s has a checked enclosure, which holds the true values', (text, h, low, high) => {
  const tolerance = Rational.of(1, 2 ** 14);
  const [from, to] = [low, high].map((end) => Rational.fromNumber(end));
  const found = new Enclosures().over(term(text), from, to, { tolerance, mostDegree: 24 });
  expect(found.error.compare(tolerance)).toBeLessThanOrEqual(0);
  for (let x = low; x <= high; x += 1 / 16) {
    const offset = x - found.centre.toNumber();
    const value = found.coefficients.reduceRight((rest, c) => rest * offset + c.toNumber(), 0);
    expect(Math.abs(value - h(x))).toBeLessThanOrEqual(found.error.toNumber());
  }
  const theorem = found.derive();
  expectProves(theorem, theorem.formula);
});

it.each([
  ['exp(1/3)', Math.exp(1 / 3)],
  ['exp(-70)', Math.exp(-70)],
  ['sin(-41)', Math.sin(-41)],
  ['cos(20)', Math.cos(20)],
])('%s has checked bounds, close to its value', (text, value) => {
  const band = boundsAtNumber(new LemmaStore(new Ring()), new Enclosures(), term(text), 20);
  const [low, high] = [band.low, band.high].map((end) => end.toNumber());
  expect(low <= value && value <= high).toBe(true);
  expect((high - low) / Math.abs(value)).toBeLessThan(1e-4);
  expectProves(infer(inside(band), band.lemmas()), inside(band));
});

it('evaluates implicit functions on both sides of their initial point', () => {
  const value = evaluator(term('sh(w(x))-ch(x)'), [term('x')]);
  for (const x of [-2.3, 0, 0.01, 4])
    expect(value([x])).toBeCloseTo(Math.sinh(Math.exp(Math.sin(x))) - Math.cosh(x), 7);
});
