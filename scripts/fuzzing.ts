/**
 * Seeded mutation fuzzing of the model reader and both certificate decoders, starting from the
 * conformance suite. Every input must give a verdict or a clear error, and no mutant of a forgery
 * may establish the false thing that the forgery was after.
 */
import { readFileSync } from 'node:fs';
import {
  decodeCertificate,
  decodeText,
  print,
  readModel,
  RULES,
  type Formula,
} from '@odecert/certificate';
import { checkCertificate } from '@odecert/checker';
import * as E from 'fp-ts/lib/Either.js';
import { certificateType } from './schema';

export const TARGETS = ['model', 'json', 'proto'] as const;
export type Target = (typeof TARGETS)[number];

interface Seed {
  readonly bytes: Buffer;
  readonly claim?: Formula;
  /** The verdict that would be false. */
  readonly forbidden?: string;
}

interface Row {
  readonly entry: string;
  readonly certificate: string;
  readonly unsound?: boolean;
}

/** A whole number below the bound. */
type Random = (bound: number) => number;

/** The Lehmer generator of Park and Miller. */
const generator = (seed: number): Random => {
  let state = 1 + (seed % 2_147_483_646);
  return (bound) => (state = (state * 48_271) % 2_147_483_647) % bound;
};

const fixture = (path: string): Buffer =>
  readFileSync(new URL(`../fixtures/conformance/${path}`, import.meta.url));

const CERTIFICATE = certificateType();
const protobufOf = (json: Buffer): Buffer =>
  Buffer.from(CERTIFICATE.encode(CERTIFICATE.fromObject(JSON.parse(json.toString()))).finish());

const RICH_MODEL = `SharedDefinitions import kyx.math.{e,sin}; Real k = 2^-1; End.
Theorem "rich". Description "a note". Definitions Real f(Real a) = a/k; Bool p(Real a) <-> \\exists z z>f(a);
HP go ::= {if (x>0) {x:=*;} else {?p(y);} ++ {x'=e, y'=-x & y<=1}@invariant(x>=old(x), (x'=e -> y>0))}; End.
ProgramVariables Real x, y; End. Problem x<-1 -> [{go;}*@invariant(p(x))]x^(1/2)!=sin(0.5) End.
Tactic "t" auto End. End.`;

const seedsOf = (target: Target): readonly Seed[] => {
  const archive = fixture('claims.kyx').toString();
  if (target === 'model')
    return archive
      .split(/(?=ArchiveEntry)/)
      .flatMap((text) => [text, RICH_MODEL])
      .map((text) => ({ bytes: Buffer.from(text) }));
  const claims = new Map(
    readModel(archive, '').map((e) => [e.name, e.status === 'claim' ? e.claim : undefined]),
  );
  return (JSON.parse(fixture('manifest.json').toString()) as Row[]).flatMap((row) => {
    const json = fixture(row.certificate);
    const decoded = decodeCertificate(json);
    if (E.isLeft(decoded)) return [];
    const bytes = target === 'json' ? json : protobufOf(json);
    return {
      bytes,
      claim: claims.get(row.entry),
      forbidden: row.unsound ? decoded.right.verdict : undefined,
    };
  });
};

const WORDS: Readonly<Record<Target, readonly string[]>> = {
  model: [
    ...`( ) { } [ ] < > ; , ' ^ - * / ++ := -> <- & ! ? @ " /* End. Real HP if 0 9^9 x k go ≤ __proto__`.split(
      ' ',
    ),
    ...['Lemma "x"', '\\forall x', '\n', '\u202e', '\u001b'],
  ],
  json: [
    ...RULES,
    ...'0 1 -1 1.5 1e99 null [] {} "" , 1/0 SUM ODE NOT TRUE __proto__ terms'.split(' '),
  ],
  proto: ['\0', '\x01', '\x08', '\x0a', '\x12', '\x7f', '\u{10ffff}'],
};

const mutated = (bytes: Buffer, words: readonly string[], random: Random): Buffer => {
  const [at, from] = [random(bytes.length + 1), random(bytes.length + 1)];
  const spliced = (removed: number, added: Uint8Array | string): Buffer =>
    Buffer.concat([bytes.subarray(0, at), Buffer.from(added), bytes.subarray(at + removed)]);
  const reworded = (pattern: RegExp, word: string): Buffer => {
    const text = bytes.toString('latin1');
    return Buffer.from(text.slice(0, at) + text.slice(at).replace(pattern, word), 'latin1');
  };
  const word = words[random(words.length)];
  const mutations = [
    () => spliced(1, Uint8Array.of(random(256))),
    () => spliced(1, Uint8Array.of(bytes[at] + random(5) - 2)),
    () => spliced(1 + random(8), ''),
    () => spliced(0, word),
    () => spliced(0, bytes.subarray(from, from + random(40))),
    () => reworded(/\b\w+/, word),
    () => reworded(/\b\d+/, `${random(12)}`),
    () => bytes.subarray(0, at),
  ];
  return mutations[random(mutations.length)]();
};

/** The text of a programming error, or a character that could forge terminal output. */
const UNCLEAR =
  /is not a function$|Cannot (read|convert)|is not iterable|too large to read|(?!\n)[\p{Cc}\p{Cf}]/u;

const clear = (message: string): void => {
  if (message === '' || UNCLEAR.test(message)) throw new Error(`unclear message: ${message}`);
};

const readOutcome = (bytes: Buffer): string => {
  const entries = readModel(decodeText(bytes), 'model');
  for (const entry of entries)
    clear(
      entry.status === 'claim' ? print(entry.claim) : entry.problem.message + entry.problem.excerpt,
    );
  return entries[0].status;
};

const checkOutcome = (bytes: Buffer, { claim, forbidden }: Seed): string => {
  const result = checkCertificate(bytes, claim);
  if (E.isLeft(result)) {
    clear(result.left.message);
    return result.left.condition === 'format' ? 'malformed' : 'rejected';
  }
  if (result.right.verdict === forbidden) throw new Error('a forgery was accepted');
  return result.right.verdict;
};

/** How often each outcome came up. It throws on the first input that is mishandled. */
export const fuzz = (target: Target, runs: number, seed: number): Record<string, number> => {
  const [seeds, random] = [seedsOf(target), generator(seed)];
  const outcomes: Record<string, number> = {};
  for (let run = 0; run < runs; run++) {
    const start = seeds[random(seeds.length)];
    let { bytes } = start;
    for (let left = 1 + random(3); left > 0; left--) bytes = mutated(bytes, WORDS[target], random);
    try {
      const outcome = target === 'model' ? readOutcome(bytes) : checkOutcome(bytes, start);
      outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
    } catch (cause) {
      throw new Error(`${target}, seed ${seed}, run ${run}: ${bytes.toString('base64')}`, {
        cause,
      });
    }
  }
  return outcomes;
};
