/** From bytes to a certificate. The encoders are in the prover, as no verdict rests on them. */
import * as E from 'fp-ts/lib/Either.js';
import { type Certificate } from '../certificate';
import { DEFAULT_LIMITS, limitMessage, type Limits } from '../limits';
import { printable } from '../text';
import { readJson } from './json';
import { readProtobuf } from './protobuf';
import { typed } from './typed';

export { MESSAGES, type Field } from './generated/messages';
export { DELIMITED, VARINT, wireType } from './protobuf';
export { inVersion1 } from './version';

export type Encoding = 'proto' | 'json';

/** A binary certificate starts with the tag of `version`, and no JSON text does. */
const VERSION_TAG = 8;

/** Reads either encoding. The result is well formed; whether its steps hold is for the checker. */
export const decodeCertificate = (
  bytes: Uint8Array,
  limits: Limits = DEFAULT_LIMITS,
): E.Either<string, Certificate> => {
  if (bytes.length > limits.bytes) return E.left(limitMessage('bytes', limits));
  const decode = (message: unknown): E.Either<string, Certificate> => typed(message, limits);
  return E.mapLeft(printable)(
    bytes[0] === VERSION_TAG
      ? readProtobuf(bytes, limits, decode)
      : E.chain(decode)(readJson(bytes, limits)),
  );
};
