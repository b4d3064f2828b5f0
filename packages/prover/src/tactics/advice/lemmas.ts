/** A script's `cut` and `useLemma`. A lemma is proved here like any goal, so its steps are in the certificate. */
import { TRUE, type Formula } from '@odecert/certificate';
import { readings } from '../../candidates/advice';
import { cut, infer, labelled, type Fact } from '../../proof/fact';
import { conjuncts, isPlain, shapeOf } from '../../proof/formulas';
import { freeVariables, mentions } from '../../proof/variables';
import type { Goal } from '../goal';
import { byCases } from '../logic/connectives';
import { fromBoxes } from '../programs/boxes';
import { prove, reducedTo, sharing, type Refinement, type Tactic } from '../tactic';

/** Whether the formula is a split into cases of which none is assumed yet. */
const isOpenSplit = (context: readonly Formula[], p: Formula): boolean => {
  const shape = shapeOf(p);
  const isAssumed = (part: Formula): boolean => conjuncts(part).every((q) => context.includes(q));
  return shape.kind === 'or' && !shape.parts.some(isAssumed);
};

/**
 * The lemmas that can be proved, each from those before it. The first disjunction among them splits
 * the goal, and in each case the later ones have their turn.
 */
export const advisedLemmas: Tactic = (goal, search) => {
  const { formula } = goal;
  const advised = search.advice.lemmas.flatMap((p) => readings(p, [formula, ...goal.context]));
  const context = [...goal.context];
  const proofs: Fact[] = [];
  const justified = (fact: Fact): Fact => proofs.reduceRight((f, lemma) => cut(f, [lemma]), fact);
  for (const lemma of new Set(advised.flatMap(conjuncts))) {
    const isSplit = isOpenSplit(context, lemma);
    if (lemma === formula || context.includes(lemma) || (shapeOf(lemma).kind === 'or' && !isSplit))
      continue;
    const proof = prove(sharing(search, 0.3), [...context], lemma);
    if (proof === undefined) continue;
    proofs.push(labelled('lemma', { lemma }, proof));
    context.push(lemma);
    if (!isSplit) continue;
    const { goals, build } = byCases({ context, formula }, lemma);
    return [{ goals, build: (facts) => justified(build(facts)) }];
  }
  return proofs.length > 0 ? reducedTo({ context, formula }, justified) : [];
};

/** How the goal follows once the conclusion of a lemma is assumed, if that bears on it. */
const using = (goal: Goal, conclusion: Formula): Refinement | undefined => {
  const { context, formula } = goal;
  const news = conjuncts(conclusion).filter((p) => !context.includes(p));
  const informed = { context: [...context, ...news], formula };
  const isArithmeticFor = (p: Formula): boolean =>
    isPlain(formula) && isPlain(p) && mentions(p, freeVariables(formula));
  if (news.includes(formula) || news.some(isArithmeticFor))
    return reducedTo(informed, (fact) => fact)[0];
  // A box is used at once. As an assumption it would only distract the search.
  return formula.kind === 'box' ? fromBoxes(goal, news)[0] : undefined;
};

/** An earlier entry A -> C, where the goal's assumptions give A, and C is of use. */
export const earlierEntries: Tactic = (goal, { advice }) =>
  advice.earlier.flatMap(({ name, claim }) => {
    const [condition, conclusion] = claim.kind === 'implies' ? claim.args : [TRUE, claim];
    const rest = using(goal, conclusion);
    if (rest === undefined) return [];
    const build = ([met, used, lemma]: readonly Fact[]): Fact => {
      const concluded = infer(conclusion, [met, labelled('lemma', { name }, lemma)]);
      return cut(
        rest.build([used]),
        conjuncts(conclusion).map((p) => infer(p, [concluded])),
      );
    };
    const goals = [
      { context: goal.context, formula: condition },
      ...rest.goals,
      { context: [], formula: claim },
    ];
    return [{ goals, build }];
  });
