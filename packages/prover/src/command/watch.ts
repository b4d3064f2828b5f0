/** `prove --watch`: proves again the entries whose text an edit has changed. */
import { statSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { print } from '@odecert/certificate';
import * as E from 'fp-ts/lib/Either.js';
import { modelPaths } from './inputs';
import type { Done } from './proving';
import { linesOf } from './reading';
import type { Target } from './targets';

export interface Watched {
  /** The entries as the files stand. It reports its own failures. */
  readonly targets: () => readonly Target[];
  readonly prove: (targets: readonly Target[], signal: AbortSignal) => Promise<readonly Done[]>;
  /** Told of every entry's latest answer after each pass. */
  readonly conclude: (all: readonly Done[]) => void;
}

/** Editors replace a file as often as they write to it, which a watcher of the system would miss. */
const POLL_MILLISECONDS = 150;

const stampOf = (places: readonly string[]): string => {
  const stamps = (place: string): unknown =>
    modelPaths(place).map((path) => {
      const { ino, size, mtimeMs, ctimeMs } = statSync(path);
      return [path, ino, size, mtimeMs, ctimeMs];
    });
  return JSON.stringify(places.map((place) => E.tryCatch(() => stamps(place), String)));
};

/** Aborts when a model has changed and has then been still for a moment, or when `signal` does. */
const nextEdit = (places: readonly string[], signal: AbortSignal): [AbortSignal, Promise<void>] => {
  const [edit, seen] = [new AbortController(), stampOf(places)];
  const poll = async (): Promise<void> => {
    for (
      let [previous, now] = [seen, seen];
      !signal.aborted && (now === seen || now !== previous);
    ) {
      await setTimeout(POLL_MILLISECONDS);
      [previous, now] = [now, stampOf(places)];
    }
    edit.abort();
  };
  return [edit.signal, poll()];
};

/** All that an entry's answer depends on: its claim, its own lines, and those before the entries. */
const keyOf = ({ model, entry, position }: Target): string => {
  const [lines, next] = [linesOf(model), model.entries.at(position + 1)?.line ?? Infinity];
  const own = lines.slice(entry.line - 1, Math.max(entry.line, next - 1));
  const meaning = entry.status === 'claim' ? print(entry.claim) : entry.problem;
  const shared = lines.slice(0, model.entries[0].line - 1);
  return JSON.stringify([model.path, entry.name, meaning, [...shared, ...own].join('\n').trim()]);
};

export const watch = async (
  places: readonly string[],
  work: Watched,
  signal: AbortSignal,
): Promise<void> => {
  const answers = new Map<string, Done>();
  while (!signal.aborted) {
    const [edit, edited] = nextEdit(places, signal);
    const current = new Map(work.targets().map((target) => [keyOf(target), target]));
    if (current.size > 0)
      for (const key of answers.keys()) if (!current.has(key)) answers.delete(key);
    const changed = [...current].flatMap(([key, target]) => (answers.has(key) ? [] : target));
    for (const done of await work.prove(changed, edit)) answers.set(keyOf(done.target), done);
    if (!edit.aborted) {
      work.conclude(
        [...current].map(([key, target]) => ({ ...(answers.get(key) as Done), target })),
      );
      process.stderr.write('watching for changes; Ctrl-C ends it\n');
    }
    await edited;
  }
};
