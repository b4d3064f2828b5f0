/** Loop invariants from many candidates: those that fail are dropped, until the rest are inductive. */
import { and, box, compare, descendants, ZERO, type Formula } from '@odecert/certificate';
import { type LoopSource } from '../../candidates/loops/controllers';
import type { LoopGoal } from '../../candidates/loops/hybrid-problem';
import { leaksThrough } from '../../candidates/loops/moves';
import { weakenings } from '../../invariance/variations';
import { cut, type Fact } from '../../proof/fact';
import { comparisonsIn, conjuncts, isPlain } from '../../proof/formulas';
import { isConstantFor, isName } from '../../proof/variables';
import { contextAfter } from '../programs/boxes';
import { prove, sharing, type Refinement, type Search, type Tactic } from '../tactic';
import { loopGoalOf, loopHints, withFoundInvariant } from './induction';

/** More candidates, which may help where the known ones do not preserve a formula, or do not give it. */
export type Strengthen = (
  known: readonly Formula[],
  p: Formula,
  premise: 'step' | 'end',
) => Formula[];

/** The candidates that hold at first and that the body preserves together, as far as `post` needs them. */
const inductivePart = (
  search: Search,
  { context, loop, post }: LoopGoal,
  all: readonly Formula[],
  strengthen: Strengthen,
): Formula[] | undefined => {
  const quick = (): Search => sharing(search, 0.3);
  const leaks = leaksThrough(search.arithmetic, loop, search.fuel);
  const tried = new Set<Formula>();
  const isAdmitted = (p: Formula): boolean =>
    !tried.has(p) &&
    tried.add(p).has(p) &&
    !isConstantFor(loop, p) &&
    prove(quick(), context, p) !== undefined;
  let candidates = all.filter(isAdmitted);
  while (!search.fuel.isSpent) {
    const before = candidates;
    const known = contextAfter(context, loop, and(before));
    const isCandidate = (p: Formula): boolean => before.flatMap(conjuncts).includes(p);
    const end = prove(quick(), known, post);
    if (end === undefined) {
      const extra = strengthen(known, post, 'end').find(isAdmitted);
      if (extra === undefined) return undefined;
      candidates = [...before, extra];
      continue;
    }
    const needed = new Set(end.given.filter(isCandidate));
    const fails = (p: Formula): boolean => {
      const step = prove(quick(), known, box(loop.args[0], p));
      step?.given.filter(isCandidate).forEach((q) => needed.add(q));
      return step === undefined;
    };
    const leaking = before.filter((p) => leaks.at(known, p));
    for (const p of leaking.length > 0 ? leaking : needed) {
      if (leaking.length === 0 && !fails(p)) continue;
      // Along an ODE, one candidate may last only with another as a cut.
      if (
        leaking.length === 0 &&
        leaks.applies &&
        prove(quick(), known, box(loop.args[0], and(before)))
      )
        return before;
      const extra = strengthen(known, p, 'step').find(isAdmitted);
      candidates = extra
        ? [...candidates, extra]
        : candidates.filter((q) => !conjuncts(q).includes(p));
      if (leaking.length === 0) break;
    }
    if (candidates === before)
      return [...new Set(before.flatMap(conjuncts))].filter((p) => needed.has(p));
  }
  return undefined;
};

/** The signs of the loop's constants that follow from assumptions which the loop does not keep. */
const constantFacts = (search: Search, { context, loop }: LoopGoal): Fact[] => {
  const lost = descendants(context.filter((p) => !isConstantFor(loop, p)));
  return [...descendants([loop])]
    .filter(isName)
    .filter((name) => isConstantFor(loop, name) && lost.has(name))
    .flatMap((name) =>
      (['>', '<', '>=', '<='] as const).map((relation) => compare(name, relation, ZERO)),
    )
    .flatMap((sign) => prove({ ...sharing(search, 0.1), wave: 0 }, context, sign) ?? [])
    .filter(({ given }) => !given.every((p) => isConstantFor(loop, p)));
};

/** The parts of the hints, the postcondition, the precondition and the tests. */
export const statedCandidates = (search: Search, { context, loop, post }: LoopGoal): Formula[] => {
  const ends = isPlain(post) ? [post] : comparisonsIn([post]);
  const stated = [...loopHints(search, loop), ...ends, ...context];
  return [
    ...stated.flatMap((p) => weakenings(search.arithmetic.ring, p)),
    ...stated.flatMap(conjuncts).filter((p) => !isPlain(p)),
    ...comparisonsIn([loop]),
  ];
};

/** Induction with some of the candidates. Invariants that the model can express are noted for the user. */
export const byCandidates = (
  search: Search,
  goal: LoopGoal,
  candidates: readonly Formula[],
  strengthen: Strengthen = () => [],
): Refinement[] => {
  const facts = constantFacts(search, goal);
  const informed = { ...goal, context: [...goal.context, ...facts.map(({ formula }) => formula)] };
  const invariants = inductivePart(search, informed, candidates, strengthen);
  if (invariants === undefined) return [];
  const { goals, build } = withFoundInvariant(search, informed, invariants);
  return [{ goals, build: (proofs) => cut(build(proofs), facts) }];
};

export const statedSubset: Tactic = (goal, search) => {
  const loopGoal = loopGoalOf(goal);
  return byCandidates(search, loopGoal, statedCandidates(search, loopGoal));
};

/** The stated candidates together with each batch of the source's in turn. */
export const subsetOf = (source: LoopSource): Tactic =>
  function* (goal, search) {
    const loopGoal = loopGoalOf(goal);
    const stated = statedCandidates(search, loopGoal);
    for (const batch of source(search.arithmetic, loopGoal, search.fuel.share(0.5)))
      if (batch.some((p) => !stated.includes(p)))
        yield* byCandidates(sharing(search, 0.6), loopGoal, [...batch, ...stated]);
  };
