/**
 * Formulas to put between the two halves of a sequence, so that n choices in a row need n proofs
 * and not one for each of the 2ⁿ paths.
 */
import { and, box, implies, type Formula, type Program } from '@odecert/certificate';
import type { Arithmetic } from '../arithmetic/arithmetic';
import { failed } from '../arithmetic/failure';
import { comparisonIn, comparisonsIn, conjuncts, isPlain, opposite } from '../proof/formulas';
import { isConstantFor } from '../proof/variables';
import { instance } from '../rules/substitution';
import { until, type Search } from './search';
import { weakenings } from './weakenings';

/** Up to here, following each path is cheap, and loses nothing. */
const FEW_PATHS = 4;
const MOST_COMPARISONS = 16;

const paths = (a: Program): number =>
  a.kind === 'choice'
    ? paths(a.args[0]) + paths(a.args[1])
    : a.kind === 'sequence'
      ? paths(a.args[0]) * paths(a.args[1])
      : 1;

/** A conjunction without the comparisons that another one evidently implies. */
const pruned = (arithmetic: Arithmetic, p: Formula): Formula =>
  and(
    conjuncts(p).reduce<Formula[]>((kept, q) => {
      const entails = (a: Formula, b: Formula): boolean =>
        [a, b].every(comparisonIn) && arithmetic.evidentlyFalse([a, opposite(b)]);
      return kept.some((r) => entails(r, q)) ? kept : [...kept.filter((r) => !entails(q, r)), q];
    }, []),
  );

/** The weakest precondition of assignments, tests and choices, while it stays small. */
const weakest = (
  arithmetic: Arithmetic,
  a: Program,
  post: Formula | undefined,
): Formula | undefined => {
  if (post === undefined || !isPlain(post) || comparisonsIn([post]).length > MOST_COMPARISONS)
    return undefined;
  switch (a.kind) {
    case 'assign':
      return instance(arithmetic.ring, post, [a.args[0]], [a.args[1]]);
    case 'test':
      return implies(a.args[0], post);
    case 'sequence':
      return weakest(arithmetic, a.args[0], weakest(arithmetic, a.args[1], post));
    case 'choice': {
      const [left, right] = a.args.map((branch) => weakest(arithmetic, branch, post));
      return left && right && pruned(arithmetic, and([left, right]));
    }
    default:
      return undefined;
  }
};

/** The weakest precondition of the second half; or what the first keeps of the context and the goal. */
export const midcondition = (
  search: Search,
  context: readonly Formula[],
  [first, second]: readonly [Program, Program],
  post: Formula,
): Formula | undefined => {
  if (paths(first) < 2 || paths(second) < 2 || paths(first) * paths(second) <= FEW_PATHS)
    return undefined;
  const exact = weakest(search.arithmetic, second, post);
  if (exact !== undefined) return exact;
  const candidates = [post, ...context].flatMap((p) => weakenings(search.arithmetic.ring, p));
  const quick = until({ ...search, generationSeconds: 0 }, search.deadline.share(0.2));
  return and(
    [...new Set(candidates)].filter(
      (p) =>
        !(isConstantFor(first, p) && context.includes(p)) &&
        !failed(search.prove(quick, context, box(first, p))),
    ),
  );
};
