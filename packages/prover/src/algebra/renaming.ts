/** Renumbering the indeterminates that occur as 0, 1, 2, …, so that points can be short arrays. */
import { renumbered } from './monomial';
import { Polynomial } from './polynomial';

export interface Renaming {
  /** The original number of each new indeterminate. */
  readonly originals: readonly number[];
  readonly compact: (p: Polynomial) => Polynomial;
  readonly restore: (p: Polynomial) => Polynomial;
}

export const indeterminatesOf = (polynomials: readonly Polynomial[]): number[] => {
  const found = new Set<number>();
  for (const p of polynomials) for (const x of p.indeterminates) found.add(x);
  return [...found].sort((a, b) => a - b);
};

export const compactRenaming = (polynomials: readonly Polynomial[]): Renaming => {
  const originals = indeterminatesOf(polynomials);
  if (originals.every((original, i) => original === i))
    return { originals, compact: (p) => p, restore: (p) => p };
  const positions = new Map(originals.map((original, i) => [original, i]));
  const renamed =
    (image: (i: number) => number) =>
    (p: Polynomial): Polynomial =>
      Polynomial.from([...p.terms].map(([m, c]) => [renumbered(m, image), c]));
  return {
    originals,
    compact: renamed((original) => positions.get(original) as number),
    restore: renamed((i) => originals[i]),
  };
};
