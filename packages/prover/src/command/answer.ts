/** One entry's work: keep or search, encode, and have the checker accept the very bytes. */
import { encodeCertificate, type Certificate, type Encoding } from '@odecert/certificate';
import { checkCertificate } from '@odecert/checker';
import * as E from 'fp-ts/lib/Either.js';
import type { Claimed } from '../hints';
import type { settle } from '../settle';
import { unknown, type Answer, type Job, type Settled } from './job';

type Stored = Pick<Settled, 'verdict' | 'certificate'>;

const store = (found: Certificate, entry: Claimed, job: Job, format: Encoding): Stored => {
  const certificate = encodeCertificate(found, format);
  const checked = checkCertificate(certificate, entry.claim, job.limits);
  if (E.isLeft(checked))
    throw new Error(`the checker refused the certificate that was found: ${checked.left.message}`);
  return { verdict: checked.right.verdict, certificate };
};

const keepOrSearch = async (entry: Claimed, job: Job, search: typeof settle): Promise<Answer> => {
  const relevant = job.earlier.filter(({ format }) => !job.force || format !== job.format);
  const earlier = relevant.map((file) => ({
    ...file,
    checked: E.toUnion(checkCertificate(file.bytes, entry.claim, job.limits)),
  }));
  const valid = earlier.flatMap(({ checked, ...file }) =>
    'steps' in checked ? [{ ...file, checked }] : [],
  );
  const replacement = (found: Certificate): Settled['replacement'] => {
    const stale = earlier.find(
      ({ format, checked }) => format !== job.format && !('steps' in checked),
    );
    return stale && { ...stale, bytes: store(found, entry, job, stale.format).certificate };
  };

  const kept = job.force
    ? undefined
    : (valid.find(({ format }) => format === job.format) ?? valid[0]);
  if (kept !== undefined) {
    const stored =
      kept.format === job.format
        ? { verdict: kept.checked.verdict, certificate: kept.bytes }
        : store(kept.checked, entry, job, job.format);
    const remarks = { kept: true, invariants: [], warnings: [] };
    return { ...stored, ...remarks, replacement: replacement(kept.checked) };
  }

  const outcome = await search(entry, { timeout: job.timeout, ignoreHints: job.ignoreHints });
  if (outcome.verdict === 'unknown') return outcome;
  return {
    ...outcome,
    ...store(outcome.certificate, entry, job, job.format),
    replacement: replacement(outcome.certificate),
    kept: false,
  };
};

export const answer = (entry: Claimed, job: Job, search: typeof settle): Promise<Answer> =>
  keepOrSearch(entry, job, search).catch((error: unknown) =>
    unknown(`the prover failed: ${error instanceof Error ? error.message : String(error)}`),
  );
