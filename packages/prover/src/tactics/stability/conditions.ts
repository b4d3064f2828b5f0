/** Lyapunov's conditions for a candidate: in each mode it is positive definite, and it falls. */
import { product, ZERO, type Formula, type Term, type Variable } from '@odecert/certificate';
import { Rational } from '../../algebra/rational';
import type { Dwell } from '../../candidates/stability/dwell';
import type { Problem } from '../../candidates/stability/problem';
import type { Candidate } from '../../candidates/stability/lyapunov-functions';
import { regionOf } from '../../candidates/stability/plant';
import { whileIn, type Mode } from '../../candidates/stability/switching';
import { assume, cut, type Fact } from '../../proof/fact';
import { rationalTerm } from '../../proof/ring';
import { mentions } from '../../proof/variables';
import { Field } from '../../rules/field';
import type { Bound, Comparisons, Definite } from '../../rules/stability/comparison';
import { isRunning, type Fall, type Lyapunov, type Measure } from '../../rules/stability/envelope';
import { atMost, type Positive } from '../../rules/stability/estimates';

import { definite as definiteness, farFromZero, nonnegative } from './definite';
import type { Setting } from './neighbourhoods';
import type { KeptMode } from './regions';
import { Signs } from './signs';
import { withoutCosines } from './simplification';

export interface ModeFunction extends Lyapunov {
  readonly mode: KeptMode;
  /** U is this function, times the factor of the dwell if there is one. */
  readonly base: Term;
  readonly dwell?: Dwell;
  /** U<=majorant, if that holds throughout the mode. */
  readonly majorised?: Fact;
}

export interface Verified {
  readonly functions: readonly ModeFunction[];
  /** The functions, and before them N if there is a loop, for the runs that enter no mode. */
  readonly measures: readonly Measure[];
  /** The facts assume that these are not negative. */
  readonly timers: readonly Variable[];
  /** If the facts assume N<=radius. */
  readonly radius?: Positive;
}

/** The multiples of N that are tried as majorants, and the rates that are tried for a decay. */
const MULTIPLES = [4, 2 ** 20, 2 ** 10].map((k) => Rational.of(k));
const RATES = [2 ** 4, 2 ** 10, 2 ** 16].map((k) => Rational.of(1, k));

class Conditions {
  constructor(
    private readonly estimates: Comparisons,
    private readonly signs: Signs,
    private readonly problem: Problem,
  ) {}

  of(mode: Mode, base: Term, dwell?: Dwell): ModeFunction | undefined {
    const { estimates, signs } = this;
    const { parameters, demand, system } = this.problem;
    const isQuadratic = demand.fall === 'exponential';
    const given = [
      ...parameters,
      ...system.timers.filter((s) => mentions(base, [s])).map(isRunning),
    ];
    const known = [...given, ...whileIn(mode)];
    const definite = definiteness(signs, base, [...given, ...regionOf(mode)], isQuadratic);
    if (definite === undefined) return undefined;
    if (dwell !== undefined)
      return this.isRegular(base) ? this.timed(mode, definite, dwell, known) : undefined;
    const fall = this.fallOf(mode, base);
    const steep = demand.fall === 'weak' ? undefined : farFromZero(signs, fall, known, isQuadratic);
    if (demand.fall !== 'weak' && steep === undefined) return undefined;
    const falls =
      steep && !steep.beyond ? estimates.sign(steep.definite) : nonnegative(signs, fall, known);
    if (falls === undefined) return undefined;
    const weak = { mode, base, value: base, definite, falls, ...this.majorantOf(base, known) };
    if (steep === undefined) return weak;
    const descent = weak.majorised && { ...steep, majorised: weak.majorised };
    const decay = descent ? this.decayOf(weak, descent) : this.someDecay(base, fall, known);
    return decay || (descent && !isQuadratic) ? { ...weak, descent, decay } : undefined;
  }

