/** The models and certificates that a command line names. */
import type { Certificate, Entry, Limits } from '@odecert/certificate';
import {
  checkCertificate,
  entriesOf,
  isFolder,
  load,
  modelsBelow,
  strictly,
} from '@odecert/checker';
import * as E from 'fp-ts/lib/Either.js';

export interface Model {
  readonly path: string;
  readonly bytes: Uint8Array;
  readonly entries: readonly Entry[];
}

export const modelOf = (
  path: string,
  bytes: Uint8Array,
  limits: Limits,
  strict?: boolean,
): Model => {
  const entries = entriesOf(path, bytes, limits);
  return { path, bytes, entries: strict ? entries.map(strictly) : entries };
};

export const loadModel = (path: string, limits: Limits, strict?: boolean): Model => {
  if (/\.odecert(\.json)?$/.test(path)) throw new Error(`${path}: a certificate, not a model`);
  return modelOf(path, load(path, limits), limits, strict);
};

/** The file itself, or every model at any depth in the folder. */
export const modelPaths = (place: string): readonly string[] => {
  const paths = isFolder(place) ? modelsBelow(place) : [place];
  if (paths.length === 0) throw new Error(`${place}: the folder holds no .kyx file`);
  return paths;
};

/** A failure whose exit status is 1: the input was understood, and does not hold. */
export class Rejected extends Error {}

export const loadChecked = (path: string, limits: Limits): Certificate => {
  if (/\.kyx$/i.test(path)) throw new Error(`${path}: a model, not a certificate`);
  const checked = checkCertificate(load(path, limits), undefined, limits);
  if (E.isLeft(checked)) throw new Rejected(`${path}: rejected: ${checked.left.message}`);
  return checked.right;
};
