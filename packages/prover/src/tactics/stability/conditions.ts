/** Lyapunov's conditions for a candidate: in each mode it is positive definite, and it falls. */
import { product, ZERO, type Formula, type Node, type Term } from '@odecert/certificate';
import type { Polynomial } from '../../algebra/polynomial';
import type { Dwell } from '../../candidates/stability/dwell';
import type { Candidate, Problem } from '../../candidates/stability/lyapunov-functions';
import { regionOf } from '../../candidates/stability/plant';
import { whileIn, type Mode } from '../../candidates/stability/switching';
import { assume, cut, type Fact } from '../../proof/fact';
import { rationalTerm } from '../../proof/ring';
import { Field } from '../../rules/field';
import type { Bound, Comparisons, Definite } from '../../rules/stability/comparison';
import { isRunning, type Lyapunov, type Measure } from '../../rules/stability/envelope';
import { atMost, type Positive } from '../../rules/stability/estimates';
import type { Search } from '../tactic';
import { Signs } from './definite';

export interface ModeFunction extends Lyapunov {
  readonly mode: Mode;
  readonly dwell?: Dwell;
}

export interface Verified {
  readonly functions: readonly ModeFunction[];
  /** The functions, and before them N if there is a loop, for the runs that enter no mode. */
  readonly measures: readonly Measure[];
  /** If the facts assume N<=radius. */
  readonly radius?: Positive;
}

/** A polynomial in the frame's variables and the parameters, that vanishes to second order at the centre. */
const isAdmissible = (
  { frame, ring }: Comparisons,
  v: Polynomial,
  isParameter: (node: Node) => boolean,
): boolean =>
  !v.isZero &&
  frame
    .expansion(v)
    .every(
      ({ coefficient, factors }) =>
        factors.length >= 2 && ring.atomsOf(coefficient).every(isParameter),
    );

class Conditions {
  constructor(
    private readonly estimates: Comparisons,
    private readonly signs: Signs,
    private readonly problem: Problem,
  ) {}

  of(mode: Mode, base: Term, dwell?: Dwell): ModeFunction | undefined {
    const { parameters, demand } = this.problem;
    const isQuadratic = demand.fall === 'exponential';
    const known = [...parameters, ...whileIn(mode)];
    const definite = this.signs.definite(base, [...parameters, ...regionOf(mode)], isQuadratic);
    if (definite === undefined) return undefined;
    if (dwell !== undefined) return this.timed(mode, definite, dwell, known);
    const fall = this.fallOf(mode, base);
    if (demand.fall === 'weak') {
      const falls = this.signs.nonnegative(fall, known);
      return falls && { mode, base, value: base, definite, falls };
    }
    const descent = this.signs.definite(fall, known, isQuadratic);
    if (descent === undefined) return undefined;
    const decay = this.decayOf(base, descent);
    if (isQuadratic && decay === undefined) return undefined;
    return {
      mode,
      base,
      value: base,
      definite,
      falls: this.estimates.sign(descent),
      descent,
      decay,
    };
  }

  private fallOf({ system }: Mode, value: Term): Term {
    const { ring } = this.estimates;
    return ring.term(new Field(ring, system).lie(ring.polynomial(value)).neg());
  }

  /** From V<=b·N and a·N<=-V'. */
  private decayOf(base: Term, descent: Definite): Bound | undefined {
    const { estimates, problem } = this;
    const slope = estimates.slope(base, estimates.one);
    const isLocal = slope.fact.given.includes(atMost(estimates.frame.norm, estimates.one.term));
    if (descent.exponents.some((d) => d > 1) || (isLocal && !problem.demand.isLocal))
      return undefined;
    if (isLocal) this.signs.radii.push(estimates.one);
    const constant = estimates.quotient(descent.factor, slope.constant);
    const fact = estimates.bySum(atMost(product([constant.term, base]), descent.value), [
      [descent.bound],
      [constant.atMost, estimates.normSign()],
      [constant, slope.fact],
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
    const fast = slow && signs.nonnegative(ring.term(excess), known);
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
    return { mode, dwell, base, value, definite, falls, decay: { constant, fact } };
  }
}

/** The facts of a function, each passed through `restate`. */
const restated = (f: ModeFunction, restate: (fact: Fact) => Fact): ModeFunction => ({
  ...f,
  definite: { ...f.definite, bound: restate(f.definite.bound) },
  falls: restate(f.falls),
  descent: f.descent && { ...f.descent, bound: restate(f.descent.bound) },
  decay: f.decay && { ...f.decay, fact: restate(f.decay.fact) },
});

export const verify = (
  search: Search,
  estimates: Comparisons,
  problem: Problem,
  { functions, dwells }: Candidate,
): Verified | undefined => {
  const { frame, ring, one } = estimates;
  const { system, demand, isParameter } = problem;
  const bases = functions.map((v) => frame.restored(v));
  if (!bases.every((v) => isAdmissible(estimates, v, isParameter))) return undefined;
  const isSmooth = system.modes.every((mode) => new Field(ring, mode.system).hasSmoothRates);
  const isLocal = demand.isLocal && isSmooth;
  const signs = new Signs(search, estimates, isLocal, isParameter);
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
  const measures = [...(system.loop ? [{ base: norm, value: norm, definite }] : []), ...within];
  return { functions: within, measures, radius };
};
