/** Renumbering the indeterminates that occur as 0, 1, 2, …, which keeps monomials short. */
import { exponentIn, monomialOf, type Monomial } from './monomial';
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
  const renamed =
    (rename: (m: Monomial) => Monomial) =>
    (p: Polynomial): Polynomial =>
      Polynomial.from([...p.terms].map(([m, c]) => [rename(m), c]));
  return {
    originals,
    compact: renamed((m) => monomialOf(originals.map((original) => exponentIn(m, original)))),
    restore: renamed((m) => {
      const exponents = Array<number>(m === '' ? 0 : originals[m.length - 1] + 1).fill(0);
      for (let i = 0; i < m.length; i++) exponents[originals[i]] = exponentIn(m, i);
      return monomialOf(exponents);
    }),
  };
};
