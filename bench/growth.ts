/** How the checker's costs grow with its input. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as S from '@odecert/certificate';
import type { Certificate, Combination, Node, Step } from '@odecert/certificate';
import { encodeCertificate } from '../packages/prover/src/encoding';
import { printEntry } from '../packages/prover/src/report/archive-entry';
import type { Commands } from './commands';
import { measured, type Measured } from './timing';

/** A copy that shares no variable with another. A prefix keeps the variables' order. */
const copyOf = (certificate: Certificate, prefix: string): Certificate => {
  const image = S.memoised<Node, Node>((node, recur) => {
    if (node.kind === 'variable') return S.variable(prefix + node.name);
    const parts = S.children(node).map((part) => recur(part));
    return parts.length === 0 ? node : S.make(node.kind, node.name, parts);
  });
  const rename = <N extends Node>(node: N): N => image(node) as N;
  const combination = (c: Combination): Combination =>
    c.map((part) => ({ ...part, term: rename(part.term) }));
  const step = ({ witness, ...s }: Step): Step => ({
    ...s,
    variables: s.variables.map(rename),
    terms: s.terms.map(rename),
    formulas: s.formulas.map(rename),
    programs: s.programs.map(rename),
    opaque: s.opaque.map(rename),
    conclusion: rename(s.conclusion),
    witness: witness && {
      ...witness,
      ideal: witness.ideal.map((m) => ({ ...m, cofactor: combination(m.cofactor) })),
      cone: witness.cone.map(({ factors, squares }) => ({
        factors,
        squares: squares.map((square) => ({ ...square, base: combination(square.base) })),
      })),
    },
  });
  return { ...certificate, claim: rename(certificate.claim), steps: certificate.steps.map(step) };
};

const copies = (certificates: readonly Certificate[], n: number): Certificate[] =>
  Array.from({ length: n }, (_, i) => certificates.map((c) => copyOf(c, `c${i}_`))).flat();

const accepted = (args: readonly string[]): Measured => {
  const run = measured(args);
  const failure = run.results.find(({ verdict }) => verdict !== 'proved');
  if (failure !== undefined) throw new Error(`a copy was not accepted: ${failure.reason}`);
  return run;
};

/** The checker on one certificate with the steps of n copies of the given one. */
export const checkSteps = (
  { checker, scratch }: Commands,
  certificate: Certificate,
  n: number,
): Measured => {
  const parts = copies([certificate], n);
  const steps = parts.flatMap((part, i) =>
    part.steps.map((s) => ({ ...s, premises: s.premises.map((p) => p + i * part.steps.length) })),
  );
  const path = join(scratch, `steps-${n}.odecert`);
  writeFileSync(path, encodeCertificate({ ...parts[n - 1], steps }, 'proto'));
  return accepted([
    checker,
    path,
    ...['work', 'values', 'bytes'].flatMap((limit) => [`--max-${limit}`, '1e12']),
  ]);
};

/** The checker on a model with n copies of each entry. */
export const checkEntries = (
  { checker, scratch }: Commands,
  certificates: readonly Certificate[],
  n: number,
): Measured => {
  const [model, parts] = [join(scratch, `entries-${n}.kyx`), copies(certificates, n)];
  mkdirSync(S.defaultFolder(model));
  writeFileSync(model, parts.map(({ claim }, i) => printEntry(`e${i}`, claim)).join(''));
  parts.forEach((part, i) =>
    writeFileSync(join(S.defaultFolder(model), `e${i}.odecert`), encodeCertificate(part, 'proto')),
  );
  return accepted([checker, model]);
};
