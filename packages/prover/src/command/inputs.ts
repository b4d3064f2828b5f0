/** The models and certificates that a command line names. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Certificate, Entry, Limits } from '@odecert/certificate';
import { checkCertificate, entriesOf, isFolder, readBytes } from '@odecert/checker';
import * as E from 'fp-ts/lib/Either.js';

export interface Model {
  readonly path: string;
  readonly bytes: Uint8Array;
  readonly entries: readonly Entry[];
}

export const load = (path: string, limits: Limits): Uint8Array => {
  const bytes = readBytes(path, limits);
  if (E.isLeft(bytes)) throw new Error(`${path}: ${bytes.left}`);
  return bytes.right;
};

export const loadModel = (path: string, limits: Limits): Model => {
  if (/\.odecert(\.json)?$/.test(path)) throw new Error(`${path}: a certificate, not a model`);
  const bytes = load(path, limits);
  const entries = entriesOf(path, bytes, limits);
  if (entries.length === 0) throw new Error(`${path}: the model has no entries`);
  return { path, bytes, entries };
};

const modelsBelow = (folder: string): string[] =>
  readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .flatMap((item) => {
      const path = join(folder, item.name);
      return item.isDirectory() ? modelsBelow(path) : /\.kyx$/i.test(path) ? [path] : [];
    })
    .sort();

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
