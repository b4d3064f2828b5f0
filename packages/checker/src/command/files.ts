/** Reading models and certificates from disk, and writing a file whole or not at all. */
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { decodeText, isModelName, limitMessage, readModel, stemOf } from '@odecert/certificate';
import type { Entry, Limits } from '@odecert/certificate';
import * as E from 'fp-ts/lib/Either.js';
import type { CertificateFile } from '../audit';

/** Node says `ENOENT: no such file or directory, open 'x'`. The middle is the cause. */
export const cause = (error: unknown): string =>
  String((error as Error).message ?? error).replace(/^E[A-Z]+: ([^,]*),.*/s, '$1');

export const isFolder = (path: string): boolean =>
  fs.existsSync(path) && fs.statSync(path).isDirectory();

/** A pipe has no size to ask for, so the limit is applied while reading. */
const readUpTo = (path: string, limits: Limits): Uint8Array => {
  const [descriptor, chunks] = [fs.openSync(path, 'r'), [] as Buffer[]];
  try {
    for (let total = 0; total <= limits.bytes;) {
      const chunk = Buffer.allocUnsafe(1 << 16);
      const length = fs.readSync(descriptor, chunk);
      if (length === 0) return Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, length));
      total += length;
    }
    throw new Error(limitMessage('bytes', limits));
  } finally {
    fs.closeSync(descriptor);
  }
};

export const readBytes = (path: string, limits: Limits): E.Either<string, Uint8Array> =>
  E.tryCatch(() => readUpTo(path, limits), cause);

export const load = (path: string, limits: Limits): Uint8Array => {
  const bytes = readBytes(path, limits);
  if (E.isLeft(bytes)) throw new Error(`${path}: ${bytes.left}`);
  return bytes.right;
};

/** An entry without a name of its own is named after the file. */
export const entriesOf = (path: string, bytes: Uint8Array, limits: Limits): readonly Entry[] =>
  readModel(decodeText(bytes), basename(path).replace(/\.kyx$/i, ''), limits);

/** Under `--strict`, an entry with a warning is an error. */
export const strictly = (entry: Entry): Entry => {
  const [doubt] = entry.warnings;
  const problem = doubt && { ...doubt, message: `refused by --strict: ${doubt.message}` };
  return problem ? { ...entry, status: 'error', problem } : entry;
};

/** Every model at any depth in a folder. */
export const modelsBelow = (folder: string): string[] => {
  const inside = (item: fs.Dirent): string[] => {
    const path = join(folder, item.name);
    if (item.name.startsWith('.') || item.name === 'node_modules') return [];
    return item.isDirectory() ? modelsBelow(path) : [path].filter(isModelName);
  };
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap(inside).sort();
};

/** The file at a path, or the certificates in the folder there. */
export const certificatesAt = (place: string, limits: Limits): readonly CertificateFile[] => {
  if (!fs.existsSync(place)) throw new Error(`${place}: no such file or directory`);
  const named = !isFolder(place);
  const names = named ? [] : fs.readdirSync(place).filter((name) => stemOf(name) !== undefined);
  const paths = named ? [place] : names.sort().map((name) => join(place, name));
  return paths.map((path) => ({ path, named, read: () => readBytes(path, limits) }));
};

const replaceFile = (path: string, data: string | Uint8Array): void => {
  const draft = join(dirname(path), `.${Math.random().toString(36).slice(2)}.draft`);
  try {
    if (!fs.existsSync(dirname(path))) fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(draft, data, { flag: 'wx', flush: true });
    fs.renameSync(draft, path);
  } finally {
    if (fs.existsSync(draft)) fs.rmSync(draft);
  }
};

/** A link is followed, and a device is written in place: a rename would replace either. */
export const writeAtomically = (path: string, data: string | Uint8Array): void => {
  try {
    if (!fs.existsSync(path)) replaceFile(path, data);
    else if (fs.statSync(path).isFile()) replaceFile(fs.realpathSync(path), data);
    else fs.writeFileSync(path, data);
  } catch (error) {
    throw new Error(`cannot write ${path}: ${cause(error)}`);
  }
};

/** Guards against `--junit model.kyx`, where the flag's own argument was forgotten. */
export const refuseInputAsOutput = (path: string): void => {
  if (/\.(kyx|odecert|odecert\.json)$/i.test(path))
    throw new Error(`will not write to ${path}: that is the name of a model or certificate`);
};

/** Removes an earlier run's record, so that it cannot pass for this one's. A link stays a link. */
export const withdraw = (path: string): void => {
  refuseInputAsOutput(path);
  if (!fs.existsSync(path) || !fs.statSync(path).isFile()) return;
  (fs.lstatSync(path).isSymbolicLink() ? fs.truncateSync : fs.rmSync)(path);
};
