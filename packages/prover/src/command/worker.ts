/** The entry point of a worker thread. */
import type { Entry } from '@odecert/certificate';
import { cause } from '@odecert/checker';
import { readAdvice } from '../candidates/advice';
import { doubtsAbout } from '../diagnosis/doubts';
import { readHints, type Claimed } from '../hints';
import { stopwatch } from '../search/clock';
import { settle, type Outcome, type Progress } from '../settle';
import { answer } from './answer';
import { modelOf, type Model } from './inputs';
import type { Answer, Job, Notice } from './job';
import { advised } from './reading';

let latest: Model | undefined;

/** Successive jobs are mostly from one model, which is then read once. */
const modelFor = ({ path, model, limits }: Job): Model => {
  if (latest?.path !== path || Buffer.compare(latest.bytes, model) !== 0)
    latest = modelOf(path, model, limits);
  return latest;
};

const search = (entry: Claimed, before: readonly Entry[], job: Job): Outcome => {
  const post = (notice: Notice): void => job.port?.postMessage(notice);
  let last: Progress | undefined;
  return settle(entry, {
    ...job.search,
    before,
    onTrace: job.trace ? (trace) => post({ trace }) : undefined,
    onProgress: ({ closed, total }) => {
      if (closed !== last?.closed || total !== last.total) post((last = { closed, total }));
    },
  });
};

/** A fault in the search for doubts must not cost the proof. */
const doubtsOn = (entry: Claimed, isLate: () => boolean): string[] => {
  try {
    return doubtsAbout(entry, isLate);
  } catch (error) {
    return [`a bug in the search for doubts: ${cause(error)}`];
  }
};

/** The job's entry must have a claim. */
export default function work(job: Job): Answer {
  const [seconds, model] = [stopwatch(), modelFor(job)];
  const { entries } = model;
  const [entry, before] = [entries[job.position] as Claimed, entries.slice(0, job.position)];
  const result = answer(entry, job, () => search(entry, before, job));
  const unread = [...readHints(entry).warnings, ...readAdvice(entry, before, job.search).warnings];
  const isLate = (): boolean => seconds() > (job.search.timeout ?? Infinity);
  const doubts = result.verdict === 'proved' ? doubtsOn(entry, isLate) : [];
  return {
    ...result,
    warnings: [...unread.map((w) => advised(model, entry, w)), ...result.warnings, ...doubts],
  };
}
