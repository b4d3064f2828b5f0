/**
 * Formulas to put between the two halves of a sequence, so that n choices in a row need n proofs
 * and not one for each of the 2ⁿ paths.
 */
import { and, box, implies, type Compound, type Formula, type Program } from '@odecert/certificate';
import type { Arithmetic } from '../../arithmetic/arithmetic';
import { comparisonIn, comparisonsIn, conjuncts, isPlain, opposite } from '../../proof/formulas';
import { isConstantFor, mentions } from '../../proof/variables';
import { instance } from '../../rules/substitution';
import { prove, sharing, type Search, type Tactic } from '../tactic';
import { weakenings } from '../../invariance/variations';
import { SEQUENCE } from '../../proof/axioms';
import { infer, sequent } from '../../proof/fact';
import { fromTheStart } from '../odes/approaches';
import { odeGoalOf } from '../odes/invariance';
import { boxParts, through } from './boxes';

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
  program: Program,
  goal: Formula | undefined,
  otherwise: (a: Program, post: Formula) => Formula | undefined = () => undefined,
): Formula | undefined => {
  const before = (a: Program, post: Formula | undefined): Formula | undefined => {
    if (post === undefined || !isPlain(post) || comparisonsIn([post]).length > MOST_COMPARISONS)
      return undefined;
    switch (a.kind) {
      case 'assign':
        return instance(arithmetic.ring, post, [a.args[0]], [a.args[1]]);
      case 'test':
        return implies(a.args[0], post);
      case 'sequence':
        return before(a.args[0], before(a.args[1], post));
      case 'choice': {
        const [left, right] = a.args.map((branch) => before(branch, post));
        return left && right && pruned(arithmetic, and([left, right]));
      }
      default:
        return otherwise(a, post);
    }
  };
  return before(program, goal);
};

/** The conjuncts of a goal, each under the tests that lead to it. */
type Demands = readonly { readonly tests: readonly Formula[]; readonly goal: Formula }[];

const demandsOf = (p: Formula, tests: readonly Formula[] = []): Demands =>
  conjuncts(p).flatMap((goal) =>
    goal.kind === 'implies'
      ? demandsOf(goal.args[1], [...tests, ...conjuncts(goal.args[0])])
      : [{ tests, goal }],
  );

/**
 * What the programs in a formula probably need: a loop its hint, and an ODE its own postcondition. What
 * speaks of a value that `x:=*` chooses is left to the tests that follow the choice.
 */
const likelyPrecondition = (search: Search, p: Formula): Formula | undefined => {
  if (p.kind !== 'box') return isPlain(p) ? p : undefined;
  const guess = (a: Program, post: Formula): Formula => {
    const hints = a.kind === 'loop' ? search.hints.get(a) : undefined;
    if (hints?.length) return and(hints.map(({ formula }) => formula));
    if (a.kind !== 'havoc') return post;
    const isFree = (q: Formula): boolean => !mentions(q, [a.args[0]]);
    const kept = demandsOf(post).filter(({ goal }) => isFree(goal));
    return and(kept.map(({ tests, goal }) => sequent(tests.filter(isFree), goal)));
  };
  return weakest(search.arithmetic, p.args[0], likelyPrecondition(search, p.args[1]), guess);
};

/** The weakest precondition of the second half; or what the first keeps of the context and the goal. */
const midcondition = (
  search: Search,
  context: readonly Formula[],
  [first, second]: readonly [Program, Program],
  post: Formula,
): Formula => {
  const exact = weakest(search.arithmetic, second, post);
  if (exact !== undefined) return exact;
  const candidates = [post, ...context].flatMap((p) => weakenings(search.arithmetic.ring, p));
  const quick = sharing(search, 0.8);
  return and(
    [...new Set(candidates)].filter(
      (p) =>
        !(isConstantFor(first, p) && context.includes(p)) &&
        prove(quick, context, box(first, p)) !== undefined,
    ),
  );
};

export const betweenChoices: Tactic = (goal, search) => {
  const [a, post] = boxParts<Compound>(goal);
  const [first, second] = a.args;
  if (paths(first) < 2 || paths(second) < 2 || paths(a) <= FEW_PATHS) return [];
  const middle = midcondition(search, goal.context, a.args, post);
  const { goals, build } = through(goal.context, first, middle, box(second, post));
  return [
    { goals, build: (facts) => infer(goal.formula, [build(facts), SEQUENCE(first, second, post)]) },
  ];
};

/** Invariants are sought only for a postcondition without modalities, so one is guessed. */
export const afterOde: Tactic = (goal, search) => {
  const odeGoal = odeGoalOf(goal);
  const { system, post } = odeGoal;
  if (isPlain(post) || fromTheStart(search, odeGoal).isSolved) return [];
  const middle = likelyPrecondition(search, post);
  return middle === undefined ? [] : [through(goal.context, system, middle, post)];
};
