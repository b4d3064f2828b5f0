/** Convergence by a ranking function: a term that a loop can lower by a fixed amount, again and again. */
import {
  and,
  builtin,
  compare,
  minus,
  negate,
  not,
  ONE,
  or,
  product,
  sum,
  ZERO,
  type Formula,
  type Term,
  type Variable,
} from '@odecert/certificate';
import type { Arithmetic } from '../arithmetic/arithmetic';
import { assume, cut, infer, labelled, type Fact } from '../proof/fact';
import { freshVariables } from '../proof/variables';
import { countsDown, isOver } from './archimedean';
import { converge } from './convergence';
import { postOf, underDiamond } from './modalities';
import { letValue } from './quantifiers';
import { restate, witnessed } from './signs';

export interface Ranking {
  readonly invariant: Formula;
  readonly rank: Term;
  /** A constant term. */
  readonly decrement: Term;
  /** A new variable, for the rank before a step. */
  readonly before: Variable;
}

/** The formulas in the premises of `descend`. */
export const rankingFormulas = (
  { invariant, rank, decrement, before }: Ranking,
  post: Formula,
): Record<'positive' | 'below' | 'above' | 'noted' | 'lowered' | 'progress', Formula> => {
  const lowered = compare(rank, '<=', minus(before, decrement));
  return {
    positive: compare(decrement, '>', ZERO),
    below: compare(rank, '<', ZERO),
    above: compare(rank, '>=', ZERO),
    noted: compare(before, '=', rank),
    lowered,
    progress: or([post, and([invariant, lowered])]),
  };
};

/**
 * <α*>P assuming the invariant I and ε>0 for the decrement. The base proves <α*>P from I and r<0. The
 * step proves <α*>(P | I & r<=before-ε) from I, r>=0 and before=r. This is con for I & r<v*ε.
 */
export const descend = (arithmetic: Arithmetic, ranking: Ranking, base: Fact, step: Fact): Fact => {
  const { invariant, rank, decrement, before } = ranking;
  const post = postOf(base);
  const { positive, below, above, noted, lowered, progress } = rankingFormulas(ranking, post);
  const avoid = [step.formula, ...base.given, ...step.given];
  const [v, w] = freshVariables(['rounds', 'rounds'], avoid);
  const [over, [, decrements]] = [isOver({ v, w }), countsDown({ v, w })];
  const [now, next] = [v, w].map((n) => compare(rank, '<', product([n, decrement])));

  const exhausted = witnessed(below, [now, over, positive].map(assume), {
    strict: [now],
    cone: [{ factors: [not(below)] }, { factors: [over, positive] }],
  });
  const wasBelow = compare(before, '<', product([v, decrement]));
  const remembered = witnessed(wasBelow, [now, noted].map(assume), {
    strict: [now],
    cone: [{ factors: [not(wasBelow)] }],
    ideal: [[noted, negate(ONE)]],
  });
  const isBelow = witnessed(next, [wasBelow, lowered, decrements].map(assume), {
    strict: [wasBelow],
    cone: [{ factors: [lowered] }, { factors: [not(next)] }],
    ideal: [[decrements, decrement]],
  });
  const onward = or([and([invariant, next]), post]);
  const stepped = underDiamond(step, [], infer(onward, [assume(progress), isBelow], [lowered]));
  const finished = underDiamond(base, [], infer(onward, [assume(post)]));
  const unfinished = cut(letValue(before, rank, cut(stepped, [remembered])), [
    restate(above, assume(not(below))),
  ]);
  const either = infer(stepped.formula, [unfinished, finished], [below, not(below)]);

  const variant = and([invariant, now]);
  const converges = converge(arithmetic, { v, w }, variant, cut(base, [exhausted]), either);
  const enough = product([sum([rank, ONE]), builtin('inv', decrement)]);
  const starts = arithmetic.derive(now, [compare(v, '=', enough), positive].map(assume));
  const fact = letValue(v, enough, cut(converges, [infer(variant, [assume(invariant), starts])]));
  return labelled('ranking function', { rank, decrement, invariant }, fact);
};
