/** Pairs a model's entries with certificate files, and gives each entry a verdict. */
import { decodeCertificate, fileStems, stemOf } from '@odecert/certificate';
import type { Certificate, Entry, Formula, Limits } from '@odecert/certificate';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { checkCertificate } from './check';

export interface CertificateFile {
  readonly path: string;
  /** Whether the user named this file, rather than its folder. */
  readonly named: boolean;
  readonly read: () => E.Either<string, Uint8Array>;
}

export interface Finding {
  readonly entry: string | null;
  readonly verdict: 'proved' | 'disproved' | 'rejected' | 'missing' | 'unsupported' | 'error';
  readonly certificate: string | null;
  readonly reason: string | null;
  readonly accepted?: Certificate;
}

const rejected = ({ path }: CertificateFile, reason: string): Finding => ({
  entry: null,
  verdict: 'rejected',
  certificate: path,
  reason,
});

export const auditFile = (file: CertificateFile, limits: Limits, claim?: Formula): Finding => {
  const bytes = file.read();
  if (E.isLeft(bytes)) return rejected(file, bytes.left);
  const checked = checkCertificate(bytes.right, claim, limits);
  if (E.isLeft(checked)) return rejected(file, checked.left.message);
  const { entry, verdict } = checked.right;
  return { entry, verdict, certificate: file.path, reason: null, accepted: checked.right };
};

/** One rejected file rejects the entry, even beside an accepted one. */
const auditEntry = (entry: Entry, files: readonly CertificateFile[], limits: Limits): Finding => {
  const bare = { entry: entry.name, certificate: null };
  if (entry.status !== 'claim') {
    const { line, column, message, excerpt } = entry.problem;
    const reason = `line ${line}, column ${column}: ${message}\n${excerpt}`;
    return { ...bare, verdict: entry.status, reason };
  }
  if (files.length === 0) return { ...bare, verdict: 'missing', reason: 'no certificate found' };
  const findings = files.map((file) => auditFile(file, limits, entry.claim));
  const finding = findings.find(({ verdict }) => verdict === 'rejected') ?? findings[0];
  return { ...finding, entry: entry.name };
};

/** The entries that a file's contents are about: by its claim, or for a named file by its entry. */
const subjects = (file: CertificateFile, entries: readonly Entry[], limits: Limits): Entry[] =>
  pipe(
    file.read(),
    E.chain((bytes) => decodeCertificate(bytes, limits)),
    E.map(({ claim, entry }) => {
      const same = entries.filter((e) => e.status === 'claim' && e.claim === claim);
      const namesakes = (same.length > 0 ? same : entries).filter(({ name }) => name === entry);
      return namesakes.length > 0 && (file.named || same.length > 0) ? namesakes : same;
    }),
    E.getOrElse((): Entry[] => []),
  );

/**
 * One deferred check for each selected entry, and a rejection for each named file that belongs to
 * no entry. A file belongs to the entry that it is named after, or else to its subjects.
 */
export const auditModel = (
  entries: readonly Entry[],
  selected: readonly Entry[],
  files: readonly CertificateFile[],
  limits: Limits,
): readonly (() => Finding)[] => {
  const stems = fileStems(entries.map(({ name }) => name));
  const byStem = new Map<string | undefined, Entry>(stems.map((stem, i) => [stem, entries[i]]));
  const filesOf = new Map(entries.map((entry) => [entry, [] as CertificateFile[]]));
  const strays: CertificateFile[] = [];
  const isOnlyPair = selected.length === 1 && files.length === 1 && files[0].named;
  for (const file of files) {
    const namesake = isOnlyPair
      ? selected[0]
      : byStem.get(stemOf(file.path.replace(/.*[/\\]/s, '')));
    const owners = namesake === undefined ? subjects(file, entries, limits) : [namesake];
    owners.forEach((owner) => filesOf.get(owner)?.push(file));
    if (owners.length === 0 && file.named) strays.push(file);
  }
  const stray = (file: CertificateFile): Finding =>
    rejected(file, auditFile(file, limits).reason ?? 'it belongs to no entry of the model');
  return [
    ...selected.map((entry) => () => auditEntry(entry, filesOf.get(entry) ?? [], limits)),
    ...strays.map((file) => () => stray(file)),
  ];
};
