/** The same claims under other names and in another order, to expose a search that was lucky. */
import * as S from '@odecert/certificate';
import type { Entry, Hint, Node } from '@odecert/certificate';

type Claimed = Extract<Entry, { status: 'claim' }>;

/** The minimal standard generator of Park and Miller. */
const generator = (seed: number): (() => number) => {
  let state = (Math.abs(Math.trunc(seed)) % 2_147_483_646) + 1;
  return () => (state = (state * 48_271) % 2_147_483_647);
};

const shuffled = <A>(items: readonly A[], random: () => number): A[] =>
  items
    .map((item) => ({ item, key: random() }))
    .sort((a, b) => a.key - b.key)
    .map(({ item }) => item);

const hintParts = ({ formula, guard }: Hint): Node[] =>
  guard === undefined ? [formula] : [formula, guard.variable, guard.rate];

const isName = ({ kind, args }: Node): boolean =>
  kind === 'variable' || (kind === 'symbol' && args.length === 0);

const declaration = (node: Node): string[] => {
  const parameters = node.args.map((_, i) => `Real a${i}`).join(', ');
  if (node.kind === 'predicate') return [`Bool ${node.name}(${parameters});`];
  if (node.kind === 'symbol' && node.name !== 'old') return [`Real ${node.name}(${parameters});`];
  if (node.kind === 'builtin' && node.name === 'pi') return ['import kyx.math.pi;'];
  if (node.kind !== 'chain') return [];
  const functions = S.membersOf(node).map(
    ({ args }) => `${args[0].name}(Real ${node.args[0].name})`,
  );
  return [`implicit Real ${functions.join(', ')} = ${S.print(node)};`];
};

/** An ODE's equations are sorted by name, so new names reorder them too. */
const scrambleEntry = ({ name, claim, hints }: Claimed, random: () => number): string => {
  const parts = [...S.descendants([claim, ...[...hints.values()].flat().flatMap(hintParts)])];
  const names = shuffled(parts.filter(isName), random);
  const images = new Map(names.map((node, i) => [node, S.make(node.kind, `w${i}`, [])]));
  const rename = <N extends Node>(root: N): N => S.replace(root, (node) => images.get(node));
  const text = (node: Node): string => S.print(rename(node));
  const hint = ({ formula, guard }: Hint): string =>
    guard ? `(${text(guard.variable)}'=${text(guard.rate)} -> (${text(formula)}))` : text(formula);
  const suffixes = new Map<Node, string>(
    [...hints]
      .filter(([, list]) => list.length > 0)
      .map(([program, list]) => [rename(program), `@invariant(${list.map(hint).join(', ')})`]),
  );
  const renamed = parts.map((node) => images.get(node) ?? node);
  const variables = renamed.filter(({ kind }) => kind === 'variable');
  return `ArchiveEntry "${name}"
Definitions ${[...new Set(renamed.flatMap(declaration))].join(' ')} End.
ProgramVariables ${variables.map((x) => `Real ${x.name};`).join(' ')} End.
Problem ${S.print(rename(claim), undefined, (node) => suffixes.get(node) ?? '')} End.
End.
`;
};

/** Entries without a claim are left out. */
export const scramble = (text: string, fallbackName: string, seed: number): string => {
  const random = generator(seed);
  const claimed = S.readModel(text, fallbackName).filter((entry) => entry.status === 'claim');
  return shuffled(claimed, random)
    .map((entry) => scrambleEntry(entry, random))
    .join('\n');
};
