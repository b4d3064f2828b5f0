/** The goals at which the proof is stuck. */
import type { Formula } from '@odecert/certificate';
import { failed } from '../arithmetic/failure';
import { conjuncts, isPlain } from '../proof/formulas';
import { kindOf, type Goal, type Origin } from '../tactics/goal';
import { prove } from '../tactics/tactic';
import { gather, mainLine, type Inquiry, type Place } from './inquiry';
import { relevantTo } from './relevance';

export interface StuckGoal {
  /** With only the conjunct that fails. */
  readonly goal: Goal;
  readonly relevant: readonly Formula[];
  /** The innermost first. */
  readonly origins: readonly Origin[];
  /** Values at which the hypotheses hold and the goal does not, found numerically. */
  readonly state?: string;
  /** Whether the hypotheses say all that is known, so that the claim is false if the goal is. */
  readonly isExact: boolean;
}

export interface Standing {
  readonly closed: number;
  readonly open: number;
  /** The first few of the open goals, those with a state before the others. */
  readonly stuck: readonly StuckGoal[];
}

const MOST_SHOWN = 3;
const FUEL = { catchingUp: 800, goal: 100, details: 400 };

const originsOn = (path: readonly Goal[]): Origin[] =>
  path.flatMap(({ origin }) => origin ?? []).reverse();

const narrowed = ({ prover }: Inquiry, { node, path }: Place): StuckGoal => {
  const { context, formula: whole } = node.goal;
  const search = (): ReturnType<typeof prover.searchWith> => prover.searchWith(FUEL.goal, 0);
  const parts = isPlain(whole) ? conjuncts(whole) : [whole];
  const open = parts.length > 1 ? parts.filter((p) => !prove(search(), context, p)) : parts;
  const formula =
    open.find((p) => prover.graph.nodeFor({ context, formula: p }).isFalsified) ?? open[0] ?? whole;
  const goal = { context, formula };
  const relevant = relevantTo(formula, context);
  const attempt = prover.graph.nodeFor(goal).isFalsified
    ? search().arithmetic.prove(relevant, formula, search())
    : undefined;
  return {
    goal,
    relevant,
    origins: originsOn(path),
    state: attempt && failed(attempt) ? attempt.counterexample?.() : undefined,
    isExact: path
      .slice(0, -1)
      .every(
        (above) => !['ode', 'loop', 'disjunction', 'exists', 'diamond'].includes(kindOf(above)),
      ),
  };
};

/** The search leaves a refinement at its first false goal, so the cheap tactics first catch up on the rest. */
export const standing = (inquiry: Inquiry): Standing => {
  const { prover } = inquiry;
  gather(inquiry, FUEL.catchingUp, () =>
    mainLine(inquiry, ({ goal, proof, due }) => {
      if (proof === undefined && due === 0)
        prove(prover.searchWith(FUEL.goal, 0), goal.context, goal.formula);
      return proof === undefined;
    }),
  );
  const ends = [...mainLine(inquiry, ({ proof }) => proof === undefined)].filter(
    ({ isEnd }) => isEnd,
  );
  const open = ends.filter(({ node }) => node.proof === undefined);
  const first = open
    .toSorted((a, b) => Number(b.node.isFalsified) - Number(a.node.isFalsified))
    .slice(0, MOST_SHOWN);
  const details = gather(inquiry, FUEL.details, function* () {
    for (const place of first) yield narrowed(inquiry, place);
  });
  const plainly = ({ node: { goal }, path }: Place): StuckGoal => ({
    goal,
    relevant: relevantTo(goal.formula, goal.context),
    origins: originsOn(path),
    isExact: false,
  });
  return {
    closed: ends.length - open.length,
    open: open.length,
    stuck: first.map((place, i) => details[i] ?? plainly(place)),
  };
};
