/** One entry's work: keep or search, encode, and have the checker accept the very bytes. */
import type { Certificate, Encoding } from '@odecert/certificate';
import { checkCertificate, counterexampleOf } from '@odecert/checker';
import * as E from 'fp-ts/lib/Either.js';
import { encodeCertificate } from '../encoding';
import type { Claimed } from '../hints';
import { withRun } from '../report/run/trace';
import type { Outcome } from '../settle';
import { unknown, type Answer, type Job, type Settled } from './job';

type Stored = Pick<Settled, 'verdict' | 'certificate' | 'counterexample'>;

const stored = (accepted: Certificate, certificate: Uint8Array): Stored => ({
  verdict: accepted.verdict,
  certificate,
  counterexample:
    accepted.verdict === 'disproved' ? counterexampleOf(withRun(accepted)) : undefined,
});

const store = (found: Certificate, entry: Claimed, job: Job, format: Encoding): Stored => {
  const certificate = encodeCertificate(found, format);
  const checked = checkCertificate(certificate, entry.claim, job.limits);
  if (E.isLeft(checked))
    throw new Error(`the checker refused the certificate that was found: ${checked.left.message}`);
  return stored(checked.right, certificate);
};

const keepOrSearch = (entry: Claimed, job: Job, search: () => Outcome): Answer => {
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
    return (
      stale && { format: stale.format, bytes: store(found, entry, job, stale.format).certificate }
    );
  };

  const kept = job.force
    ? undefined
    : (valid.find(({ format }) => format === job.format) ?? valid[0]);
  if (kept !== undefined) {
    const same =
      kept.format === job.format
        ? stored(kept.checked, kept.bytes)
        : store(kept.checked, entry, job, job.format);
    const remarks = { kept: true, fuel: 0, invariants: [], found: [], warnings: [] };
    return { ...same, ...remarks, replacement: replacement(kept.checked) };
  }

  const outcome = search();
  if (outcome.verdict === 'unknown') return outcome;
  const certificate = withRun(outcome.certificate);
  const { fuel, warnings, found } = outcome;
  // Those of a disproof are about the prover's own clocks, and no hint for the model.
  const invariants = outcome.verdict === 'proved' ? outcome.invariants : [];
  return {
    fuel,
    warnings,
    invariants,
    found,
    ...store(certificate, entry, job, job.format),
    replacement: replacement(certificate),
    kept: false,
  };
};

export const answer = (entry: Claimed, job: Job, search: () => Outcome): Answer => {
  try {
    return keepOrSearch(entry, job, search);
  } catch (error) {
    return unknown(`the prover failed: ${error instanceof Error ? error.message : String(error)}`);
  }
};
