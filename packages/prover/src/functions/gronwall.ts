/**
 * How far functions y(z) stray from polynomials p(z) that nearly solve their ODE y'=F(y), for -1≤z≤1.
 *
 * The errors e=y-p obey e'=A·e+r, where r=F(p)-p' is the defect, and A is the Jacobian of F at (y+p)/2,
 * since F is at most quadratic. For U=|e|²+c, bounds on A and r give U'≤(n/4)·U. So (3-z)ⁿ·U never
 * rises, and U grows by at most 2ⁿ. That is Grönwall's lemma, with a polynomial for the exponential, so
 * that DI proves it without a ghost.
 */
import {
  compare,
  equation,
  implies,
  minus,
  negate,
  numeral,
  ode,
  ONE,
  power,
  product,
  sum,
  ZERO,
} from '@odecert/certificate';
import type { Formula, Term } from '@odecert/certificate';
import type { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { LEIBNIZ } from '../proof/axioms';
import { assume, infer, type Fact } from '../proof/fact';
import { rationalTerm } from '../proof/ring';
import { freshCopies, substitute, swap } from '../proof/variables';
import { differentialInvariant } from '../rules/darboux';
import { differentialCut } from '../rules/domains';
import { under } from '../rules/modalities';
import { swapped } from '../rules/renaming';
import { restate, signForm } from '../rules/signs';
import { above, below, HALF, inside, nonNegative, polynomialIn, within } from './bands';
import type { Band, Range, Summand } from './bands';
import { greatest, magnitude, roundUp, shortAbove, total, twoToThe } from './dyadic';
import { onArrival } from './segment';
import type { TaylorModels } from './taylor-models';

export interface Approximation {
  readonly models: TaylorModels;
  readonly functions: readonly Term[];
  /** Their derivatives with respect to z. */
  readonly rates: readonly Polynomial[];
  /** The coefficients of each p. */
  readonly polynomials: readonly (readonly Rational[])[];
}

/** U'≤(exponent/4)·U */
export interface Growth {
  readonly errors: readonly Term[];
  readonly defect: Rational;
  readonly exponent: number;
  /** The c in U. */
  readonly offset: Rational;
  readonly energy: Term;
  readonly derivative: Term;
  /** The inequality, and what proves it for -1≤z≤1. */
  readonly formula: Formula;
  readonly lemmas: () => Fact[];
}

const QUARTER = Rational.of(1, 4);

/** β·(a²+b²) - 2·s·a·b, where |s|≤β, times the weight. */
const crossTerm = (s: Range, a: Term, b: Term, weight: Rational = Rational.ONE): Summand[] => [
  { factors: [below(s)], base: sum([a, b]), weight: weight.mul(HALF) },
  { factors: [above(s)], base: minus(a, b), weight: weight.mul(HALF) },
];

/** The defect is taken to be no less than `leastDefect`, which is positive. */
export const growthOf = (
  { models, functions: ys, rates, polynomials }: Approximation,
  leastDefect: Rational,
): Growth => {
  const { ring, z } = models;
  const ps = polynomials.map((cs) => polynomialIn(cs, z));
  const slopes = polynomials.map((cs) =>
    polynomialIn(
      cs.slice(1).map((c, k) => c.mul(Rational.of(k + 1))),
      z,
    ),
  );
  const errors = ys.map((y, j) => minus(y, ps[j]));
  const midpoints = ys.map((y, j) => product([numeral(1, 2n), sum([y, ps[j]])]));
  const partial = (j: number, k: number): Polynomial => rates[j].derivative(ring.indexOf(ys[k]));
  const symmetric = (j: number, k: number): Term =>
    substitute(ring.term(partial(j, k).add(partial(k, j))), ys, midpoints);
  const diagonal = ys.map((_, j) => models.range(symmetric(j, j)));
  const couplings = ys.flatMap((_, j) =>
    ys.slice(0, j).map((__, k) => ({ j, k, band: models.size(symmetric(j, k)) })),
  );
  const defectTerms = rates.map((rate, j) => minus(substitute(ring.term(rate), ys, ps), slopes[j]));
  const defect = shortAbove(greatest(...defectTerms.map((r) => models.size(r, leastDefect).high)));
  const defects = defectTerms.map((r) => models.size(r, defect));

  // With δ=4·defect, 2·r·e ≤ (e²+δ²)/4.
  const delta = defect.div(QUARTER);
  const rows = diagonal.map(({ high }, i) =>
    total([
      QUARTER,
      high,
      ...couplings.flatMap(({ j, k, band }) => (i === j || i === k ? band.high : [])),
    ]),
  );
  const exponent = Math.max(1, roundUp(greatest(...rows).div(QUARTER), 0).toNumber());
  const rate = Rational.of(exponent, 4);
  const forcing = delta.pow(2).mul(Rational.of(ys.length, 4));
  const offset = shortAbove(forcing.div(rate));
  const energy = sum([...errors.map((e) => power(e, 2)), rationalTerm(offset)]);
  const derivative = sum(
    errors.map((e, j) => product([numeral(2), e, minus(ring.term(rates[j]), slopes[j])])),
  );
  const formula = compare(derivative, '<=', product([rationalTerm(rate), energy]));
  const lemmas = (): Fact[] => [
    ...[...diagonal, ...couplings.map(({ band }) => band), ...defects].flatMap((b) => b.lemmas()),
    nonNegative(formula, {
      cone: [
        ...errors.flatMap((e, j) => [
          { factors: [below(diagonal[j])], base: e },
          { weight: rate.sub(rows[j]), base: e },
          ...crossTerm(defects[j], e, rationalTerm(delta), delta.inverse()),
        ]),
        ...couplings.flatMap(({ j, k, band }) => crossTerm(band, errors[j], errors[k])),
        { weight: rate.mul(offset).sub(forcing) },
      ],
    }),
  ];
  return { errors, defect, exponent, offset, energy, derivative, formula, lemmas };
};

/** The summand times U. */
const timesEnergy = ({ errors, offset }: Growth, summand: Summand): Summand[] => {
  const { base = ONE, weight = Rational.ONE } = summand;
  return [
    ...errors.map((e) => ({ ...summand, base: product([base, e]) })),
    { ...summand, weight: weight.mul(offset) },
  ];
};

/** U≤2ⁿ·initial for -1≤z≤1, from lemmas that give U≤initial at z=-1. */
const energyBound = (
  { z, unit }: TaylorModels,
  growth: Growth,
  initial: Rational,
  atFirst: readonly Fact[],
): Fact[] => {
  const { energy, derivative, exponent: n } = growth;
  const b = minus(numeral(3), z);
  const positive = compare(b, '>=', ZERO);
  const weighted = (k: number, factor: Formula, weight: Rational = Rational.ONE): Summand => ({
    factors: k % 2 === 0 ? [factor] : [factor, positive],
    base: power(b, k >> 1),
    weight,
  });
  /** |bⁿ-endⁿ|, where the side of the unit range says |b-end|≥0. */
  const powerGap = (side: Formula, end: number, weight: Rational): Summand[] =>
    Array.from({ length: n }, (_, k) =>
      weighted(k, side, weight.mul(Rational.of(end).pow(n - 1 - k))),
    );
  const isPositive = nonNegative(positive, {
    cone: [{ factors: [below(unit)] }, { weight: Rational.of(2) }],
  });

  const level = initial.mul(twoToThe(2 * n));
  const invariant = compare(minus(rationalTerm(level), product([power(b, n), energy])), '>=', ZERO);
  const falls = compare(
    minus(product([numeral(n), power(b, n - 1), energy]), product([power(b, n), derivative])),
    '>=',
    ZERO,
  );
  const [end] = freshCopies([z], [invariant]);
  const [first, early] = [compare(z, '=', rationalTerm(unit.low)), compare(z, '<=', end)];
  const [begun, ended] = [above, below].map((side) => swap(side(unit), [z], [end]));
  const system = ode([equation(z, ONE)], early);
  const bounded = nonNegative(below(unit), { cone: [{ factors: [early] }, { factors: [ended] }] });
  const premise = infer(falls, [
    ...[above(unit), early, ended].map(assume),
    ...[bounded, isPositive, ...growth.lemmas()],
    nonNegative(falls, {
      cone: [
        ...timesEnergy(growth, weighted(n - 1, above(unit), Rational.of(n, 4))),
        weighted(n, growth.formula),
      ],
    }),
  ]);
  const started = signForm(above(unit));
  const ticks = compare(ONE, '>=', ZERO);
  const onwards = differentialInvariant(
    system,
    started,
    infer(ticks, [nonNegative(ticks, { cone: [{}] })]),
  );
  const always = differentialCut(
    system,
    [under(system, [onwards], restate(above(unit), assume(started)))],
    (restriction) => differentialInvariant(restriction, invariant, premise),
  );
  const atStart = [
    ...[first, begun, ended].map(assume),
    ...[bounded, isPositive, ...atFirst],
    ...[started, above(unit)].map((p) => nonNegative(p, { ideal: [[first, ONE]] })),
    nonNegative(early, { cone: [{ factors: [begun] }], ideal: [[first, numeral(-1)]] }),
    nonNegative(invariant, {
      cone: [
        weighted(n, compare(energy, '<=', rationalTerm(initial))),
        ...powerGap(above(unit), 4, initial),
      ],
    }),
  ];
  const there = infer(swap(invariant, [z], [end]), [
    assume(invariant),
    assume(compare(z, '=', end)),
    LEIBNIZ(z, end, invariant),
  ]);
  const starts = [started, invariant, early].map((p) => infer(p, atStart));
  const everywhere = swapped(onArrival(rationalTerm(unit.low), always, there, starts), [z], [end]);
  const shrink = twoToThe(-n);
  return [
    everywhere,
    isPositive,
    nonNegative(compare(energy, '<=', rationalTerm(initial.mul(twoToThe(n)))), {
      cone: [
        { factors: [invariant], weight: shrink },
        ...powerGap(below(unit), 2, shrink).flatMap((summand) => timesEnergy(growth, summand)),
      ],
    }),
  ];
};

/** A short number whose square is at least x. */
const rootAbove = (x: Rational): Rational => {
  const half = magnitude(x) >> 1;
  const scaled = Math.sqrt(x.mul(twoToThe(-2 * half)).toNumber());
  return Rational.of(Math.ceil(scaled * 32) + 1, 32).mul(twoToThe(half));
};

/** The bound on every error, and for each the theorem that -1≤z≤1 implies it. */
export const errorBound = (
  models: TaylorModels,
  growth: Growth,
  /** Symmetric bands for the errors, which hold where z=-1. */
  starts: readonly Band[],
): { error: Rational; theorems: () => Fact[] } => {
  const { errors, energy, offset, exponent } = growth;
  const squares = total([offset, ...starts.map(({ high }) => high.pow(2))]);
  const initial = shortAbove(squares);
  const final = initial.mul(twoToThe(exponent));
  const error = rootAbove(final);
  const theorems = (): Fact[] => {
    const lemmas = energyBound(models, growth, initial, [
      ...starts.flatMap((start) => start.lemmas()),
      nonNegative(compare(energy, '<=', rationalTerm(initial)), {
        cone: [
          ...starts.map((s) => ({ factors: [above(s), below(s)] })),
          { weight: initial.sub(squares) },
        ],
      }),
    ]);
    // 2·ε·(ε±e) = (ε±e)² + (ε²-e²)
    const weight = HALF.div(error);
    return errors.map((e, j) => {
      const range = within(e, error);
      const sides = [e, negate(e)].map((signed, i) =>
        nonNegative([above, below][i](range), {
          cone: [
            ...[sum([rationalTerm(error), signed]), ...errors.toSpliced(j, 1)].map((base) => ({
              base,
              weight,
            })),
            { factors: [compare(energy, '<=', rationalTerm(final))], weight },
            { weight: error.pow(2).sub(final).add(offset).mul(weight) },
          ],
        }),
      );
      const assumed = lemmas.flatMap(({ given }) => given);
      return infer(implies(inside(models.unit), inside(range)), [...lemmas, ...sides], assumed);
    });
  };
  return { error, theorems };
};
