/** A certificate's arithmetic as SMT-LIB queries, which a solver should each find unsatisfiable. */
import {
  memoised,
  print,
  printable,
  valueOf,
  type Certificate,
  type Formula,
  type Fraction,
  type Step,
  type Term,
} from '@odecert/certificate';
import { Ring } from '../proof/ring';

const COMMENT_LENGTH = 200;

const rational = ({ numerator, denominator }: Fraction): string => {
  if (numerator < 0n) return `(- ${rational({ numerator: -numerator, denominator })})`;
  return denominator === 1n ? `${numerator}.0` : `(/ ${numerator}.0 ${denominator}.0)`;
};

/** How often each term is mentioned, when the terms are written out with no sharing inside them. */
const mentions = (literals: readonly Formula[]): ReadonlyMap<unknown, number> => {
  const counts = new Map<Term | Formula, number>(literals.map((literal) => [literal, 1]));
  for (const node of counts.keys())
    for (const arg of node.args as readonly Term[])
      counts.set(arg, (counts.get(arg) ?? 0) + (node.kind === 'power' ? 2 : 1));
  return counts;
};

/** As in the rule REAL, each atom is an unknown real. Shared terms are defined once. */
const query = ({ formulas, opaque }: Step): string[] => {
  const lines: string[] = [];
  const [ring, counts, kept] = [new Ring(), mentions(formulas), new Set(opaque)];
  const unknown = (atom: Term): string => {
    const name = atom.kind === 'variable' ? `$${atom.name}` : `atom${lines.length}`;
    const meaning = atom.kind === 'variable' ? '' : ` ; ${print(atom, COMMENT_LENGTH)}`;
    lines.push(`(declare-const ${name} Real)${meaning}`);
    return name;
  };
  const term = memoised<Term, string>((node, recur) => {
    const apply = (operator: string, args: readonly Term[]): string => {
      const text = `(${operator} ${args.map((arg) => recur(arg)).join(' ')})`;
      if (counts.get(node) === 1) return text;
      const name = `term${lines.length}`;
      lines.push(`(define-fun ${name} () Real ${text})`);
      return name;
    };
    if (kept.has(node)) return unknown(node);
    switch (node.kind) {
      case 'number':
        return rational(valueOf(node));
      case 'sum':
        return apply('+', node.args);
      case 'product':
        return apply('*', node.args);
      case 'negate':
        return apply('-', node.args);
      case 'power': {
        const [base, n] = [node.args[0], Number(node.args[1].name)];
        return n === 0 ? '1.0' : n === 1 ? recur(base) : apply('*', Array<Term>(n).fill(base));
      }
      default: {
        const value = node.kind === 'builtin' && node.name === 'inv' && ring.polynomial(node);
        return value && value.isConstant ? rational(value.constantTerm) : unknown(node);
      }
    }
  });
  const literal = (p: Formula): string =>
    p.kind === 'not'
      ? `(not ${literal(p.args[0])})`
      : `(${p.name === '!=' ? 'distinct' : p.name} ${(p.args as readonly Term[]).map((side) => term(side)).join(' ')})`;
  const assertions = formulas.map((p) => `(assert ${literal(p)})`);
  return ['(set-logic QF_NRA)', ...lines, ...assertions, '(check-sat)', '(reset)'];
};

/** `reset` parts the queries: after a `push`, z3 would use its weaker incremental solver. */
export const smtScript = ({ entry, steps }: Certificate): string =>
  [
    `; The arithmetic steps of "${printable(entry)}". Every query should be unsat.`,
    ...steps.flatMap((step, i) =>
      step.rule === 'REAL' ? ['', `; step ${i}`, ...query(step)] : [],
    ),
    '',
  ].join('\n');
