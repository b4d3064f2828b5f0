/** The same claims under other names and in another order, to expose a search that was lucky. */
import * as S from '@odecert/certificate';
import type { Node } from '@odecert/certificate';
import { readHints, type Claimed, type Hint } from '../packages/prover/src/hints';
import { uniformSource } from '../packages/prover/src/numerics/xorshift';
import { printEntry } from '../packages/prover/src/report/archive-entry';

const shuffled = <A>(items: readonly A[], random: () => number): A[] =>
  items
    .map((item) => ({ item, key: random() }))
    .sort((a, b) => a.key - b.key)
    .map(({ item }) => item);

const hintParts = ({ formula, guard }: Hint): Node[] =>
  guard === undefined ? [formula] : [formula, guard.variable, guard.rate];

const isName = ({ kind, args }: Node): boolean =>
  kind === 'variable' || (kind === 'symbol' && args.length === 0);

/** An ODE's equations are sorted by name, so new names reorder them too. */
const scrambleEntry = (entry: Claimed, random: () => number): string => {
  const [{ name, claim }, { hints }] = [entry, readHints(entry)];
  const parts = [...S.descendants([claim, ...[...hints.values()].flat().flatMap(hintParts)])];
  const names = shuffled(parts.filter(isName), random);
  const images = new Map(names.map((node, i) => [node, S.make(node.kind, `w${i}`, [])]));
  const rename = <N extends Node>(root: N): N => S.replace(root, (node) => images.get(node));
  const hint = ({ formula, guard }: Hint): Hint => ({
    formula: rename(formula),
    guard: guard && { variable: rename(guard.variable), rate: rename(guard.rate) },
  });
  const renamed = [...hints].map(([program, list]) => [rename(program), list.map(hint)] as const);
  return printEntry(name, rename(claim), new Map(renamed));
};

/** Entries without a claim are left out. */
export const scramble = (text: string, fallbackName: string, seed: number): string => {
  const random = uniformSource(seed);
  const claimed = S.readModel(text, fallbackName).filter((entry) => entry.status === 'claim');
  return shuffled(claimed, random)
    .map((entry) => scrambleEntry(entry, random))
    .join('\n');
};
