/** What the search found that the model did not give, as far as the final proof rests on it. */
import { print, type Formula, type Program } from '@odecert/certificate';
import type { Theorem } from '../proof/theorem';
import { isConstantFor } from '../proof/variables';
import type { Notebook } from '../tactics/notebook';

export interface Discoveries {
  /** As hints, to paste into the model. */
  readonly invariants: readonly { readonly program: string; readonly text: string }[];
  /** Lyapunov functions, witnesses and variants. */
  readonly found: readonly { readonly what: string; readonly text: string }[];
}

export const discoveriesIn = ({ discoveries }: Notebook, root: Theorem): Discoveries => {
  const theorems = new Set([root]);
  for (const { premises } of theorems) premises.forEach((premise) => theorems.add(premise));
  // A labelled step is a copy, which shares its list of premises with the original.
  const steps = new Set([...theorems].map(({ premises }) => premises));
  const used = discoveries.filter(({ theorem }) => steps.has(theorem.premises));
  const byProgram = new Map<Program, Set<Formula>>();
  for (const { program, invariants } of used.filter((discovery) => 'program' in discovery))
    for (const p of invariants.filter((q) => !isConstantFor(program, q)))
      byProgram.set(program, (byProgram.get(program) ?? new Set<Formula>()).add(p));
  const others = used.filter((discovery) => 'what' in discovery);
  return {
    invariants: [...byProgram].map(([program, invariants]) => ({
      program: print(program, 200),
      text: `@invariant(${[...invariants].map((p) => print(p)).join(', ')})`,
    })),
    found: [
      ...new Map(others.map(({ what, text }) => [`${what} ${text}`, { what, text }])).values(),
    ],
  };
};
