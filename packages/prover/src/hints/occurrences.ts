/** Where each part of a claim was written. The claim is read again to find out. */
import { Reader, children, type Node } from '@odecert/certificate';
import { afresh, type Claimed } from './scope';

export interface Occurrence {
  readonly node: Node;
  /** Its first token, or the `@` of an annotation that follows it. */
  readonly at: Reader.Token;
  readonly context: Reader.Context;
}

/** Each part comes before the whole that it is in. */
export const occurrencesIn = ({ source: { blocks, context } }: Claimed): Occurrence[] => {
  const found: Occurrence[] = [];
  const observe: Reader.Context['observe'] = (node, at, context) =>
    void found.push({ node, at, context });
  for (const block of blocks.filter(({ keyword }) => keyword === 'Problem'))
    Reader.readSpan({ ...afresh(context), observe }, block, Reader.formula);
  return found;
};

/**
 * The line on which a formula or program of the claim starts. Equal trees are one node, so `within`
 * may name a larger part to look in; otherwise the first is meant. A node that was not written, such
 * as a negated conjunct, has the line of its first formula or program that was.
 */
export type LineOf = (node: Node, within?: Node) => number | undefined;

export const linesOf = (entry: Claimed): LineOf => {
  const written = occurrencesIn(entry).filter(({ at }) => at.text !== '@');
  const positions = new Map<Node, number[]>();
  written.forEach(({ node }, i) => positions.get(node)?.push(i) ?? positions.set(node, [i]));
  return (root, within) => {
    const end = (within && positions.get(within)?.[0]) ?? -1;
    const seen = new Set<Node>();
    const search = (node: Node): number | undefined => {
      if (seen.has(node) || (node !== root && Reader.isTerm(node))) return undefined;
      seen.add(node);
      const own = positions.get(node);
      if (own) return written[own.findLast((i) => i <= end) ?? own[0]].at.line;
      return children(node).reduce<number | undefined>((line, a) => line ?? search(a), undefined);
    };
    return search(root);
  };
};
