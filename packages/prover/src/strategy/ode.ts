/** Boxes over ODEs: hints, the postcondition as its own invariant, solutions, then generated invariants. */
import {
  and,
  box,
  compare,
  descendants,
  domainOf,
  equationsOf,
  evolving,
  implies,
  print,
  symbol,
  ZERO,
  type Formula,
  type Hint,
  type Ode,
  type Variable,
} from '@odecert/certificate';
import {
  andThen,
  arising,
  failed,
  failure,
  type Attempt,
  type Failure,
} from '../arithmetic/failure';
import { V, withGhost } from '../proof/axioms';
import { infer, type Fact } from '../proof/fact';
import { comparisonsIn, conjuncts, isPlain } from '../proof/formulas';
import { freeVariables, freshCopies, isConstantFor, substitute, swap } from '../proof/variables';
import { analyticEquivalent } from '../rules/analytic';
import { enterDomain } from '../rules/domains';
import { Field } from '../rules/field';
import { clockGhost, dropGhost } from '../rules/ghosts';
import { forget, remembering } from '../rules/renaming';
import { solutionHolds, solve } from '../rules/solution';
import { cutFirstCandidates } from './first-candidates';
import { Flow } from './flow';
import { saturate } from './saturation';
import { ifDerivable, noteHint, until, type Search } from './search';
import { weakenings } from './weakenings';

/** A flow, perhaps of a larger ODE, and the way back from it. */
interface Approach {
  readonly flow: Flow;
  /** A hint, in the flow's variables; and a cut as a hint, if the model can express it. */
  readonly fromHint: (hint: Formula) => Formula;
  readonly toHint: (cut: Formula) => Formula | undefined;
  readonly conclude: (fact: Fact) => Fact;
}

const usesOld = (p: Formula): boolean =>
  [...descendants([p])].some(
    ({ kind, name, args }) => kind === 'symbol' && name === 'old' && args.length === 1,
  );

/** Flows are kept between rounds, so that no cut is proved twice. */
const flowFor = (
  { arithmetic, notebook }: Search,
  initial: readonly Formula[],
  system: Ode,
  post: Formula,
  prepare?: (flow: Flow) => void,
): Flow => {
  const key = implies(and(initial), box(system, post));
  let flow = notebook.flows.get(key);
  if (flow === undefined) {
    notebook.flows.set(key, (flow = new Flow(arithmetic, initial, system, post)));
    prepare?.(flow);
  }
  return flow;
};

const directly = (
  search: Search,
  initial: readonly Formula[],
  system: Ode,
  post: Formula,
): Approach => ({
  flow: flowFor(search, initial, system, post),
  fromHint: (hint) => hint,
  toHint: (cut) => cut,
  conclude: (fact) => fact,
});

/** With the starting values kept in new variables, a clock, and the solution as far as there is one. */
const fromTheStart = (
  search: Search,
  initial: readonly Formula[],
  system: Ode,
  post: Formula,
): Approach & { solved: number } => {
  const { arithmetic } = search;
  const [xs, avoid] = [evolving(system), [system, post, ...initial]];
  const [ys, clock] = [freshCopies(xs, avoid), clockGhost(avoid)];
  const solution = solve(arithmetic.ring, system, ys, clock.y);
  const [timed, olds] = [withGhost(system, clock), remembering(xs, ys)];
  const remembered = initial.filter((p) => !isConstantFor(system, p)).map((p) => swap(p, xs, ys));
  const start = [...initial, ...remembered, ...olds, compare(clock.y, '=', ZERO)];
  const equations = solution.variables.map((x, i) => compare(x, '=', solution.values[i]));
  const flow = flowFor(search, start, timed, post, (fresh) => {
    let proofs: Fact[] | undefined;
    [compare(clock.y, '>=', ZERO), ...equations].forEach((p, i) =>
      fresh.add(p, () => (proofs ??= solutionHolds(arithmetic, timed, clock.y, solution, olds))[i]),
    );
  });
  const fromHint = (hint: Formula): Formula => {
    const calls = [...descendants([hint])].filter(
      (node) => node.kind === 'symbol' && usesOld(compare(node, '=', ZERO)) && node.name === 'old',
    );
    return substitute(
      hint,
      calls,
      calls.map(({ args }) => swap(args[0] as Variable, xs, ys)),
    );
  };
  return {
    flow,
    fromHint,
    toHint: (cut) =>
      freeVariables(cut).has(clock.y) || equations.includes(cut as never)
        ? undefined
        : substitute(
            cut,
            ys,
            xs.map((x) => symbol('old', [x])),
          ),
    conclude: (fact) => forget(xs, ys, dropGhost(system, clock, ZERO, fact)),
    solved: solution.variables.length,
  };
};

/** The hints whose guards hold for this run. */
const hintsFor = (search: Search, initial: readonly Formula[], system: Ode): Formula[] => {
  const constants = initial.filter((p) => isConstantFor(system, p));
  const applies = ({ guard }: Hint): boolean => {
    if (guard === undefined) return true;
    const rate =
      equationsOf(system).find(({ args }) => args[0] === guard.variable)?.args[1] ?? ZERO;
    const budget = { effort: 0, deadline: search.deadline } as const;
    return !failed(search.arithmetic.prove(constants, compare(rate, '=', guard.rate), budget));
  };
  return (search.hints.get(system) ?? []).filter(applies).map(({ formula }) => formula);
};

