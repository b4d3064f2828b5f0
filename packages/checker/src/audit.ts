/** Pairs a model's entries with certificate files, and gives each entry a verdict. */
import { decodeCertificate, fileStems, stemOf } from '@odecert/certificate';
import type { Certificate, Diagnostic, Entry, Formula, Limits } from '@odecert/certificate';
import * as E from 'fp-ts/lib/Either.js';
import { checkCertificate } from './check';
import { counterexampleOf, type Counterexample } from './counterexample';
import { statement } from './statement';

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
  /** The claim as read from the model, or else that of an accepted certificate. */
  readonly claim: string | null;
  readonly warnings: readonly string[];
  readonly counterexample?: Counterexample;
  readonly accepted?: Certificate;
}

const NOTHING = { entry: null, certificate: null, reason: null, claim: null, warnings: [] };
const REJECTED: Finding = { ...NOTHING, verdict: 'rejected' };

export const auditFile = (file: CertificateFile, limits: Limits, claim?: Formula): Finding => {
  const [bytes, base] = [file.read(), { ...REJECTED, certificate: file.path }];
  if (E.isLeft(bytes)) return { ...base, reason: bytes.left };
  const checked = checkCertificate(bytes.right, claim, limits);
  if (E.isLeft(checked)) return { ...base, reason: checked.left.message };
  const [accepted, { entry, verdict }] = [checked.right, checked.right];
  const refuted = verdict === 'disproved' && { counterexample: counterexampleOf(accepted) };
  const text = statement(accepted.claim, limits.bytes);
  return { ...base, entry, verdict, claim: text, ...refuted, accepted };
};

const placed = ({ line, column, message }: Diagnostic): string =>
  `line ${line}, column ${column}: ${message}`;

const stemOfFile = ({ path }: CertificateFile): string | undefined =>
  stemOf(path.replace(/.*[/\\]/s, ''));

/** Where models share a folder, `NAME+…` was set aside for one entry when `NAME` went to another. */
const isOwn = (file: CertificateFile, _: number, all: readonly CertificateFile[]): boolean =>
  file.named || !all.some((other) => stemOfFile(other)?.startsWith(`${stemOfFile(file)}+`));

/** One rejected file rejects the entry, even beside an accepted one. */
const auditEntry = (entry: Entry, files: readonly CertificateFile[], limits: Limits): Finding => {
  const own = { entry: entry.name, warnings: entry.warnings.map(placed) };
  if (entry.status !== 'claim') {
    const reason = `${placed(entry.problem)}\n${entry.problem.excerpt}`;
    return { ...NOTHING, ...own, verdict: entry.status, reason };
  }
  const missing: Finding = { ...NOTHING, verdict: 'missing', reason: 'no certificate found' };
  const findings = files.filter(isOwn).map((file) => auditFile(file, limits, entry.claim));
  const finding = findings.find(({ verdict }) => verdict === 'rejected') ?? findings[0] ?? missing;
  return { ...finding, ...own, claim: statement(entry.claim, limits.bytes) };
};

/** The entries that a file's contents are about: by its claim, or for a named file by its entry. */
const subjects = (file: CertificateFile, entries: readonly Entry[], limits: Limits): Entry[] => {
  const decoded = E.flatMap(file.read(), (bytes) => decodeCertificate(bytes, limits));
  if (E.isLeft(decoded)) return [];
  const { claim, entry } = decoded.right;
  const same = entries.filter((e) => e.status === 'claim' && e.claim === claim);
  const namesakes = (same.length > 0 ? same : entries).filter(({ name }) => name === entry);
  return namesakes.length > 0 && (file.named || same.length > 0) ? namesakes : same;
};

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
    const namesake = isOnlyPair ? selected[0] : byStem.get(stemOfFile(file));
    const owners = namesake === undefined ? subjects(file, entries, limits) : [namesake];
    owners.forEach((owner) => filesOf.get(owner)?.push(file));
    if (owners.length === 0 && file.named) strays.push(file);
  }
  const stray = (file: CertificateFile) => (): Finding => {
    const reason = auditFile(file, limits).reason ?? 'it belongs to no entry of the model';
    return { ...REJECTED, certificate: file.path, reason };
  };
  const own = selected.map((entry) => () => auditEntry(entry, filesOf.get(entry) ?? [], limits));
  return [...own, ...strays.map(stray)];
};
