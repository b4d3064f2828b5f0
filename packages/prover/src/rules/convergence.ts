/** Diamonds over loops: in stages, and by the rule con. */
import {
  box,
  diamond,
  implies,
  not,
  type Formula,
  type Loop,
  type Modal,
} from '@odecert/certificate';
import type { Arithmetic } from '../arithmetic/arithmetic';
import { DIAMOND, ITERATE } from '../proof/axioms';
import { assume, cut, infer, labelled, type Fact } from '../proof/fact';
import { boundVariables, swap } from '../proof/variables';
import { archimedeanInduction, type Counter } from './archimedean';
import { induction, postOf, programOf, provides, under, underDiamond } from './modalities';
import { generalise, specialise } from './quantifiers';
import { direct, throughLoop } from './route';

/** <α*>P assuming P */
export const afterNoRound = (rounds: Loop, p: Formula): Fact =>
  infer(diamond(rounds, p), [assume(p), ITERATE(rounds.args[0], not(p)), DIAMOND(rounds, p)]);

/** <α*>P from <α>P */
export const afterOneRound = (rounds: Loop, round: Fact): Fact => {
  const [body, p] = [rounds.args[0], postOf(round)];
  const again = underDiamond(round, [], afterNoRound(rounds, p));
  return cut(throughLoop(body, p, direct(again.formula)).derive(), [again]);
};

/**
 * <α*>P, from <α*>M and a proof of <α*>P that assumes M and constants. If no run ended in P, then that
 * would be an invariant of the loop.
 */
export const inStages = (first: Fact, rest: Fact): Fact => {
  const [rounds, p] = (rest.formula as Modal).args as [Loop, Formula];
  const [body, never] = [rounds.args[0], box(rounds, not(p))];
  const always = induction(infer(box(body, never), [assume(never), ITERATE(body, not(p))]));
  const hopeless = under(
    rounds,
    [always],
    infer(not(rest.formula), [assume(never), DIAMOND(rounds, p)]),
  );
  const twice = underDiamond(first, [], rest);
  return infer(
    rest.formula,
    [twice, hopeless, DIAMOND(rounds, rest.formula), DIAMOND(rounds, p)],
    [never],
  );
};

/**
 * con: <α*>P assuming the variant J(v). The base proves <α*>P from J(v) and v<=0. The step proves
 * <α*>M from J(v), v>0 and w=v-1, where M says J(w) or P. Both may assume constants. Neither v nor w
 * occurs in α or P.
 */
export const converge = (
  arithmetic: Arithmetic,
  counter: Counter,
  variant: Formula,
  base: Fact,
  step: Fact,
): Fact => {
  const [goal, rounds, p] = [base.formula, programOf(base) as Loop, postOf(base)];
  const xs = [...boundVariables(rounds)];
  const everywhere = (fact: Fact): Fact =>
    xs.reduceRight(
      (body, x) => generalise(x, body),
      infer(implies(variant, goal), [fact], provides(variant)),
    );
  const atZero = everywhere(base);
  const earlier = specialise(assume(swap(atZero.formula, [counter.v], [counter.w])), xs.length);
  const rest = infer(goal, [assume(postOf(step)), earlier, afterNoRound(rounds, p)], [p]);
  const always = archimedeanInduction(
    arithmetic,
    counter,
    atZero,
    everywhere(inStages(step, rest)),
  );
  const fact = infer(goal, [specialise(always, xs.length), assume(variant)]);
  return labelled('con', { variant, counter: counter.v }, fact);
};
