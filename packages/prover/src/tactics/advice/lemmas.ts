/** A script's `cut` and `useLemma`. A lemma is proved here like any goal, so its steps are in the certificate. */
import { TRUE, type Formula } from '@odecert/certificate';
import { readings } from '../../candidates/advice';
import { cut, infer, labelled, type Fact } from '../../proof/fact';
import { conjuncts, isPlain, shapeOf } from '../../proof/formulas';
import { freeVariables, mentions } from '../../proof/variables';
import { assuming, byCases } from '../logic/connectives';
import { prove, reducedTo, sharing, type Tactic } from '../tactic';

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

/** Whether the conclusion of a lemma is the goal, is about the goal's program, or is arithmetic for it. */
const bearsOn = (conclusion: Formula, formula: Formula): boolean =>
  conclusion === formula ||
  (isPlain(formula)
    ? isPlain(conclusion) && mentions(conclusion, freeVariables(formula))
    : formula.kind === 'box' &&
      conclusion.kind === 'box' &&
      conclusion.args[0] === formula.args[0]);

/** An earlier entry A -> C, where the goal's assumptions give A, and C is of use. */
export const earlierEntries: Tactic = ({ context, formula }, { advice }) =>
  advice.earlier.flatMap(({ name, claim }) => {
    const [condition, conclusion] = claim.kind === 'implies' ? claim.args : [TRUE, claim];
    const news = conjuncts(conclusion).filter((p) => !context.includes(p));
    if (![conclusion, ...news].some((p) => bearsOn(p, formula)) || news.length === 0) return [];
    const { goal } = assuming(context, news, formula);
    const build = ([met, rest, lemma]: readonly Fact[]): Fact => {
      const concluded = infer(conclusion, [met, labelled('lemma', { name }, lemma)]);
      return cut(
        rest,
        news.map((p) => infer(p, [concluded])),
      );
    };
    return [
      { goals: [{ context, formula: condition }, goal, { context: [], formula: claim }], build },
    ];
  });
