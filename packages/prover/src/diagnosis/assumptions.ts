/** Assumptions that an author may have left out. None is offered before it has been tried. */
import { compare, descendants, ZERO, type Formula, type Term } from '@odecert/certificate';
import { isSatisfiable } from '../arithmetic/states';
import { namesIn } from '../candidates/values/valuations';
import { conjuncts, isPlain, opposite } from '../proof/formulas';
import { boundVariables } from '../proof/variables';
import { prove } from '../tactics/tactic';
import { gather, type Inquiry } from './inquiry';
import type { StuckGoal } from './open-goals';

export interface MissingAssumption {
  readonly assumption: Formula;
  /** Whether it proves the whole claim, or only the goal. */
  readonly provesClaim: boolean;
}

const FUEL = { all: 1_500, goal: 150, claim: 600, repair: 300 };
const WAVE = 3;

/** The names of the claim that none of its programs writes. */
const parametersOf = (claim: Formula): Term[] => {
  const written = [...descendants([claim])].flatMap((node) =>
    node.kind === 'box' || node.kind === 'diamond' ? [...boundVariables(node.args[0])] : [],
  );
  return namesIn(claim).filter((x) => !written.some((y) => y === x));
};

/** Signs of parameters, the most usual first, and then their order. */
const conditionsOn = (names: readonly Term[]): Formula[] => [
  ...(['>=', '>', '<=', '<'] as const).flatMap((sign) => names.map((x) => compare(x, sign, ZERO))),
  ...names.flatMap((x) => names.flatMap((y) => (x === y ? [] : compare(x, '<=', y)))),
];

export const preconditionOf = (p: Formula): Formula[] =>
  p.kind === 'implies' ? [...conjuncts(p.args[0]), ...preconditionOf(p.args[1])] : [];

/** The parts of the precondition that speak of parameters alone. */
export const lastingAssumptions = (claim: Formula): Formula[] => {
  const parameters = parametersOf(claim);
  return preconditionOf(claim).filter(
    (p) => isPlain(p) && namesIn(p).every((x) => parameters.includes(x)),
  );
};

/** A condition on the parameters that rules out the goal's counterexamples, but not every state. */
export const missingAssumption = (
  inquiry: Inquiry,
  { goal: { context, formula }, relevant }: StuckGoal,
): MissingAssumption | undefined =>
  gather(inquiry, FUEL.all, function* () {
    const { entry, prover } = inquiry;
    const { arithmetic, fuel } = prover.searchWith(FUEL.all, WAVE);
    const used = [formula, ...relevant].flatMap(namesIn);
    const allows = (known: readonly Formula[], p: Formula): boolean =>
      isSatisfiable(arithmetic, [...known.filter(isPlain), p], fuel);
    const failing = [...context, ...(isPlain(formula) ? [opposite(formula)] : [])];
    let hasOne = false;
    for (const assumption of conditionsOn(
      parametersOf(entry.claim).filter((x) => used.includes(x)),
    )) {
      const [x, y] = assumption.args as readonly Term[];
      // An assumption that leaves a parameter just one value helps nobody.
      const leavesRoom = (known: readonly Formula[]): boolean =>
        allows([...known, assumption], compare(x, '!=', y));
      if (!allows(failing, opposite(assumption))) continue;
      if (!leavesRoom(context) || !leavesRoom(preconditionOf(entry.claim))) continue;
      if (!prove(prover.searchWith(FUEL.goal, WAVE), [...context, assumption], formula)) continue;
      if (!hasOne) yield { assumption, provesClaim: false };
      hasOne = true;
      if (prove(prover.searchWith(FUEL.claim, WAVE), [assumption], entry.claim))
        return yield { assumption, provesClaim: true };
    }
  }).at(-1);

/** The sign of a parameter that a disproof's state violates, and with which the claim is proved. */
export const repairingAssumption = (inquiry: Inquiry, state: Formula): Formula | undefined =>
  gather(inquiry, FUEL.repair, function* () {
    const { entry, prover } = inquiry;
    const { arithmetic, fuel } = prover.searchWith(FUEL.repair, WAVE);
    const precondition = preconditionOf(entry.claim).filter(isPlain);
    const violated = (isPlain(entry.claim) ? [] : parametersOf(entry.claim))
      .map((x) => compare(x, '>', ZERO))
      .filter((sign) => arithmetic.evidentlyFalse([...conjuncts(state), sign]))
      .filter((sign) => isSatisfiable(arithmetic, [...precondition, sign], fuel));
    for (const wave of [0, 1])
      for (const sign of violated)
        if (prove(prover.searchWith(FUEL.goal, wave), [sign], entry.claim)) return yield sign;
  }).at(0);
