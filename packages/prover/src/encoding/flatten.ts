/** From a certificate to its message, in which positions in one table stand for nodes. */
import { memoised, spellFraction } from '@odecert/certificate';
import type { Certificate, Combination, Label, Node, Step, Witness } from '@odecert/certificate';

export type Message = Record<string, unknown>;

/** Proto3 leaves out default values. */
const list = <A>(items: readonly A[], f: (item: A) => unknown = (item) => item): unknown =>
  items.length === 0 ? undefined : items.map((item) => f(item));

const label = ({ rule, parent, notes }: Label): Message => ({
  rule: rule || undefined,
  parent,
  notes: list(notes, ({ name, text }) => ({ name: name || undefined, text: text || undefined })),
});

/** Nodes are numbered in the order of their first use, so equal certificates give equal messages. */
export const flatten = (certificate: Certificate): Message => {
  const nodes: Message[] = [];
  const position = memoised<Node, number>(({ kind, name, args }, recur) => {
    const node = { kind: kind.toUpperCase(), name: name || undefined, args: list(args, recur) };
    return nodes.push(node) - 1;
  });
  const combination = (parts: Combination): Message => ({
    coefficients: list(parts, ({ coefficient }) => spellFraction(coefficient)),
    terms: list(parts, ({ term }) => position(term)),
  });
  const witness = ({ ideal, cone, strict }: Witness): Message => ({
    ideal: list(ideal, ({ hypothesis, cofactor }) => ({
      hypothesis: hypothesis || undefined,
      cofactor: combination(cofactor),
    })),
    cone: list(cone, ({ factors, squares }) => ({
      factors: list(factors),
      squares: list(squares, (s) => ({
        weight: spellFraction(s.weight),
        base: combination(s.base),
      })),
    })),
    strict: list(strict),
  });
  const step = (s: Step): Message => ({
    rule: s.rule,
    premises: list(s.premises),
    variables: list(s.variables, position),
    terms: list(s.terms, position),
    formulas: list(s.formulas, position),
    programs: list(s.programs, position),
    opaque: list(s.opaque, position),
    witness: s.witness && witness(s.witness),
    conclusion: position(s.conclusion) || undefined,
    label: s.label,
  });
  return {
    version: certificate.version,
    entry: certificate.entry || undefined,
    verdict: certificate.verdict.toUpperCase(),
    claim: position(certificate.claim) || undefined,
    labels: list(certificate.labels, label),
    steps: list(certificate.steps, step),
    nodes,
  };
};
