/** What a disproof says about where and how its claim fails. */
import { print, type Certificate, type Label, type Node } from '@odecert/certificate';

export interface Counterexample {
  /** Exact values, from the last step. */
  readonly state: Readonly<Record<string, string>>;
  /** Variables that the last step quantifies. Their values in `state` are not those at the start. */
  readonly some: readonly string[];
  /** The run as the prover tells it, from the label `run`. It is not checked. */
  readonly trace: Label['notes'];
}

const binding = (part: Node): readonly [string, string] => {
  const [b, c] = part.args as readonly Node[];
  if (part.kind === 'compare') return [b.args.length === 0 ? b.name : print(b), print(c)];
  return part.kind === 'not' ? [print(b), 'false'] : [print(part), 'true'];
};

const binders = (p: Node, claim: Node): string[] =>
  p.kind === 'forall' && p !== claim ? [p.args[0].name, ...binders(p.args[1], claim)] : [];

/** For an accepted disproof, which ends in `state -> !\forall x1 … \forall xn claim`. */
export const counterexampleOf = ({ claim, steps, labels }: Certificate): Counterexample => {
  const [state, refutation] = steps[steps.length - 1].conclusion.args as readonly Node[];
  const parts = state.kind === 'true' ? [] : state.kind === 'and' ? state.args : [state];
  const some = binders(refutation.args[0] as Node, claim);
  const trace = labels.find(({ rule }) => rule === 'run')?.notes ?? [];
  return { state: Object.fromEntries(parts.map(binding)), some, trace };
};

export const tellCounterexample = ({ state, some, trace }: Counterexample): string => {
  const values = Object.entries(state).map(([name, value]) => `${name}=${value}`);
  const [fixed, open] = [values.join(', '), some.length > 0 ? `some ${some.join(', ')}` : ''];
  const start = open && fixed ? `${open}, on a run through ${fixed}` : open + fixed;
  const run = trace.map(({ name, text }) => `\n  # ${`${name}: ${text}`.replaceAll('\n', ' ')}`);
  return `counterexample: ${start || 'every state'}${run.join('')}`;
};