  /** Whether it is a polynomial in the offsets and the parameters, without terms of degree 0 or 1. */
  private isRegular(value: Term): boolean {
    const { frame, ring } = this.estimates;
    return frame
      .expansion(ring.polynomial(value))
      .every(
        ({ coefficient, factors }) =>
          factors.length >= 2 && ring.atomsOf(coefficient).every(this.problem.isParameter),
      );
  }

  /** Without a proof for the whole mode, the majorant may still hold where runs enter it. */
  private majorantOf(
    value: Term,
    known: readonly Formula[],
  ): Pick<ModeFunction, 'majorant' | 'majorised'> {
    const { frame, ring } = this.estimates;
    if (this.isRegular(value))
      return { majorant: value, majorised: this.estimates.bySum(atMost(value, value), []) };
    const parabolic = withoutCosines(this.signs, value, known, 'above');
    if (parabolic && this.isRegular(parabolic.term))
      return { majorant: parabolic.term, majorised: parabolic.fact };
    const [v, n] = [ring.polynomial(value), ring.polynomial(frame.norm)];
    const degree = Math.max(
      ...frame.expansion(v).map(({ factors }) => Math.ceil(factors.length / 2)),
    );
    const size = [...v.terms.values()].reduce((total, c) => total.add(c.abs()), Rational.ZERO);
    const shape = (degree > 1 ? n.add(n.pow(degree)) : n).scale(size);
    const regular = frame.collected(
      frame.expansion(v).filter((term) => this.isRegular(ring.term(frame.collected([term])))),
    );
    const own = regular.isZero ? [] : [regular.scale(MULTIPLES[0])];
    const majorants = [...own, ...MULTIPLES.map((k) => shape.scale(k))].map((p) => ring.term(p));
    for (const majorant of majorants) {
      const majorised = this.signs.prove(known, atMost(value, majorant));
      if (majorised !== undefined) return { majorant, majorised };
    }
    return { majorant: majorants.at(-1) as Term };
  }

  private someDecay(value: Term, fall: Term, known: readonly Formula[]): Bound | undefined {
    for (const rate of RATES) {
      const fact = this.signs.prove(known, atMost(product([rationalTerm(rate), value]), fall));
      if (fact !== undefined) return { constant: this.estimates.number(rate), fact };
    }
    return undefined;
  }

  private fallOf({ system }: Mode, value: Term): Term {
    const { ring } = this.estimates;
    return ring.term(new Field(ring, system).lie(ring.polynomial(value)).neg());
  }

  /** From V<=b·N and a·N<=-V'. */
  private decayOf(
    { value, majorant }: Measure,
    { definite: descent, beyond, majorised }: Fall,
  ): Bound | undefined {
    const { estimates, problem } = this;
    const slope = estimates.slope(majorant, estimates.one);
    const isLocal = slope.fact.given.includes(atMost(estimates.frame.norm, estimates.one.term));
    if (beyond || descent.exponents.some((d) => d > 1) || (isLocal && !problem.demand.isLocal))
      return undefined;
    if (isLocal) this.signs.radii.push(estimates.one);
    const constant = estimates.quotient(descent.factor, slope.constant);
    const fact = estimates.bySum(atMost(product([constant.term, value]), descent.value), [
      [descent.bound],
      [constant.atMost, estimates.normSign()],
      [constant, slope.fact],
      [constant, majorised],
    ]);
    return { constant, fact };
  }

