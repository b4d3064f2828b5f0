/**
 * Values of exp, sin and cos far from zero, from those at half the argument: exp(2y)=exp(y)²,
 * sin(2y)=2·sin(y)·cos(y) and cos(2y)=2·cos(y)²-1. The proof grows with the argument's logarithm.
 */
import { and, builtin, compare, numeral, product, sum } from '@odecert/certificate';
import type { BuiltinName, Formula, Term } from '@odecert/certificate';
import { Rational } from '../algebra/rational';
import { infer, type Fact } from '../proof/fact';
import { rationalTerm } from '../proof/ring';
import { above, below, centreOf, HALF, inside, nonNegative, radiusOf, type Band } from './bands';
import { magnitude, roundDown, roundUp, total, twoToThe } from './dyadic';
import type { Enclosures } from './enclosures';
import type { LemmaStore } from './lemma-store';
import { argumentOf } from './piece';
import type { Segment } from './segment';
import { pythagoras } from './taylor';

/** h(2y)=scale·g₁(y)·g₂(y)+shift */
interface Doubling {
  readonly factors: readonly [BuiltinName, BuiltinName];
  readonly scale: number;
  readonly shift: number;
}

const DOUBLINGS: Readonly<Record<string, Doubling>> = {
  exp: { factors: ['exp', 'exp'], scale: 1, shift: 0 },
  sin: { factors: ['sin', 'cos'], scale: 2, shift: 0 },
  cos: { factors: ['cos', 'cos'], scale: 2, shift: -1 },
};

/** Up to here, marching from zero is as short. */
export const NEAR: Rational = Rational.of(8);

const equationOf = (name: BuiltinName, x: Term, y: Term): Formula => {
  const { factors, scale, shift } = DOUBLINGS[name];
  const doubled = product([numeral(scale), ...factors.map((g) => builtin(g, y))]);
  return compare(builtin(name, x), '=', sum([doubled, numeral(shift)]));
};

const doublingLaw = (name: BuiltinName, x: Term, y: Term): Segment => {
  const names = name === 'exp' ? [name] : (['sin', 'cos'] as const);
  const equations = (u: Term, v: Term): Formula => and(names.map((h) => equationOf(h, u, v)));
  return {
    name: 'doubling formula',
    cuts: (t) => [
      ...(name === 'exp' ? [] : [pythagoras(product([t, y]))]),
      equations(product([t, x]), product([t, y])),
    ],
    goal: equations(x, y),
  };
};

/**
 * With centres α, β and radii r, s: a·b = α·β + β·(a-α) + α·(b-β) + (a-α)·(b-β), and
 * r·s ± (a-α)·(b-β) is half a sum of products of the bounds.
 */
const productBand = (
  f: Term,
  equation: Formula,
  { scale, shift }: Doubling,
  a: Band,
  b: Band,
): Band => {
  const k = Rational.of(scale);
  const centre = k.mul(centreOf(a)).mul(centreOf(b)).add(Rational.of(shift));
  const [ra, rb] = [a, b].map(radiusOf);
  const radius = k.mul(total([centreOf(b).abs().mul(ra), centreOf(a).abs().mul(rb), ra.mul(rb)]));
  const grid = magnitude(radius) - 4;
  const range = {
    term: f,
    low: roundDown(centre.sub(radius), grid),
    high: roundUp(centre.add(radius), grid),
  };
  const slacks = [centre.sub(radius).sub(range.low), range.high.sub(centre.add(radius))];
  const sides = [above, below];
  const lemmas = (): Fact[] =>
    sides.map((side, i) => {
      const linear = [
        [a, b],
        [b, a],
      ].map(([band, other]) => ({
        factors: [sides[centreOf(other).sign < 0 ? 1 - i : i](band)],
        weight: k.mul(centreOf(other).abs()),
      }));
      const mixed = [0, 1].map((j) => ({
        factors: [sides[j](a), sides[(i + j) % 2](b)],
        weight: k.mul(HALF),
      }));
      const cone = [...linear, ...mixed, { weight: slacks[i] }];
      return nonNegative(side(range), { cone, ideal: [[equation, numeral(1 - 2 * i)]] });
    });
  return { ...range, lemmas };
};

/** Bounds on a function at a number. The tolerance is in bits, and relative for exp. */
export const boundsAtNumber = (
  store: LemmaStore,
  enclosures: Enclosures,
  f: Term,
  bits: number,
): Band | undefined => {
  const known = new Map<Term, Band | undefined>();
  const at = (g: Term, precision: number): Band | undefined => {
    if (!known.has(g)) known.set(g, find(g, precision));
    return known.get(g);
  };
  const find = (g: Term, precision: number): Band | undefined => {
    const x = store.ring.polynomial(argumentOf(g)).constantTerm;
    if (g.kind !== 'builtin' || !(g.name in DOUBLINGS) || x.abs().compare(NEAR) <= 0)
      return enclosures.value(g, toleranceFor(g, x, precision));
    const [doubling, y] = [DOUBLINGS[g.name], rationalTerm(x.mul(HALF))];
    const [a, b] = doubling.factors.map((name) => at(builtin(name, y), precision + 2));
    if (a === undefined || b === undefined) return undefined;
    const band = productBand(g, equationOf(g.name, g.args[0], y), doubling, a, b);
    const derive = (laws: readonly Fact[]): Fact =>
      infer(inside(band), [...laws, ...a.lemmas(), ...b.lemmas(), ...band.lemmas()]);
    return {
      ...band,
      lemmas: () => store.from(inside(band), [doublingLaw(g.name, g.args[0], y)], derive),
    };
  };
  return at(f, bits);
};

/** Relative for exp, whose values span many orders of magnitude, and absolute for the others. */
export const toleranceFor = (f: Term, x: Rational, bits: number): Rational => {
  const isExponential = f.kind === 'builtin' && f.name === 'exp';
  return twoToThe((isExponential ? Math.floor(x.toNumber() * Math.LOG2E) : 0) - bits);
};
