/** LPi, LP for >= and >, and LP for any semianalytic formula. Each assumes x=y. */
import {
  and,
  compare,
  diamond,
  evolving,
  implies,
  minus,
  not,
  numeral,
  ONE,
  or,
  power,
  product,
  rightHandSides,
  sum,
  withDomain,
  ZERO,
  type Formula,
  type Term,
  type Variable,
} from '@odecert/certificate';
import type { Constraint } from '../algebra/constraint';
import type { Radical } from '../algebra/radical';
import type { Arithmetic } from '../arithmetic/arithmetic';
import { byWitness } from '../arithmetic/witness';
import { allEqual, CONT } from '../proof/axioms';
import { assume, cut, infer, labelled, type Fact } from '../proof/fact';
import { shapeOf } from '../proof/formulas';
import { freshCopies } from '../proof/variables';
import { differentialInvariant } from './darboux';
import { intersect, refineDiamond, systemOf, widenDomain } from './domains';
import { under } from './modalities';
import { nextIn, progressInto, type Moment } from './moment';
import type { Progress } from './progress-formula';
import { forget, leibnizChain, remembering } from './renaming';
import { atLeastZero, positive, restate, witnessed } from './signs';
import { radicalInvariant, vanishing } from './vectorial-darboux';

/** <x'=f & R>x!=y */
const moves = ({ system, here }: Moment, r: Formula): Formula =>
  diamond(withDomain(system, r), not(here));

/** The fact as a theorem, with x=y as its only assumption. */
const conditional = ({ here }: Moment, fact: Fact): Fact => {
  const conditions = fact.given.filter((p) => p !== here);
  return infer(
    conditions.reduceRight((rest, p) => implies(p, rest), fact.formula),
    [fact],
    conditions,
  );
};

/** Cont: <x'=f & e>0>x!=y, assuming e>0. */
const byContinuity = (moment: Moment, e: Term): Fact =>
  infer(moves(moment, positive(e)), [
    CONT(withDomain(moment.system, positive(e)), moment.ys),
    assume(moment.here),
    assume(positive(e)),
  ]);

/** <x'=f & 1>0>x!=y */
const anywhere = (moment: Moment): Fact =>
  cut(byContinuity(moment, ONE), [
    witnessed(positive(ONE), [], { cone: [{ factors: [not(positive(ONE))] }] }),
  ]);

/** <x'=f & e>=0>x!=y, assuming e>0. */
const fromInside = (moment: Moment, e: Term): Fact =>
  widenDomain(byContinuity(moment, e), restate(atLeastZero(e), assume(positive(e))));

/** LPi: <x'=f & e>=0>x!=y from <x'=f & L(e)>=0>x!=y, assuming e>=0. */
export const progressStep = (e: Term, derivative: Term, reach: Fact): Fact =>
  refineDiamond(
    reach,
    differentialInvariant(systemOf(reach), atLeastZero(e), assume(atLeastZero(derivative))),
  );

/** The implications by which the first positive one of e, L(e), … gives <x'=f & e>=0>x!=y. */
const derivativeTest = (moment: Moment, es: readonly Term[]): Fact[] =>
  es
    .flatMap((e, i) => [
      fromInside(moment, e),
      ...es
        .slice(i + 1, i + 2)
        .map((d) => progressStep(e, d, assume(moves(moment, atLeastZero(d))))),
    ])
    .map((fact) => conditional(moment, fact));

/** <x'=f & e>=0>x!=y, assuming that all derivatives of e below its rank are zero. */
const alongZeros = (moment: Moment, progress: Progress, radical: Radical): Fact => {
  const { ring } = progress.field;
  const [zero] = vanishing(ring, radical);
  const reach = anywhere(moment);
  const always = radicalInvariant(ring, systemOf(reach), radical, progress.options.identities);
  const weak = restate(atLeastZero(zero.args[0]), assume(zero));
  return refineDiamond(reach, under(systemOf(reach), [always], weak));
};

/** Cont allows no y in its term, so terms that need the start use copies z=y. */
const copiesOf = (moment: Moment, avoid: readonly Term[]): { zs: Variable[]; alike: Fact[] } => {
  const zs = freshCopies(moment.ys, [moment.system, ...avoid]);
  return { zs, alike: remembering(moment.ys, zs).map(assume) };
};

/** ○τ>0 for the elapsed time τ: τ>=|x-y|² for a moment, so the state is y while no time passes. */
const timeAdvances = (arithmetic: Arithmetic, moment: Moment): Fact => {
  const { system, ys, here } = moment;
  const [xs, fs, { zs, alike }] = [evolving(system), rightHandSides(system), copiesOf(moment, [])];
  const [gaps, elapsed] = [xs.map((x, i) => minus(x, zs[i])), moment.elapsedSince(zs)];
  const lead = minus(elapsed, sum(gaps.map((gap) => power(gap, 2))));
  const rate = minus(ONE, product([numeral(2), sum(gaps.map((gap, i) => product([gap, fs[i]])))]));
  const initially = [atLeastZero(lead), positive(rate)].map((p) =>
    arithmetic.derive(p, [assume(here), ...alike]),
  );
  const reach = cut(progressStep(lead, rate, fromInside(moment, rate)), initially);
  const sameState = xs.map((x, i) =>
    byWitness({
      strict: [not(compare(x, '=', zs[i]))],
      cone: [
        { factors: [atLeastZero(lead)] },
        { factors: [not(positive(elapsed))] },
        ...gaps.flatMap((base, j) => (j === i ? [] : [{ base }])),
      ],
    }),
  );
  const [atZ, advanced] = [
    or([positive(elapsed), allEqual(xs, zs)]),
    positive(moment.elapsedSince(ys)),
  ];
  const atY = infer(or([advanced, here]), [
    assume(atLeastZero(lead)),
    ...sameState,
    ...alike,
    ...leibnizChain(atZ, zs, ys),
  ]);
  return forget(ys, zs, widenDomain(reach, atY));
};

