/** The entries that one run of `prove` works on, and the files of each. */
import { createHash } from 'node:crypto';
import { accessSync, constants, existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import {
  decodeCertificate,
  defaultFolder,
  fileStems,
  type Encoding,
  type Entry,
  type Formula,
  type Limits,
} from '@odecert/certificate';
import { cause, readBytes, requireNames, statement, writeAtomically } from '@odecert/checker';
import * as E from 'fp-ts/lib/Either.js';
import type { Model } from './inputs';
import type { Earlier } from './job';

const ENCODINGS = ['proto', 'json'] as const;

export const EXTENSIONS = { proto: '.odecert', json: '.odecert.json' } as const;

export interface Target {
  readonly model: Model;
  readonly entry: Entry;
  readonly position: number;
  readonly folder: string;
  readonly stem: string;
  /** Whether other models may keep their certificates in the folder too. */
  readonly isShared: boolean;
}

export interface Shard {
  /** Counts from 1. */
  readonly index: number;
  readonly count: number;
}

export interface Selection {
  readonly out?: string;
  readonly entry?: readonly string[];
  readonly shard?: Shard;
}

/** The name under which a certificate is set aside, when another claim takes its entry's name. */
const asideStem = (stem: string, claim: Formula): string =>
  `${stem}+${createHash('sha256').update(statement(claim, 1_000_000)).digest('hex').slice(0, 12)}`;

export const pathOf = ({ folder, stem }: Target, format: Encoding): string =>
  join(folder, stem + EXTENSIONS[format]);

/** An entry whose certificate has been set aside goes on using that file. */
const located = (target: Target): Target => {
  const { entry, stem, isShared } = target;
  if (!isShared || entry.status !== 'claim') return target;
  const aside = { ...target, stem: asideStem(stem, entry.claim) };
  return ENCODINGS.some((format) => existsSync(pathOf(aside, format))) ? aside : target;
};

/** File names are settled before any entry is left out, so every shard agrees on them. */
export const targetsOf = (models: readonly Model[], selection: Selection): readonly Target[] => {
  const { out, entry: wanted, shard = { index: 1, count: 1 } } = selection;
  const distinct = [...new Map(models.map((model) => [resolve(model.path), model])).values()];
  const all = (out === undefined ? distinct.map((model) => [model]) : [distinct]).flatMap(
    (sharingFolder) => {
      const entries = sharingFolder.flatMap((model) =>
        model.entries.map((entry, position) => ({ model, entry, position })),
      );
      const stems = fileStems(entries.map(({ entry }) => entry.name));
      return entries.map((item, i) => {
        return {
          ...item,
          folder: out ?? defaultFolder(item.model.path),
          stem: stems[i],
          isShared: out !== undefined,
        };
      });
    },
  );
  requireNames(
    wanted ?? [],
    all.map(({ entry }) => entry),
  );
  return all
    .filter(({ entry }) => wanted?.includes(entry.name) ?? true)
    .filter((_, i) => i % shard.count === shard.index - 1)
    .map(located);
};

/** A folder that cannot take a certificate fails now, rather than after the search. */
export const prepareFolder = (target: Target, format: Encoding): void => {
  if (target.entry.status !== 'claim' || existsSync(pathOf(target, format))) return;
  try {
    mkdirSync(target.folder, { recursive: true });
    accessSync(target.folder, constants.W_OK);
  } catch (error) {
    throw new Error(`cannot write to ${target.folder}: ${cause(error)}; name a folder with --out`);
  }
};

export const earlierCertificates = (target: Target, limits: Limits): Earlier[] =>
  ENCODINGS.flatMap((format) => {
    const bytes = readBytes(pathOf(target, format), limits);
    return E.isRight(bytes) ? [{ format, bytes: bytes.right }] : [];
  });

/** The certificates that this process has written, which can be no other model's. */
const written = new Map<string, Uint8Array>();

const isSame = (a: Uint8Array, b?: Uint8Array): boolean =>
  b !== undefined && Buffer.compare(a, b) === 0;

/**
 * A file that already has these bytes is left alone. In a shared folder, one for another claim may be
 * another model's, so it is set aside, where the checker finds it by its claim.
 */
export const save = (target: Target, file: Earlier, limits: Limits): void => {
  const [{ entry, stem, isShared }, path] = [target, pathOf(target, file.format)];
  const old = earlierCertificates(target, limits).find(
    ({ format }) => format === file.format,
  )?.bytes;
  if (isSame(file.bytes, old)) return;
  if (isShared && old !== undefined && !isSame(old, written.get(path))) {
    const other = decodeCertificate(old, limits);
    if (E.isRight(other) && entry.status === 'claim' && other.right.claim !== entry.claim)
      writeAtomically(
        pathOf({ ...target, stem: asideStem(stem, other.right.claim) }, file.format),
        old,
      );
  }
  writeAtomically(path, file.bytes);
  written.set(path, file.bytes);
};
