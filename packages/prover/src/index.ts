/** The library. Its types are all in this file, from which the published declarations are made. */
import { decodeCertificate, DEFAULT_LIMITS } from '@odecert/certificate';
import { auditModel, requireNames } from '@odecert/checker';
import * as E from 'fp-ts/lib/Either.js';
import { encodeCertificate } from './encoding';
import { modelOf, type Model as Loaded } from './command/inputs';
import { summaryOf } from './command/job';
import * as pool from './command/pool';
import { unreadable, withDoubts } from './command/reading';
import { DEFAULT_MEMORY_MEGABYTES } from './command/thread';

/** The text of a `.kyx` file, or its bytes. */
export type Model = string | Uint8Array;

export type Format = 'proto' | 'json';

export interface CheckOptions {
  /** Makes an entry an `error` if the checker would warn of it. */
  readonly strict?: boolean;
}

export interface ProveOptions extends CheckOptions {
  /** The name of the one entry to work on. */
  readonly entry?: string;
  /** Seconds for each entry; 60 by default, or no limit if `fuel` is given. */
  readonly timeout?: number;
  /** Work for each entry, counted alike on every machine. */
  readonly fuel?: number;
  /** Drops every annotation, and all other advice. */
  readonly ignoreHints?: boolean;
  /** Drops the advice in Tactic blocks. */
  readonly ignoreTactics?: boolean;
  /** Ends the work, and rejects the promise with the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface Counterexample {
  /** Exact values at which the claim is false. A name that is left out may have any value. */
  readonly state: Readonly<Record<string, string>>;
  /** Variables whose start is not given. If `state` has one of them, it is where the run arrives. */
  readonly some: readonly string[];
  /** The run from there: each `choose`, `round`, `branch` and `flow`, its `end`, and what `fails`. */
  readonly trace: readonly { readonly name: string; readonly text: string }[];
}

export interface OpenGoal {
  readonly goal: string;
  readonly line: number | null;
  /** The choices that lead to it. */
  readonly origin: readonly string[];
  readonly suggestion: string | null;
}

export interface ProveResult {
  readonly entry: string;
  readonly verdict: 'proved' | 'disproved' | 'unknown' | 'unsupported' | 'error';
  /** In protobuf. The checker has accepted it. */
  readonly certificate: Uint8Array | null;
  readonly reason: string | null;
  readonly warnings: readonly string[];
  /** The fuel that the search used. */
  readonly fuel?: number;
  /** Invariants, Lyapunov functions and witnesses that the model did not give. */
  readonly found?: readonly { readonly what: string; readonly text: string }[];
  /** With `disproved`. */
  readonly counterexample?: Counterexample;
  /** With `unknown`: what ran out, and the goals that stay open. */
  readonly stopped?: 'timeout' | 'fuel' | 'memory' | 'exhausted';
  readonly open?: readonly OpenGoal[];
}

export interface CheckResult {
  /** Null for a certificate that belongs to no entry. */
  readonly entry: string | null;
  readonly verdict: 'proved' | 'disproved' | 'rejected' | 'missing' | 'unsupported' | 'error';
  readonly reason: string | null;
  /** The claim as the checker reads it. */
  readonly claim: string | null;
  readonly warnings: readonly string[];
  /** With `disproved`. */
  readonly counterexample?: Counterexample;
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

const read = (model: Model, { strict }: CheckOptions): Loaded =>
  modelOf(PATH, bytesOf(model), DEFAULT_LIMITS, strict);

const recode = (bytes: Uint8Array, format: Format): Uint8Array => {
  const certificate = decodeCertificate(bytes);
  if (E.isLeft(certificate)) throw new Error(`malformed certificate: ${certificate.left}`);
  return encodeCertificate(certificate.right, format);
};

/** Settles each entry of a model, in worker threads. */
export async function prove(model: Model, options: ProveOptions = {}): Promise<ProveResult[]> {
  const { entry: wanted, timeout, fuel, ignoreHints, ignoreTactics } = options;
  if (!((timeout ?? 1) > 0))
    throw new RangeError('the timeout must be a positive number of seconds');
  if (!((fuel ?? 1) > 0)) throw new RangeError('the fuel must be a positive number');
  const loaded = read(model, options);
  const { bytes, entries } = loaded;
  requireNames(wanted === undefined ? [] : [wanted], entries);
  const selected = [...entries.entries()].filter(([, { name }]) => name === (wanted ?? name));
  const search = { timeout: pool.timeoutFor({ timeout, fuel }), fuel, ignoreHints, ignoreTactics };
  const job = { path: PATH, model: bytes, search, limits: DEFAULT_LIMITS, trace: false };
  const workers = { jobs: pool.defaultJobs(), memory: DEFAULT_MEMORY_MEGABYTES };
  const results: ProveResult[] = [];
  await pool.inPool(selected, { ...workers, signal: options.signal }, async (item, i, run) => {
    const [position, entry] = item;
    const answer =
      entry.status === 'claim'
        ? await run({ ...job, position, format: 'proto', force: true, earlier: [] })
        : unreadable(loaded, entry);
    results[i] = {
      entry: entry.name,
      verdict: answer.verdict,
      certificate: 'reason' in answer ? null : answer.certificate,
      ...summaryOf(withDoubts(loaded, entry, answer)),
    };
  });
  return results;
}

/** The checker's verdict on each entry of a model, given certificates in either encoding. */
export function check(
  model: Model,
  certificates: readonly Uint8Array[],
  options: CheckOptions = {},
): CheckResult[] {
  const { entries } = read(model, options);
  const files = certificates.map((bytes) => ({
    path: '',
    named: true,
    read: () => E.right(bytes),
  }));
  return auditModel(entries, entries, files, DEFAULT_LIMITS)
    .map((audit) => audit())
    .map(({ certificate, accepted, ...result }) => result);
}

/** Decodes either encoding, without checking the steps. Throws if the certificate is malformed. */
export function readCertificate(bytes: Uint8Array): CertificateData {
  return JSON.parse(new TextDecoder().decode(recode(bytes, 'json'))) as CertificateData;
}

/** Throws if the certificate is malformed. */
export function writeCertificate(data: CertificateData, format: Format = 'proto'): Uint8Array {
  return recode(bytesOf(JSON.stringify(data)), format);
}
