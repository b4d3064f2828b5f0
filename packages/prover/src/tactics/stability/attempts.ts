/** Proofs of several things, which stop at the first failure or at the first success. */
import type { Fact } from '../../proof/fact';

export const all = <A>(
  items: readonly A[],
  prove: (item: A) => Fact | undefined,
): Fact[] | undefined => {
  const facts: Fact[] = [];
  for (const item of items) {
    const fact = prove(item);
    if (fact === undefined) return undefined;
    facts.push(fact);
  }
  return facts;
};

export const first = <A>(
  items: readonly A[],
  prove: (item: A) => Fact | undefined,
): Fact | undefined => {
  for (const item of items) {
    const fact = prove(item);
    if (fact !== undefined) return fact;
  }
  return undefined;
};
