/** The version is judged before any other field, whose meaning depends on it. */
import * as E from 'fp-ts/lib/Either.js';
import { FORMAT_VERSION } from '../certificate';

export const knownVersion = (version: unknown): E.Either<string, void> => {
  if (version === FORMAT_VERSION) return E.right(undefined);
  const found = typeof version === 'number' ? `unknown format version ${version}` : 'no version';
  return E.left(`${found}: this reader knows only version ${FORMAT_VERSION}`);
};
