/** One pass of `prove` over some entries: each is settled, saved and shown. */
import { jsonText, type Encoding, type Limits } from '@odecert/certificate';
import { cause, indented, plainResult, warningLines, type Result } from '@odecert/checker';
import { stopwatch } from '../search/clock';
import { summaryOf, unknown, type Answer, type Job, type Notice } from './job';
import { inPool, optimiseSparingly, type Run } from './pool';
import { createProgress } from './progress';
import { unreadable, withDoubts } from './reading';
import * as T from './targets';

export interface Settings {
  readonly search: Job['search'];
  readonly format: Encoding;
  readonly limits: Limits;
  readonly jobs: number;
  readonly maxMemory: number;
  readonly force?: boolean;
  readonly trace?: boolean;
  readonly json?: boolean;
}

export interface Done {
  readonly target: T.Target;
  readonly answer: Answer;
  readonly seconds: number;
}

const settleAndSave = async (
  target: T.Target,
  { search, format, limits, force = false, trace = false }: Settings,
  run: (job: Job) => ReturnType<Run>,
): Promise<Answer> => {
  const { model, entry, position } = target;
  if (entry.status !== 'claim') return unreadable(model, entry);
  const earlier = T.earlierCertificates(target, limits);
  const place = { path: model.path, model: model.bytes, position };
  const answer = await run({ ...place, earlier, search, format, limits, force, trace });
  if ('reason' in answer) return answer;
  try {
    T.save(target, { format, bytes: answer.certificate }, limits);
    if (answer.replacement !== undefined) T.save(target, answer.replacement, limits);
    return answer;
  } catch (error) {
    return unknown(`a certificate was found, but ${cause(error)}`);
  }
};

/** Lines below the verdict, for people. */
const remarksOn = (answer: Answer): string[] =>
  'reason' in answer
    ? []
    : [
        ...(answer.kept ? ['kept: the earlier certificate still checks'] : []),
        ...answer.invariants.map(({ program, text }) => `found ${text} for ${program}`),
        ...answer.found.map(({ what, text }) => `found ${what}: ${text}`),
      ];

const show = ({ target, answer, seconds }: Done, { json, format }: Settings): void => {
  const result: Result = {
    model: target.model.path,
    entry: target.entry.name,
    verdict: answer.verdict,
    certificate: 'reason' in answer ? null : T.pathOf(target, format),
    seconds: Math.round(1_000 * seconds) / 1_000,
    ...summaryOf(answer),
  };
  const remarks = remarksOn(answer).map(indented).join('');
  process.stdout.write(json ? `${jsonText(result)}\n` : plainResult(result) + remarks);
  process.stderr.write(warningLines(result, json));
};

/**
 * Results appear in the model's order, but each certificate is saved as soon as it is found. When the
 * signal aborts, the entries that were done by then are the result.
 */
export const proveAll = async (
  targets: readonly T.Target[],
  settings: Settings,
  signal: AbortSignal,
): Promise<Done[]> => {
  const progress = createProgress(targets.length, process.stderr);
  const done: Done[] = [];
  let shown = 0;
  const pool = { jobs: settings.jobs, memory: settings.maxMemory, signal };
  optimiseSparingly(Math.min(settings.jobs, targets.length));
  try {
    await inPool(targets, pool, async (target, i, run) => {
      const { model, entry } = target;
      const [seconds, running] = [stopwatch(), progress.start(entry.name)];
      const heed = (notice: Notice): void => {
        if (!('trace' in notice)) return running.update(notice);
        progress.clear();
        process.stderr.write(
          indented(`${targets.length > 1 ? `${entry.name}: ` : ''}${notice.trace}`),
        );
      };
      const answer = await settleAndSave(target, settings, (job) => run(job, heed));
      done[i] = { target, answer: withDoubts(model, entry, answer), seconds: seconds() };
      running.finish();
      progress.clear();
      while (shown in done) show(done[shown++], settings);
    });
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    progress.close();
  }
  done.slice(shown).forEach((item) => show(item, settings));
  return done.flat();
};
