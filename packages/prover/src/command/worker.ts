/** The entry point of a worker thread. */
import type { Entry } from '@odecert/certificate';
import { entriesOf } from '@odecert/checker';
import { settle } from '../settle';
import { answer } from './answer';
import { unreadable, type Answer, type Job } from './job';

let latest: { readonly job: Job; readonly entries: readonly Entry[] } | undefined;

/** Successive jobs are mostly from one model, which is then read once. */
const entriesFor = (job: Job): readonly Entry[] => {
  if (latest?.job.path !== job.path || Buffer.compare(latest.job.model, job.model) !== 0)
    latest = { job, entries: entriesOf(job.path, job.model, job.limits) };
  return latest.entries;
};

export default async function work(job: Job): Promise<Answer> {
  const entry = entriesFor(job)[job.position];
  return entry.status === 'claim' ? answer(entry, job, settle) : unreadable(job.path, entry);
}
