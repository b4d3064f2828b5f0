/** Reads the JSON encoding, which is the proto3 mapping. */
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { limitMessage, type Limits } from '../limits';
import { decodeText } from '../text';
import { validate } from './generated/validate.js';
import type { Message } from './protobuf';
import { knownVersion } from './version';

/** How often one of the characters occurs outside the strings of a JSON text. */
const punctuation = (text: string, characters: string): number => {
  let [count, quoted] = [0, false];
  for (let i = 0; i < text.length; i++) {
    if (text[i] === '\\') i++;
    else if (text[i] === '"') quoted = !quoted;
    else if (!quoted && characters.includes(text[i])) count++;
  }
  return count;
};

const schemaFault = (): string => {
  const [{ instancePath, message, params }] = validate.errors;
  return params.additionalProperty === undefined
    ? `${instancePath || 'the certificate'} ${message}`
    : `unknown field ${instancePath}/${params.additionalProperty}`;
};

/** `JSON.parse` keeps the last of two equal keys, and so loses a colon. */
const keysDistinct = (text: string, data: unknown): boolean =>
  punctuation(text, ':') === punctuation(JSON.stringify(data), ':');

export const readJson = (bytes: Uint8Array, limits: Limits): E.Either<string, unknown> => {
  const text = decodeText(bytes);
  if (punctuation(text, ',[{') > limits.values) return E.left(limitMessage('values', limits));
  return pipe(
    E.tryCatch(
      (): unknown => JSON.parse(text),
      (error) => `neither a protobuf certificate nor JSON: ${(error as Error).message}`,
    ),
    E.chainFirst((data) => knownVersion((data as Message | null)?.version)),
    E.filterOrElse(validate, schemaFault),
    E.filterOrElse(
      (data) => keysDistinct(text, data),
      () => 'a JSON object has the same key twice',
    ),
  );
};
