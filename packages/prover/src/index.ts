/** The library. Its types are all in this file, from which the published declarations are made. */
import { decodeCertificate, DEFAULT_LIMITS, encodeCertificate } from '@odecert/certificate';
import { auditModel, entriesOf, requireNames } from '@odecert/checker';
import * as E from 'fp-ts/lib/Either.js';
import { readingWarnings, unreadable } from './command/job';
import * as pool from './command/pool';
import { DEFAULT_MEMORY_MEGABYTES } from './command/thread';

/** The text of a `.kyx` file, or its bytes. */
export type Model = string | Uint8Array;

export type Format = 'proto' | 'json';

export interface ProveOptions {
  /** The name of the one entry to work on. */
  readonly entry?: string;
  /** Seconds for each entry; 60 by default. */
  readonly timeout?: number;
  readonly ignoreHints?: boolean;
  /** Ends the work, and rejects the promise with the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface ProveResult {
  readonly entry: string;
  readonly verdict: 'proved' | 'disproved' | 'unknown' | 'unsupported' | 'error';
  /** In protobuf. The checker has accepted it. */
  readonly certificate: Uint8Array | null;
  readonly reason: string | null;
  readonly warnings: readonly string[];
}

export interface CheckResult {
  /** Null for a certificate that belongs to no entry. */
  readonly entry: string | null;
  readonly verdict: 'proved' | 'disproved' | 'rejected' | 'missing' | 'unsupported' | 'error';
  readonly reason: string | null;
}

/** A certificate as the data of its JSON encoding; `schema/certificate.proto` has the details. */
export interface CertificateData {
  version: number;
  entry?: string;
  verdict: 'PROVED' | 'DISPROVED';
  claim?: number;
  labels?: { rule?: string; parent?: number; notes?: { name?: string; text?: string }[] }[];
  steps?: { rule: string; premises?: number[]; conclusion?: number; [field: string]: unknown }[];
  nodes: { kind: string; name?: string; args?: number[] }[];
}

const PATH = 'model.kyx';

const bytesOf = (model: Model): Uint8Array =>
  typeof model === 'string' ? new TextEncoder().encode(model) : model;

const read = (model: Uint8Array): ReturnType<typeof entriesOf> => {
  const entries = entriesOf(PATH, model, DEFAULT_LIMITS);
  if (entries.length === 0) throw new Error('the model has no entries');
  return entries;
};

const recode = (bytes: Uint8Array, format: Format): Uint8Array => {
  const certificate = decodeCertificate(bytes);
  if (E.isLeft(certificate)) throw new Error(`malformed certificate: ${certificate.left}`);
  return encodeCertificate(certificate.right, format);
};

/** Settles each entry of a model, in worker threads. */
export async function prove(model: Model, options: ProveOptions = {}): Promise<ProveResult[]> {
  const { entry: wanted, timeout = pool.DEFAULT_TIMEOUT_SECONDS, ignoreHints = false } = options;
  if (!(timeout > 0)) throw new RangeError('the timeout must be a positive number of seconds');
  const bytes = bytesOf(model);
  const entries = read(bytes);
  const names = entries.map(({ name }) => name);
  requireNames(wanted === undefined ? [] : [wanted], names);
  const selected = [...entries.entries()].filter(([, { name }]) => name === (wanted ?? name));
  const job = { path: PATH, model: bytes, timeout, ignoreHints, limits: DEFAULT_LIMITS };
  const workers = { jobs: pool.defaultJobs(), memory: DEFAULT_MEMORY_MEGABYTES };
  const results: ProveResult[] = [];
  await pool.inPool(selected, { ...workers, signal: options.signal }, async (item, i, run) => {
    const [position, entry] = item;
    const answer =
      entry.status === 'claim'
        ? await run({ ...job, position, format: 'proto', force: true, earlier: [] })
        : unreadable(PATH, entry);
    results[i] = {
      entry: entry.name,
      verdict: answer.verdict,
      certificate: 'reason' in answer ? null : answer.certificate,
      reason: 'reason' in answer ? answer.reason : null,
      warnings: [...readingWarnings(PATH, entry), ...answer.warnings],
    };
  });
  return results;
}

/** The checker's verdict on each entry of a model, given certificates in either encoding. */
export function check(model: Model, certificates: readonly Uint8Array[]): CheckResult[] {
  const entries = read(bytesOf(model));
  const files = certificates.map((bytes) => ({
    path: '',
    named: true,
    read: () => E.right(bytes),
  }));
  return auditModel(entries, entries, files, DEFAULT_LIMITS)
    .map((audit) => audit())
    .map(({ entry, verdict, reason }) => ({ entry, verdict, reason }));
}

/** Decodes either encoding, without checking the steps. Throws if the certificate is malformed. */
export function readCertificate(bytes: Uint8Array): CertificateData {
  return JSON.parse(new TextDecoder().decode(recode(bytes, 'json'))) as CertificateData;
}

/** Throws if the certificate is malformed. */
export function writeCertificate(data: CertificateData, format: Format = 'proto'): Uint8Array {
  return recode(bytesOf(JSON.stringify(data)), format);
}
