/** Why a claim is unknown, and what to do next. */
import { and, implies, print, type Formula } from '@odecert/certificate';
import { Fuel } from '../fuel/fuel';
import { linesOf, readHints } from '../hints';
import { kindOf } from '../tactics/goal';
import { missingAssumption, type MissingAssumption } from './assumptions';
import { hintFaults, type HintFault } from './hints';
import { gather, type Inquiry } from './inquiry';
import { standing, type StuckGoal } from './open-goals';
import { suspicion } from './suspicion';

export interface OpenGoal {
  /** With the hypotheses that matter. */
  readonly goal: string;
  readonly line: number | null;
  /** The choices and invariants that lead to it, the innermost first. */
  readonly origin: readonly string[];
  readonly suggestion: string | null;
}

export interface Diagnosis {
  readonly stopped: 'timeout' | 'fuel' | 'exhausted';
  /** All of it, for a person. */
  readonly reason: string;
  readonly open: readonly OpenGoal[];
}

/** What is known about the claim as a whole. */
interface Evidence {
  readonly stopped: Diagnosis['stopped'];
  readonly faults: readonly HintFault[];
  readonly suspected?: string;
  readonly missing?: MissingAssumption;
}

const SHOWN_CHARACTERS = 1_000;
const SIMULATION_FUEL = 300;

const ENDINGS = {
  timeout: 'the time ran out',
  fuel: 'the fuel ran out',
  exhausted: 'every method was tried',
};

const suggestionFor = (
  { goal, origins, state, isExact }: StuckGoal,
  { stopped, faults, suspected, missing }: Evidence,
): string => {
  if (missing !== undefined)
    return `assume ${print(missing.assumption)}; ${missing.provesClaim ? 'the claim' : 'this goal'} is then proved`;
  const loop = origins.find(({ induction }) => induction !== undefined);
  const fault = faults.find(({ program }) =>
    [goal.formula.args[0], ...origins.map(({ source }) => source)].includes(program),
  );
  if (suspected !== undefined || (state !== undefined && isExact))
    return `check the model against ${suspected ? 'the simulation below' : 'these values'}, for the claim is probably false`;
  if (fault?.kind === 'false at the start') return 'weaken the hint, so that it holds at the start';
  if (fault !== undefined)
    return 'strengthen the hint so that it excludes the state in the warning, or widen it so that it holds after the run';
  if (state !== undefined && loop !== undefined)
    return loop.induction?.isHint
      ? "strengthen the loop's @invariant, so that it excludes this state"
      : 'give the loop an @invariant that is stronger than the postcondition, and excludes this state';
  const advice: Partial<Record<ReturnType<typeof kindOf>, string>> = {
    ode: 'give the ODE an @invariant',
    loop: 'give the loop an @invariant',
    exists: 'offer a witness by existsR("…") in a Tactic block',
    diamond: 'offer a variant by @variant(…), or a run that is easier to find',
  };
  const help = advice[kindOf(goal)] ?? 'offer a lemma by cut("…") in a Tactic block';
  return stopped === 'exhausted' ? help : `raise --${stopped}, or ${help}`;
};

const assessment = (
  { state, isExact }: StuckGoal,
  { faults, suspected, missing }: Evidence,
): string[] => {
  if (state === undefined)
    return faults.length > 0 || suspected || missing
      ? []
      : ['no counterexample was found: true as far as we can see, but not proved'];
  return isExact
    ? [`the claim seems to be false at ${state}, but no exact disproof was found`]
    : [
        `this step is stuck at ${state}`,
        ...(suspected
          ? []
          : ['that state may be unreachable: it does not show that the claim is false']),
      ];
};

export const diagnose = (
  inquiry: Inquiry,
  stopped: Diagnosis['stopped'],
): Diagnosis & { readonly warnings: readonly string[] } => {
  const { entry } = inquiry;
  const { closed, open, stuck } = standing(inquiry);
  // Even under a small limit, a plainly false claim must not pass for a true one.
  const simulating = { ...inquiry, fuel: undefined };
  const faults = hintFaults(inquiry);
  const [suspected] = gather(simulating, 2 * SIMULATION_FUEL, () => [
    suspicion(entry.claim, Fuel.of(SIMULATION_FUEL)),
  ]);
  const [lineOf, hintLines] = [linesOf(entry), readHints(entry).lines];
  const shown = (p: Formula): string => print(p, SHOWN_CHARACTERS);
  const described = stuck.map((one, i) => {
    const { goal, relevant, origins } = one;
    const missing = i === 0 ? missingAssumption(inquiry, one) : undefined;
    const evidence = { stopped, faults, suspected, missing };
    const line =
      [goal.formula, ...origins.map(({ source }) => source)]
        .map((node) => lineOf(node) ?? hintLines.get(node as Formula))
        .find((found) => found !== undefined) ?? null;
    const origin = origins.map(({ text, source }) => {
      const at = lineOf(source);
      return at === undefined ? text() : `${text()} (line ${at})`;
    });
    const suggestion = suggestionFor(one, evidence);
    const whole = relevant.length === 0 ? goal.formula : implies(and([...relevant]), goal.formula);
    const lines = [
      ...(relevant.length === 0 ? [] : [`assuming: ${shown(and([...relevant]))}`]),
      ...origin.map((place) => `from ${place}`),
      ...assessment(one, evidence),
      `suggestion: ${suggestion}`,
    ];
    const heading = `open goal: ${shown(goal.formula)}${line === null ? '' : ` (line ${line})`}`;
    return {
      data: { goal: print(whole, 2 * SHOWN_CHARACTERS), line, origin, suggestion },
      text: [heading, ...lines.map((text) => `  ${text}`)],
    };
  });
  const reason = [
    `${ENDINGS[stopped]}, with ${closed} of ${closed + open} goals closed`,
    ...described.flatMap(({ text }) => text),
    ...(open > stuck.length ? [`and ${open - stuck.length} more`] : []),
    ...(suspected === undefined ? [] : [suspected]),
  ];
  return {
    stopped,
    reason: reason.join('\n'),
    open: described.map(({ data }) => data),
    warnings: faults.map(({ warning }) => warning),
  };
};
