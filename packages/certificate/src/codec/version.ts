/** The versions of the format. `ending.ts` in the checker has the one other difference. */
import * as E from 'fp-ts/lib/Either.js';
import { FORMAT_VERSION, type Step } from '../certificate';
import type { Node } from '../syntax';

/** The version is judged before any other field, whose meaning depends on it. */
export const knownVersion = (version: unknown): E.Either<string, void> => {
  if (version === 1 || version === FORMAT_VERSION) return E.right(undefined);
  const found = typeof version === 'number' ? `unknown format version ${version}` : 'no version';
  return E.left(`${found}: this reader knows versions 1 to ${FORMAT_VERSION}`);
};

/** Whether version 1 has every one of these nodes and rules. */
export const inVersion1 = (nodes: readonly Node[], steps: readonly Step[]): boolean =>
  !nodes.some(({ kind, name }) => kind === 'builtin' && (name === 'ln' || name === 'pow')) &&
  !steps.some(({ rule }) => ['ESCAPE', 'BOUND', 'AGREE', 'IVT'].includes(rule));
