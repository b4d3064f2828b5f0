/** The entries that one run of `prove` works on, and the files of each. */
import { accessSync, constants, existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import {
  defaultFolder,
  EXTENSIONS,
  fileStems,
  type Encoding,
  type Entry,
  type Limits,
} from '@odecert/certificate';
import { cause, readBytes, requireNames, writeAtomically } from '@odecert/checker';
import * as E from 'fp-ts/lib/Either.js';
import type { Model } from './inputs';
import type { Earlier } from './job';

export interface Target {
  readonly model: Model;
  readonly entry: Entry;
  readonly position: number;
  readonly folder: string;
  readonly stem: string;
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
        return { ...item, folder: out ?? defaultFolder(item.model.path), stem: stems[i] };
      });
    },
  );
  requireNames(
    wanted ?? [],
    all.map(({ entry }) => entry.name),
  );
  return all
    .filter(({ entry }) => wanted?.includes(entry.name) ?? true)
    .filter((_, i) => i % shard.count === shard.index - 1);
};

export const pathOf = ({ folder, stem }: Target, format: Encoding): string =>
  join(folder, stem + EXTENSIONS[format]);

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
  (['proto', 'json'] as const).flatMap((format) => {
    const bytes = readBytes(pathOf(target, format), limits);
    return E.isRight(bytes) ? [{ format, bytes: bytes.right }] : [];
  });

/** A file that already has these bytes is left alone. */
export const save = (target: Target, file: Earlier, earlier: readonly Earlier[]): void => {
  const same = ({ format, bytes }: Earlier): boolean =>
    format === file.format && Buffer.compare(bytes, file.bytes) === 0;
  if (!earlier.some(same)) writeAtomically(pathOf(target, file.format), file.bytes);
};
