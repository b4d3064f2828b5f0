/** What the user is told beside the verdict: open goals, vacuity, failed hints, and found invariants. */
import { and, domainOf, FALSE, print, type Formula, type Program } from '@odecert/certificate';
import { failed, type Failure } from '../arithmetic/failure';
import { conjuncts, isPlain } from '../proof/formulas';
import type { Theorem } from '../proof/theorem';
import type { Notebook, Search } from '../tactics/tactic';

const SHOWN_CHARACTERS = 1500;

export const describeFailure = ({ assumptions, goal, origin, counterexample }: Failure): string => {
  const from =
    assumptions.length === 0 ? [] : [`  assuming: ${print(and(assumptions), SHOWN_CHARACTERS)}`];
  return [
    `open goal: ${print(goal, SHOWN_CHARACTERS)}`,
    ...from,
    ...origin.map((place) => `  from ${place}`),
    ...(counterexample ? [`  this goal fails at ${counterexample()}`] : []),
  ].join('\n');
};

/** The domain of the ODE with which every run of a program starts. */
const firstDomain = (a: Program): Formula[] =>
  a.kind === 'ode' ? conjuncts(domainOf(a)) : a.kind === 'sequence' ? firstDomain(a.args[0]) : [];

export const vacuityWarnings = (search: Search, claim: Formula): string[] => {
  const pre: Formula[] = [];
  let rest = claim;
  for (; rest.kind === 'implies'; rest = rest.args[1]) pre.push(...conjuncts(rest.args[0]));
  const domain = rest.kind === 'box' ? firstDomain(rest.args[0]) : [];
  const isEmpty = (ps: readonly Formula[]): boolean =>
    !failed(search.arithmetic.prove(ps.filter(isPlain), FALSE, search));
  if (!isEmpty([...pre, ...domain])) return [];
  return isEmpty(pre)
    ? ['the claim is vacuous: its precondition cannot hold']
    : ["the claim is vacuous: its precondition and the ODE's domain cannot hold together"];
};

export const hintWarnings = ({ hints }: Notebook): string[] =>
  [...hints].flatMap(([hint, proved]) =>
    proved ? [] : [`the hint ${print(hint, 200)} was not proved`],
  );

export interface FoundInvariant {
  readonly program: string;
  readonly text: string;
}

export const foundInvariants = ({ discoveries }: Notebook, root: Theorem): FoundInvariant[] => {
  // A labelled step is a copy, which shares its list of premises with the original.
  const theorems = new Set([root]);
  for (const { premises } of theorems) premises.forEach((premise) => theorems.add(premise));
  const used = new Set([...theorems].map(({ premises }) => premises));
  const byProgram = new Map<Program, Set<Formula>>();
  for (const { program, invariants, theorem } of discoveries)
    if (used.has(theorem.premises))
      byProgram.set(program, new Set([...(byProgram.get(program) ?? []), ...invariants]));
  return [...byProgram].map(([program, invariants]) => ({
    program: print(program, 200),
    text: `@invariant(${[...invariants].map((p) => print(p)).join(', ')})`,
  }));
};
