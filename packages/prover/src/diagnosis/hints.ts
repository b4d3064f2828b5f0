/** Hints that are wrong. One is blamed only if it was proved nowhere, and a disproof shows a state. */
import { box, print, type Formula, type Loop, type Program } from '@odecert/certificate';
import { readHints } from '../hints';
import { conjuncts, isPlain } from '../proof/formulas';
import { kindOf, type Goal } from '../tactics/goal';
import { fromTheStart, oldValuesIn } from '../tactics/odes/approaches';
import { followHints, hintsFor } from '../tactics/odes/hints';
import { approachFor, odeGoalOf } from '../tactics/odes/invariance';
import { contextAfter } from '../tactics/programs/boxes';
import { gather, mainLine, witnessAgainst, type Inquiry, type Place } from './inquiry';
import { linkedTo } from './relevance';

export interface HintFault {
  /** The loop or ODE. */
  readonly program: Program;
  readonly kind: 'false at the start' | 'not inductive';
  readonly warning: string;
}

/** What a hint must meet at one place. */
interface Obligation {
  readonly program: Program;
  readonly hint: Formula;
  readonly kind: HintFault['kind'];
  readonly context: readonly Formula[];
  /** The formula to show, for the hint or for one of its conjuncts. */
  readonly asks: (part: Formula) => Formula;
  readonly isMet: boolean;
}

const FUEL = { all: 1_000, hints: 100, disproof: 150 };
/** Far enough for runs of a few steps, and for the ODEs in them. */
const DISPROOF_WAVE = 4;

/** Whether the assumptions at a place are all the author's, and none stands for an ODE's unknown end. */
const isAuthored = (path: readonly Goal[]): boolean =>
  path
    .slice(0, -1)
    .every((goal) => kindOf(goal) !== 'ode' && (goal.origin?.induction?.isHint ?? true));

const ofLoop = ({ node, path }: Place): Obligation[] => {
  const { context, origin } = path[path.length - 1];
  if (!origin?.induction?.isHint || origin.induction.premise === 'end') return [];
  const [program, hint] = [origin.source as Loop, origin.induction.invariant];
  const shared = { program, hint, context, isMet: node.proof !== undefined };
  if (origin.induction.premise === 'step')
    return [{ ...shared, kind: 'not inductive', asks: (part) => box(program.args[0], part) }];
  return isAuthored(path) ? [{ ...shared, kind: 'false at the start', asks: (part) => part }] : [];
};

const ofOde = ({ prover }: Inquiry, { node, path }: Place): Obligation[] => {
  if (kindOf(node.goal) !== 'ode') return [];
  const [search, goal] = [prover.searchWith(FUEL.hints, 0), odeGoalOf(node.goal)];
  const hints = hintsFor(search, goal);
  if (hints.length === 0) return [];
  const approach = isPlain(goal.post) ? approachFor(search, goal) : fromTheStart(search, goal);
  if (node.proof !== undefined) followHints(search, approach, hints);
  const stated = hints.filter((hint) => oldValuesIn(hint).length === 0);
  const isAtStart = isAuthored(path);
  return stated.flatMap((hint, i): Obligation[] => {
    const program = goal.system;
    const shared = {
      program,
      hint,
      isMet: approach.flow.pending([approach.fromHint(hint)]).length === 0,
    };
    const along = stated.slice(0, i + 1).flatMap(conjuncts);
    const context = [...new Set([...contextAfter(goal.initial, program, hint), ...along])];
    const start = { ...shared, context: goal.initial, asks: (part: Formula) => part };
    return [
      ...(isAtStart ? [{ ...start, kind: 'false at the start' as const }] : []),
      { ...shared, kind: 'not inductive', context, asks: (part) => box(program, part) },
    ];
  });
};

const evidence = (
  { prover }: Inquiry,
  { hint, kind, context, asks }: Obligation,
): string | undefined => {
  const whole = asks(hint);
  const assumptions = [
    ...new Set([...linkedTo(whole, context), ...context.filter((p) => !isPlain(p))]),
  ];
  for (const part of conjuncts(hint)) {
    const witness = witnessAgainst(
      prover.searchWith(FUEL.disproof, DISPROOF_WAVE),
      assumptions,
      asks(part),
    );
    if (witness === undefined) continue;
    const [state, what] = [witness.state || 'any state', part === hint ? 'it' : print(part, 200)];
    if (kind === 'false at the start') return `${what} fails at ${state}`;
    return witness.isEndOfRun
      ? `a run from where it holds reaches ${state}, where ${what} fails`
      : `it holds at ${state}, and ${what} fails after a run from there`;
  }
  return undefined;
};

export const hintFaults = (inquiry: Inquiry): HintFault[] =>
  gather(inquiry, FUEL.all, function* () {
    if (inquiry.prover.searchWith(0, 0).hints.size === 0) return;
    const obligations = [...mainLine(inquiry, () => true)].flatMap((place) => [
      ...ofLoop(place),
      ...ofOde(inquiry, place),
    ]);
    const blamed = new Set<Formula>();
    for (const obligation of obligations) {
      const { program, hint, kind } = obligation;
      const isExcused = obligations.some(
        (other) =>
          other.isMet && other.hint === hint && other.kind === kind && other.program === program,
      );
      const shown = isExcused || blamed.has(hint) ? undefined : evidence(inquiry, obligation);
      if (shown === undefined) continue;
      blamed.add(hint);
      const { lines } = readHints(inquiry.entry);
      const line = lines.get(hint) ?? lines.get((hint.args as readonly Formula[])[0]);
      const where = line === undefined ? '' : ` on line ${line}`;
      yield { program, kind, warning: `the hint ${print(hint, 200)}${where} is ${kind}: ${shown}` };
    }
  });
