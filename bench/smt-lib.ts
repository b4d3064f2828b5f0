/** Claims of polynomial arithmetic as SMT-LIB queries. */
import { descendants, valueOf, type Formula, type Node } from '@odecert/certificate';

const OPERATORS: Readonly<Partial<Record<Node['kind'], string>>> = {
  sum: '+',
  product: '*',
  negate: '-',
  not: 'not',
  and: 'and',
  or: 'or',
  implies: '=>',
  iff: '=',
};

class Untranslatable extends Error {}

const isName = ({ kind, args }: Node): boolean =>
  kind === 'variable' || (kind === 'symbol' && args.length === 0);

const written = (node: Node): string => {
  const apply = (operator: string, args: readonly Node[] = node.args): string =>
    `(${operator} ${args.map(written).join(' ')})`;
  const operator = OPERATORS[node.kind];
  if (operator !== undefined) return apply(operator);
  if (isName(node)) return `${node.kind}.${node.name}`;
  switch (node.kind) {
    case 'true':
    case 'false':
      return node.kind;
    case 'number': {
      const { numerator: n, denominator: d } = valueOf(node);
      const whole = n < 0n ? `(- ${-n}.0)` : `${n}.0`;
      return d === 1n ? whole : `(/ ${whole} ${d}.0)`;
    }
    case 'power':
      return apply('* 1.0 1.0', Array<Node>(Number(node.args[1].name)).fill(node.args[0]));
    case 'compare':
      return apply(node.name === '!=' ? 'distinct' : node.name);
    case 'forall':
    case 'exists':
      return apply(`${node.kind} ((${written(node.args[0])} Real))`, [node.args[1]]);
    default:
      if (node.kind === 'builtin' && node.name === 'inv') return apply('/ 1.0');
      throw new Untranslatable();
  }
};

/** A query that is unsat exactly if the claim is valid; nothing if it has programs or functions. */
export const negationQuery = (claim: Formula): string | undefined => {
  const nodes = [...descendants([claim])];
  const isQuantified = nodes.some(({ kind }) => kind === 'forall' || kind === 'exists');
  try {
    return [
      `(set-logic ${isQuantified ? 'NRA' : 'QF_NRA'})`,
      ...nodes.filter(isName).map((name) => `(declare-const ${written(name)} Real)`),
      `(assert (not ${written(claim)}))`,
      '(check-sat)\n',
    ].join('\n');
  } catch (error) {
    if (error instanceof Untranslatable) return undefined;
    throw error;
  }
};

/** What z3's answer to that query says of the claim. */
export const verdictOf = (answer: string): string =>
  ({ unsat: 'proved', sat: 'disproved' })[answer.trim()] ?? 'unknown';