  /** U=V·g(s) has -U'-(λ-μ)U = (-V'-λV)·g + V·(μg-g'). */
  private timed(
    mode: Mode,
    plain: Definite,
    dwell: Dwell,
    known: readonly Formula[],
  ): ModeFunction | undefined {
    const { estimates, signs } = this;
    const { ring, frame } = estimates;
    const { timer, rate, growth, factor: g, floor } = dwell;
    const base = plain.value;
    const running = [...this.problem.parameters, ...regionOf(mode), isRunning(timer)];
    const excess = ring.polynomial(this.fallOf(mode, base)).sub(ring.polynomial(base).scale(rate));
    const lag = g.scale(growth).sub(g.derivative(ring.indexOf(timer)));
    const large = signs.prove(running, atMost(rationalTerm(floor), ring.term(g)));
    const slow = large && signs.prove(running, atMost(ZERO, ring.term(lag)));
    const fast = slow && nonnegative(signs, ring.term(excess), known);
    if (!large || !slow || !fast) return undefined;

    const [value, sign] = [product([base, ring.term(g)]), estimates.sign(plain)];
    const factor = estimates.scaled(floor, plain.factor);
    const bound = estimates.bySum(
      atMost(product([factor.term, frame.powerSum(plain.exponents)]), value),
      [
        [floor, plain.bound],
        [sign, large],
      ],
    );
    const definite: Definite = { ...plain, value, factor, bound };
    const [fall, constant] = [this.fallOf(mode, value), estimates.number(rate.sub(growth))];
    const fact = estimates.bySum(atMost(product([constant.term, value]), fall), [
      [fast, large],
      [fast, floor],
      [sign, slow],
    ]);
    const falls = estimates.bySum(atMost(ZERO, fall), [
      [fact],
      [constant, estimates.sign(definite)],
    ]);
    return { mode, dwell, base, majorant: base, value, definite, falls, decay: { constant, fact } };
  }
}

/** The facts of a function, each passed through `restate`. */
const restated = (f: ModeFunction, restate: (fact: Fact) => Fact): ModeFunction => ({
  ...f,
  definite: { ...f.definite, bound: restate(f.definite.bound) },
  falls: restate(f.falls),
  descent: f.descent && {
    ...f.descent,
    definite: { ...f.descent.definite, bound: restate(f.descent.definite.bound) },
  },
  decay: f.decay && { ...f.decay, fact: restate(f.decay.fact) },
});

export const verify = (
  setting: Setting,
  problem: Problem,
  { functions, dwells }: Candidate,
): Verified | undefined => {
  const { estimates } = setting;
  const { frame, ring, one } = estimates;
  const { system, demand } = problem;
  const bases = functions.map((v) => frame.restored(v));
  const fields = system.modes.map((mode) => new Field(ring, mode.system));
  if (bases.some((v, i) => v.isZero || !fields[i].isSmooth(ring.term(v)))) return undefined;
  const isLocal = demand.isLocal && fields.every((field) => field.hasSmoothRates);
  const signs = new Signs(setting, isLocal);
  const conditions = new Conditions(estimates, signs, {
    ...problem,
    demand: { ...demand, isLocal },
  });
  const found: ModeFunction[] = [];
  for (const [i, mode] of system.modes.entries()) {
    const next = conditions.of(mode, ring.term(bases[i]), dwells?.[i]);
    if (next === undefined) return undefined;
    found.push(next);
  }

  const radius = signs.radii.length > 0 ? estimates.least(signs.radii) : undefined;
  const near = (r: Positive): Formula => atMost(frame.norm, r.term);
  const nearer = signs.radii.flatMap((r, i) =>
    radius && r.term !== radius.term
      ? [estimates.bySum(near(r), [[assume(near(radius))], [radius.below[i]]])]
      : [],
  );
  const within = found.map((f) => restated(f, (fact) => cut(fact, nearer)));
  const { norm } = frame;
  const bound = estimates.bySum(atMost(norm, norm), []);
  const definite: Definite = {
    value: norm,
    exponents: frame.variables.map(() => 1),
    factor: one,
    bound,
  };
  const measures = [...(system.loop ? [{ majorant: norm, value: norm, definite }] : []), ...within];
  const timers = system.timers.filter((s) => found.some(({ value }) => mentions(value, [s])));
  return { functions: within, measures, timers, radius };
};
