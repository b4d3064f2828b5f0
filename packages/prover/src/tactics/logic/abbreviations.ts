/** Goals with variables in place of large terms, whose insides are beside the point. */
import { compare, descendants, ZERO, type Formula, type Term } from '@odecert/certificate';
import { failed } from '../../arithmetic/failure';
import { isLinear } from '../../arithmetic/likely-hypotheses';
import { squaresIn } from '../../candidates/motion/balls';
import { cut, type Fact } from '../../proof/fact';
import { comparisonsIn, isPlain } from '../../proof/formulas';
import { occursIn, substitute } from '../../proof/variables';
import { abbreviationsFor, substituted } from '../../rules/instantiation';
import type { Goal } from '../goal';
import { reducedTo, sharing, type Refinement, type Search, type Tactic } from '../tactic';

/** The lemmas say what is still known of the terms. */
const abbreviated = (
  { arithmetic }: Search,
  { context, formula }: Goal,
  terms: readonly Term[],
  lemmas: readonly Fact[] = [],
): Refinement[] => {
  const xs = abbreviationsFor(terms, [formula, ...context]);
  const assumed = [...context.filter(isPlain), ...lemmas.map((lemma) => lemma.formula)];
  const [short, ...known] = [formula, ...assumed].map((p) => substitute(p, terms, xs));
  return reducedTo({ context: known, formula: short }, (fact) =>
    cut(substituted(arithmetic, fact, xs, terms), lemmas),
  );
};

const lengthsIn = (ps: readonly Formula[]): Term[] =>
  [...descendants(ps)].filter(
    (e): e is Term =>
      e.kind === 'builtin' && e.name === 'sqrt' && squaresIn(e.args[0] as Term) !== undefined,
  );

/** Each length, where the assumptions compare the goal's with another. */
export const abbreviatedLengths: Tactic = (goal, search) => {
  const own = lengthsIn([goal.formula]);
  const lengths = own.length === 0 ? [] : lengthsIn(goal.context.filter(isPlain));
  return lengths.length > 1 && own.every((e) => lengths.includes(e))
    ? abbreviated(search, goal, lengths)
    : [];
};

/** Each nonlinear sum that is a factor in several comparisons and a side of none, if its sign is known. Only that is kept. */
export const abbreviatedFactors: Tactic = (goal, search) => {
  const { arithmetic } = search;
  const { ring } = arithmetic;
  const comparisons = comparisonsIn([goal.formula, ...goal.context.filter(isPlain)]);
  const factors = [...descendants(comparisons)].flatMap((e) =>
    e.kind === 'product' ? e.args : [],
  );
  const sides = comparisons.flatMap(({ args }) => args);
  const repeated = [...new Set(factors)]
    .filter((e) => !sides.includes(e))
    .filter(
      (e) =>
        e.kind === 'sum' &&
        ring.polynomial(e).degree > 1 &&
        comparisons.filter((p) => occursIn(e, [p])).length > 1,
    );
  const bounds = goal.context.filter((p) => isLinear(ring, p));
  const signOf = (e: Term): Fact | undefined => {
    for (const relation of ['>', '>='] as const) {
      const attempt = arithmetic.prove(bounds, compare(e, relation, ZERO), sharing(search, 0.3));
      if (!failed(attempt)) return attempt;
    }
    return undefined;
  };
  const signs = repeated.flatMap((e) => signOf(e) ?? []);
  const terms = signs.map(({ formula }) => formula.args[0] as Term);
  return terms.length > 0 ? abbreviated(search, goal, terms, signs) : [];
};
