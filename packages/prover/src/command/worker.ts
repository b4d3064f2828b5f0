/** The entry point of a worker thread. */
import type { Entry } from '@odecert/certificate';
import { entriesOf } from '@odecert/checker';
import { readAdvice } from '../candidates/advice';
import { doubtsAbout } from '../diagnosis/doubts';
import { readHints, type Claimed } from '../hints';
import { stopwatch } from '../search/clock';
import { settle, type Outcome, type Progress } from '../settle';
import { answer } from './answer';
import type { Answer, Job, Notice } from './job';
import { placed } from './reading';

let latest: { readonly job: Job; readonly entries: readonly Entry[] } | undefined;

/** Successive jobs are mostly from one model, which is then read once. */
const entriesFor = (job: Job): readonly Entry[] => {
  if (latest?.job.path !== job.path || Buffer.compare(latest.job.model, job.model) !== 0)
    latest = { job, entries: entriesOf(job.path, job.model, job.limits) };
  return latest.entries;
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

/** The job's entry must have a claim. */
export default function work(job: Job): Answer {
  const [seconds, entries] = [stopwatch(), entriesFor(job)];
  const [entry, before] = [entries[job.position] as Claimed, entries.slice(0, job.position)];
  const result = answer(entry, job, () => search(entry, before, job));
  const unread = [...readHints(entry).warnings, ...readAdvice(entry, before, job.search).warnings];
  const isLate = (): boolean => seconds() > (job.search.timeout ?? Infinity);
  const doubts = result.verdict === 'proved' ? doubtsAbout(entry, isLate) : [];
  return {
    ...result,
    warnings: [...unread.map((w) => placed(job.path, w)), ...result.warnings, ...doubts],
  };
}
