/** The rounds of the search, and what each may spend. */
import type { Constraint } from '../../algebra/constraint';
import { monomialCount } from '../../algebra/monomial-count';
import type { Polynomial } from '../../algebra/polynomial';
import { indeterminatesOf } from '../../algebra/renaming';
import { dimensionOf } from './cells/orders';
import type { ProductLimits } from './products';

export type Effort = 0 | 1 | 2 | 3;

export interface Stage {
  readonly effort: Effort;
  /** How far the degree of a sum of squares may pass the least that is possible, and its fuel. */
  readonly raise: number;
  readonly squares: number;
  readonly products?: ProductLimits;
  /** The pairs that Buchberger's algorithm may treat. */
  readonly pairs?: number;
  /** Whether to reason on the signs of factors. */
  readonly factors?: true;
  /** The greatest dimension and exponent for the method of cells, and its fuel. */
  readonly cells?: {
    readonly dimension: number;
    readonly exponent?: number;
    readonly fuel: number;
  };
  /** The effort in each case of a tree of splits, and the fuel for the whole tree. */
  readonly splits?: { readonly effort: Effort; readonly fuel: number };
}

/** What is tried before any numerical search. */
export const OPENING = {
  products: { raise: 0, factors: 2, terms: 1500, work: 3e6 },
  pairs: 10,
} satisfies Partial<Stage>;

const products = (raise: number, factors: number, terms: number, work: number): ProductLimits => ({
  raise,
  factors,
  terms,
  work,
});

const STAGES: readonly Stage[] = [
  {
    effort: 1,
    raise: 0,
    squares: 80,
    products: products(1, 3, 3200, 2e7),
    cells: { dimension: 10, exponent: 2, fuel: 25 },
    factors: true,
  },
  {
    effort: 1,
    raise: 2,
    squares: 80,
    products: products(2, 4, 3200, 2e7),
    pairs: 40,
    cells: { dimension: 4, fuel: 80 },
  },
  {
    effort: 2,
    raise: 4,
    squares: 1_600,
    products: products(3, 5, 14_000, 4e8),
    pairs: 160,
    cells: { dimension: 7, fuel: 600 },
    factors: true,
    splits: { effort: 1, fuel: 600 },
  },
  {
    effort: 3,
    raise: 6,
    squares: 10_000,
    products: products(3, 6, 35_000, 2.5e9),
    pairs: 640,
    cells: { dimension: 10, fuel: 6_000 },
    factors: true,
    splits: { effort: 1, fuel: 15_000 },
  },
  {
    effort: 3,
    raise: 8,
    squares: 60_000,
    products: products(3, 7, 90_000, 1.5e10),
    pairs: 2500,
    cells: { dimension: 12, fuel: 60_000 },
    splits: { effort: 2, fuel: 90_000 },
  },
  {
    effort: 3,
    raise: 10,
    squares: 400_000,
    cells: { dimension: 12, fuel: 600_000 },
    splits: { effort: 2, fuel: 600_000 },
  },
];

export const stagesUpTo = (effort: number): Stage[] =>
  STAGES.filter((stage) => stage.effort <= effort);

/** Up to this dimension the method of cells goes before all stages. */
const FEW_DIMENSIONS = 4;
const FIRST_CELLS = 100;
const THOROUGH_CELLS = 200;
/** With this degree in two indeterminates, a polynomial has resultants that no short try gets through. */
const HIGH_DEGREE = 6;

const isHardToProject = (p: Polynomial): boolean =>
  p.indeterminates.filter((x) => p.degreeIn(x) >= HIGH_DEGREE).length > 1;

/** For that first try: about what the least sum of squares would cost, which grows with its basis. */
export const fuelForCells = (constraints: readonly Constraint[], isThorough: boolean): number => {
  const polynomials = constraints.map((c) => c.polynomial);
  const n = indeterminatesOf(polynomials).length;
  const degree = Math.max(0, ...polynomials.map((p) => p.degree));
  // In these two cases the method is complete.
  if (n <= 1 || (degree <= 1 && isThorough)) return Infinity;
  if (dimensionOf(constraints) > FEW_DIMENSIONS) return 0;
  if (isThorough) return THOROUGH_CELLS;
  if (polynomials.some(isHardToProject)) return 0;
  const squares = constraints.length + monomialCount(n, Math.ceil(degree / 2));
  return Math.min(FIRST_CELLS, squares);
};