/** Cuts the hints in, in order; those that fail get a second chance together. Says why one failed. */
const followHints = (
  search: Search,
  { flow, fromHint }: Approach,
  hints: readonly Formula[],
): Failure | undefined => {
  const budget = (share: number): Search => until(search, search.deadline.share(share));
  const isCut = (hint: Formula): boolean =>
    conjuncts(fromHint(hint)).every((p) => flow.hypotheses.includes(p));
  const unproved = hints.filter((hint) => !flow.cutIn([fromHint(hint)], budget(0.5)));
  if (hints.slice(0, -1).some((hint) => unproved.includes(hint)))
    flow.cutIn(unproved.map(fromHint), budget(0.4));
  hints.forEach((hint) => noteHint(search, hint, isCut(hint)));
  const first = hints.find((hint) => !isCut(hint));
  const reason = first && flow.obstacle([fromHint(first)], { ...budget(0.1), effort: 1 });
  return reason && { ...reason, origin: [...reason.origin, `the hint ${print(first, 200)}`] };
};

const finish = (
  search: Search,
  system: Ode,
  approach: Approach,
  hints: readonly Formula[],
): Fact => {
  const { fact, cuts } = approach.flow.finish();
  const result = approach.conclude(fact);
  const expected = [...hints.map(approach.fromHint), approach.flow.post].flatMap(conjuncts);
  const novel = cuts.filter((cut) => !conjuncts(cut).every((p) => expected.includes(p)));
  if (fact.theorem !== undefined && novel.some((cut) => approach.toHint(cut) !== undefined))
    search.notebook.discoveries.push({
      program: system,
      invariants: cuts.flatMap((cut) => approach.toHint(cut) ?? []),
      theorem: fact.theorem,
    });
  return result;
};

/** DRI&, for equations that hold only because the domain stops the solution. */
const byEquivalence = (
  search: Search,
  initial: readonly Formula[],
  system: Ode,
  post: Formula,
): Fact | undefined => {
  const { arithmetic, deadline } = search;
  if (conjuncts(domainOf(system)).length === 0) return undefined;
  const equivalent = analyticEquivalent(
    arithmetic,
    new Field(arithmetic.ring, system),
    post,
    deadline.share(0.1),
  );
  const proof = equivalent && arithmetic.prove(initial, equivalent.condition, search);
  return proof && !failed(proof)
    ? infer(box(system, post), [proof, equivalent.derive()])
    : undefined;
};

const inDomain = (
  search: Search,
  initial: readonly Formula[],
  system: Ode,
  post: Formula,
): Attempt => {
  if (isConstantFor(system, post))
    return andThen(search.prove(search, initial, post), (fact) =>
      infer(box(system, post), [fact, V(system, post)]),
    );

  const hints = hintsFor(search, initial, system);
  const remembering = fromTheStart(search, initial, system, post);
  const isSolved = remembering.solved === evolving(system).length;
  const plain = directly(search, initial, system, post);
  const needsPast = hints.some(usesOld) || !isPlain(post);
  const approaches = needsPast ? [remembering] : isSolved ? [remembering, plain] : [plain];
  const weakens = ({ flow }: Approach): boolean =>
    flow.tryWeaken((known, goal) => search.prove(search, known, goal));

  let reason: Failure | undefined;
  for (const approach of approaches) {
    const { flow } = approach;
    const bySolution = isSolved && approach === remembering;
    if (bySolution && weakens(approach)) return finish(search, system, approach, hints);
    reason ??= flow.openGoal;
    if (bySolution && !needsPast) continue;
    const cuts = flow.hypotheses.length;
    reason = followHints(search, approach, hints) ?? reason;
    if (!isPlain(post) && !bySolution) {
      const candidates = [...initial, ...comparisonsIn([post])].flatMap((p) =>
        weakenings(search.arithmetic.ring, p),
      );
      flow.cutIn(
        candidates.filter((p) => !isConstantFor(system, p)),
        { ...search, effort: 0 },
      );
    }
    const isSettled = bySolution && flow.hypotheses.length === cuts;
    if (isPlain(post) ? flow.tryClose(search) : !isSettled && weakens(approach))
      return finish(search, system, approach, hints);
    reason ??= flow.openGoal;
  }
  const equivalent = ifDerivable(() => byEquivalence(search, initial, system, post));
  if (equivalent !== undefined) return equivalent;

  const last = approaches[approaches.length - 1];
  if (isPlain(post)) {
    cutFirstCandidates(last.flow, { ...search, deadline: search.deadline.share(0.2) });
    const generated = (): boolean =>
      search.generationSeconds > 0 &&
      saturate(last.flow, search.deadline.within(search.generationSeconds));
    if (last.flow.tryClose(search) || generated()) return finish(search, system, last, hints);
  }
  return reason ?? failure(initial, box(system, post));
};

export const proveOde = (
  search: Search,
  context: readonly Formula[],
  system: Ode,
  post: Formula,
): Attempt => {
  const initial = [...new Set([...context, ...conjuncts(domainOf(system))])];
  const attempt = andThen(inDomain(search, initial, system, post), (fact) =>
    enterDomain(fact, context),
  );
  return arising(() => `the ODE ${print(system, 200)}`, attempt);
};
