/** A claim as a whole .kyx entry, with the declarations that it needs. */
import {
  descendants,
  membersOf,
  print,
  printable,
  type Chain,
  type Formula,
  type Node,
  type Program,
} from '@odecert/certificate';
import type { Hint, Hints } from '../hints';

/** The built-ins that are written with an operator, and so have no name to import. */
const OPERATORS: readonly string[] = ['inv', 'sqrt'];

const hintParts = ({ formula, guard }: Hint): readonly Node[] =>
  guard ? [formula, guard.variable, guard.rate] : [formula];

const printHint = ({ formula, guard }: Hint): string =>
  guard ? `(${guard.variable.name}'=${print(guard.rate)} -> ${print(formula)})` : print(formula);

/** The functions and constants in the nodes and, in turn, in the chains that they mention. */
const withChains = (nodes: Iterable<Node>): ReadonlySet<Node> => {
  const found = new Set(nodes);
  for (const node of found)
    if (node.kind === 'chain') descendants(membersOf(node)).forEach((part) => found.add(part));
  return found;
};

const signature = ({ name, args }: Node): string =>
  args.length === 0 ? name : `${name}(${args.map((_, i) => `Real x${i + 1}`).join(', ')})`;

const chainDefinition = (chain: Chain): string => {
  const functions = membersOf(chain).map(
    ({ args }) => `${args[0].name}(Real ${chain.args[0].name})`,
  );
  return `implicit Real ${functions.join(', ')} = ${print(chain)};`;
};

const definition = (node: Node): readonly string[] => {
  switch (node.kind) {
    case 'builtin':
      return OPERATORS.includes(node.name) ? [] : [`import kyx.math.${node.name};`];
    case 'symbol':
      return [`Real ${signature(node)};`];
    case 'predicate':
      return [`Bool ${signature(node)};`];
    case 'chain':
      return [chainDefinition(node)];
    default:
      return [];
  }
};

const block = (keyword: string, lines: readonly string[]): readonly string[] =>
  lines.length === 0 ? [] : [keyword, ...lines.map((line) => `  ${line}`), 'End.'];

/** A quote must follow a backslash, and the closing quote must not. */
const quoted = (name: string): string =>
  `"${printable(name)
    .replace(/(?<!\\)"/g, '\\"')
    .replace(/\\$/, '\\ ')}"`;

/** An entry that `readModel` reads back to the same claim and hints, if it gave that claim. */
export const printEntry = (name: string, claim: Formula, hints: Hints = new Map()): string => {
  const hintsOf = (node: Node): readonly Hint[] => hints.get(node as Program) ?? [];
  const inClaim = descendants([claim]);
  const inHints = descendants([...inClaim].flatMap(hintsOf).flatMap(hintParts));
  const nodes = [
    ...inClaim,
    ...[...inHints].filter((node) => node.kind !== 'symbol' || node.name !== 'old'),
  ];
  const definitions = new Set([...withChains(nodes)].flatMap(definition));
  const variables = new Set(nodes.flatMap((node) => (node.kind === 'variable' ? [node.name] : [])));
  const annotation = (node: Node): string =>
    hintsOf(node).length === 0 ? '' : `@invariant(${hintsOf(node).map(printHint).join(', ')})`;
  return [
    `ArchiveEntry ${quoted(name)}`,
    ...block('Definitions', [...definitions].sort()),
    ...block(
      'ProgramVariables',
      variables.size === 0 ? [] : [`Real ${[...variables].sort().join(', ')};`],
    ),
    ...block('Problem', [print(claim, Infinity, annotation)]),
    'End.\n',
  ].join('\n');
};
