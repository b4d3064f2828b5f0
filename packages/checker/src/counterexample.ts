/** What a disproof says about where and how its claim fails. */
import { print, type Certificate, type Node } from '@odecert/certificate';

export interface Counterexample {
  /** Exact values, from the last step. */
  readonly state: Readonly<Record<string, string>>;
  /** The run as the prover tells it, from the label `run`. It is not checked. */
  readonly trace: readonly { readonly name: string; readonly text: string }[];
}

const binding = (part: Node): readonly [string, string] => {
  const [b, c] = part.args as readonly Node[];
  if (part.kind === 'compare') return [b.args.length === 0 ? b.name : print(b), print(c)];
  return part.kind === 'not' ? [print(b), 'false'] : [print(part), 'true'];
};

/** For a disproof that has been accepted. */
export const counterexampleOf = ({ steps, labels }: Certificate): Counterexample => {
  const state = steps[steps.length - 1].conclusion.args[0] as Node;
  const parts = state.kind === 'true' ? [] : state.kind === 'and' ? state.args : [state];
  const trace = labels.find(({ rule }) => rule === 'run')?.notes ?? [];
  return { state: Object.fromEntries(parts.map(binding)), trace };
};

export const tellCounterexample = ({ state, trace }: Counterexample): string => {
  const values = Object.entries(state).map(([name, value]) => `${name}=${value}`);
  const run = trace.map(({ name, text }) => `\n  # ${`${name}: ${text}`.replaceAll('\n', ' ')}`);
  return `counterexample: ${values.join(', ') || 'every state'}${run.join('')}`;
};