/**
 * LP>: ○e>0. With N derivatives, e-τ^N has the same ones at the start, so e>=τ^N for a moment.
 * The paper subtracts |x-y|^2N, whose expansion is far larger.
 */
const strictProgress = (
  arithmetic: Arithmetic,
  moment: Moment,
  es: readonly Term[],
  condition: Fact,
): Fact => {
  const [n, goal] = [es.length, positive(es[0])];
  if (n === 1) return progressInto(moment, goal, byContinuity(moment, es[0]));
  const { zs, alike } = copiesOf(moment, es);
  const elapsed = moment.elapsedSince(zs);
  const falling = (i: number): number => (i === 0 ? 1 : (n - i + 1) * falling(i - 1));
  const us = es.map((e, i) => minus(e, product([numeral(falling(i)), power(elapsed, n - i)])));
  const noTime = arithmetic.derive(compare(elapsed, '=', ZERO), [assume(moment.here), ...alike]);
  const test = derivativeTest(moment, us);
  const above = arithmetic.derive(moves(moment, atLeastZero(us[0])), [condition, noTime, ...test]);
  const later = byWitness({
    strict: Array<Formula>(n).fill(positive(elapsed)),
    cone: [{ factors: [atLeastZero(us[0])] }, { factors: [not(goal)] }],
  });
  const both = intersect(above, timeAdvances(arithmetic, moment));
  const same = leibnizChain(positive(elapsed), zs, moment.ys);
  return forget(moment.ys, zs, progressInto(moment, goal, both, later, ...alike, ...same));
};

/** LP for e>=0 or e>0, written as the ring writes it. */
const inequalityProgress = (
  arithmetic: Arithmetic,
  moment: Moment,
  progress: Progress,
  constraint: Constraint,
): Fact => {
  const inequality = arithmetic.ring.formula(constraint);
  const { polynomials, radical } = progress.derivatives(constraint.polynomial);
  const es = polynomials.map((p) => arithmetic.ring.term(p));
  const condition = assume(progress.formula(inequality));
  if (constraint.sign === '>') return strictProgress(arithmetic, moment, es, condition);
  const atRank =
    radical === undefined ? [] : [conditional(moment, alongZeros(moment, progress, radical))];
  const cases = [condition, ...derivativeTest(moment, es), ...atRank];
  return progressInto(moment, inequality, arithmetic.derive(moves(moment, inequality), cases));
};

/** ○P from ○R, where R implies P propositionally or, if either is a comparison, by arithmetic. */
const weakened = (
  arithmetic: Arithmetic,
  moment: Moment,
  p: Formula,
  r: Formula,
  reach: Fact,
): Fact =>
  progressInto(moment, p, reach, ...(p === r ? [] : [arithmetic.derive(implies(r, p), [])]));

/** LP: (the progress formula of P) -> ○P. */
const progressLemma = (
  arithmetic: Arithmetic,
  moment: Moment,
  progress: Progress,
  p: Formula,
): Fact => {
  const [shape, condition] = [progress.shape(p), progress.formula(p)];
  const goal = implies(condition, nextIn(moment, p));
  if (shape.kind === 'rough') return infer(goal, []);
  if (shape.kind === 'inequality') {
    const reach = inequalityProgress(arithmetic, moment, progress, shape.constraint);
    const stated = arithmetic.ring.formula(shape.constraint);
    return infer(goal, [weakened(arithmetic, moment, p, stated, reach)], [condition]);
  }
  const lemmas = shape.parts.map((part) => progressLemma(arithmetic, moment, progress, part));
  const steps = shape.parts.map((part) => assume(nextIn(moment, part)));
  const whole = shapeOf(p).kind === 'literal' ? and(shape.parts) : p;
  const combined =
    shape.kind === 'or'
      ? steps.map((reach, i) => weakened(arithmetic, moment, p, shape.parts[i], reach))
      : [
          weakened(
            arithmetic,
            moment,
            p,
            whole,
            steps.length === 0 ? anywhere(moment) : steps.reduce(intersect),
          ),
        ];
  return infer(
    goal,
    [...lemmas, ...combined],
    steps.map(({ formula }) => formula),
  );
};

/** ○P, assuming x=y and the progress formula of P. */
export const localProgress = (
  arithmetic: Arithmetic,
  moment: Moment,
  progress: Progress,
  p: Formula,
): Fact => {
  const lemma = progressLemma(arithmetic, moment, progress, p);
  const fact = infer(nextIn(moment, p), [lemma, assume(progress.formula(p))]);
  return labelled('LP', { into: p, 'progress formula': progress.formula(p) }, fact);
};
