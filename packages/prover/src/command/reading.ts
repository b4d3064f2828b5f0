/** What the reader says of an entry, as the prover's commands tell it. */
import { decodeText, type Diagnostic, type Entry } from '@odecert/certificate';
import type { Model } from './inputs';
import type { Answer, Unsettled } from './job';
import { adviceOn } from './syntax-advice';

const placed = (path: string, { line, column, message }: Diagnostic): string =>
  `${path}:${line}:${column}: ${message}`;

const lines = new WeakMap<Model, readonly string[]>();

export const linesOf = (model: Model): readonly string[] => {
  if (!lines.has(model)) lines.set(model, decodeText(model.bytes).split(/\r\n?|\n/));
  return lines.get(model) as readonly string[];
};

/** A fault with its place, and with what to write instead where that is clear. */
export const advised = (model: Model, entry: Entry, diagnostic: Diagnostic): string => {
  const advice = adviceOn(diagnostic, linesOf(model), entry.line);
  return placed(model.path, diagnostic) + (advice === undefined ? '' : `; ${advice}`);
};

/** The answer for an entry that has no claim. */
export const unreadable = (
  model: Model,
  entry: Exclude<Entry, { status: 'claim' }>,
): Unsettled => ({
  verdict: entry.status,
  reason: `${advised(model, entry, entry.problem)}\n${entry.problem.excerpt}`,
  warnings: [],
});

/** The answer, with the reader's warnings before its own. */
export const withDoubts = (model: Model, entry: Entry, answer: Answer): Answer => ({
  ...answer,
  warnings: [...entry.warnings.map((doubt) => advised(model, entry, doubt)), ...answer.warnings],
});
