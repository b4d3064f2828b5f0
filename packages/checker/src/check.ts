/** From bytes to a verdict. */
import { decodeCertificate, DEFAULT_LIMITS } from '@odecert/certificate';
import type { Certificate, Formula, Limits } from '@odecert/certificate';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { replay, type Rejection as StepRejection } from './replay';
import { statement } from './statement';

export type Rejection = StepRejection | { readonly condition: 'format'; readonly message: string };

const SHOWN_CHARACTERS = 5_000;

const otherClaim = (wanted: Formula, found: Formula): Rejection => ({
  condition: 'claim',
  message: [
    'the certificate is for another claim',
    `  model:       ${statement(wanted, SHOWN_CHARACTERS)}`,
    `  certificate: ${statement(found, SHOWN_CHARACTERS)}`,
  ].join('\n'),
});

/** The certificate, if it is well formed, is about the claim (when one is given), and holds. */
export const checkCertificate = (
  bytes: Uint8Array,
  claim?: Formula,
  limits: Limits = DEFAULT_LIMITS,
): E.Either<Rejection, Certificate> =>
  pipe(
    decodeCertificate(bytes, limits),
    E.mapLeft((message): Rejection => ({ condition: 'format', message })),
    E.filterOrElse(
      (certificate) => claim === undefined || certificate.claim === claim,
      (certificate) => otherClaim(claim ?? certificate.claim, certificate.claim),
    ),
    E.chainW((certificate) => replay(certificate, limits)),
  );
