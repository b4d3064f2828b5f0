/** A model with the checker's findings on it, and the very bytes that they are about. */
import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { defaultFolder, type Entry, type Limits } from '@odecert/certificate';
import { auditModel, certificatesAt, isFolder, requireNames, type Finding } from '@odecert/checker';
import * as E from 'fp-ts/lib/Either.js';
import { doubtsAbout } from '../diagnosis/doubts';
import { reportPage, type Digest, type Item } from '../report/page';
import type { Model } from './inputs';
import type { Answer } from './job';

export interface Dossier {
  readonly page: string;
  readonly verdicts: readonly string[];
  /** The contents of the certificates that the findings name, by their paths. */
  readonly certificates: ReadonlyMap<string, Uint8Array>;
}

export const sha256 = (bytes: Uint8Array | string): string =>
  createHash('sha256').update(bytes).digest('hex');

/** Only the file's own name is shown, so a report is the same wherever it is made. */
const digest = (path: string, bytes: Uint8Array): Digest => ({
  name: basename(path),
  sha256: sha256(bytes),
});

const doubts = ({ verdict }: Finding, entry?: Entry): string[] =>
  verdict === 'proved' && entry?.status === 'claim' ? doubtsAbout(entry) : [];

export interface Scope {
  /** The names of the entries to report on; all by default. */
  readonly wanted?: readonly string[];
  /** Or the entries that a search has just answered, with what it said. */
  readonly answers?: ReadonlyMap<Entry, Answer>;
}

export const dossier = (
  { path, bytes, entries }: Model,
  folder: string | undefined,
  { wanted, answers }: Scope,
  limits: Limits,
): Dossier => {
  requireNames(wanted ?? [], entries);
  const places =
    folder === undefined || answers ? [folder ?? defaultFolder(path)].filter(isFolder) : [folder];
  const contents = new Map<string, E.Either<string, Uint8Array>>();
  const files = places
    .flatMap((place) => certificatesAt(place, limits))
    .map((file) => {
      const read: typeof file.read = () => {
        const result = contents.get(file.path) ?? file.read();
        contents.set(file.path, result);
        return result;
      };
      return { ...file, read };
    });
  const selected = entries.filter(
    (entry) => answers?.has(entry) ?? wanted?.includes(entry.name) ?? true,
  );
  const certificates = new Map<string, Uint8Array>();
  const items = auditModel(entries, selected, files, limits).map((check, i): Item => {
    const [finding, entry] = [check(), selected.at(i)];
    const answer = entry && answers?.get(entry);
    const unsettled = answer && 'reason' in answer ? answer : undefined;
    // An answer repeats the reader's warnings first, with a path that the page must not show.
    const own = answer?.warnings.slice(entry?.warnings.length) ?? doubts(finding, entry);
    const warnings = [...finding.warnings, ...own];
    const item = { finding, entry, unsettled, warnings };
    const read = finding.certificate === null ? undefined : contents.get(finding.certificate);
    if (finding.certificate === null || read === undefined || E.isLeft(read)) return item;
    certificates.set(finding.certificate, read.right);
    return { ...item, file: digest(finding.certificate, read.right) };
  });
  const verdicts = items.map(({ finding }) => finding.verdict);
  return { page: reportPage(digest(path, bytes), items), verdicts, certificates };
};
