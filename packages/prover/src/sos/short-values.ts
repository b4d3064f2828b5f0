/**
 * Rounding only the unknown numbers of a program, to as few decimals as the margin allows. They stay in
 * the subspace in which the squares can still match every term exactly.
 */
import { Rational } from '../algebra/rational';
import { relations, type SparseVector } from '../algebra/sparse-system';
import { UNITY, type Unknown } from './form';
import type { JointSystem } from './joint-system';
import type { GramSolution } from './margin';
import { multipleUnits } from './rounding';

interface Estimate {
  readonly unknown: Unknown;
  readonly column: SparseVector;
  readonly value: number;
  /** The change that uses up a margin of 1. */
  readonly unit: number;
}

const TEN = Rational.of(10);

/** UNITY comes last, so that no other value decides its own. */
const estimatesOf = ({ system, signed, free }: JointSystem, solution: GramSolution): Estimate[] => {
  const units = multipleUnits(system, solution.scales);
  const numbers = system.blocks.flatMap(({ position, columns }, k) => {
    if (position >= signed.length) return [];
    const unit = solution.scales[k][0] ** 2;
    const value = unit * (solution.x[k][0] + solution.margin);
    return { unknown: signed[position], column: columns[0][0], value, unit };
  });
  const coefficients = system.multiples.flatMap(({ position, column }, k) =>
    position < free.length
      ? { unknown: free[position], column, value: solution.multiples[k], unit: units[k] }
      : [],
  );
  return [...numbers, ...coefficients].sort(
    (a, b) => Number(a.unknown === UNITY) - Number(b.unknown === UNITY),
  );
};

/** A basis of the combinations of the columns that the slack columns span. Each ends in a 1 of its own. */
const directionsOf = (
  slack: readonly SparseVector[],
  columns: readonly SparseVector[],
): [number, Rational][][] => {
  const matched = new Set(slack.flatMap((column) => (column.size === 1 ? [...column.keys()] : [])));
  const unmatched = (column: SparseVector): SparseVector =>
    new Map([...column].filter(([row]) => !matched.has(row)));
  const others = [...new Set(slack)].map(unmatched).filter((column) => column.size > 0);
  return [...relations([...others, ...columns.map(unmatched)])]
    .map((relation) =>
      [...relation]
        .filter(([k]) => k >= others.length)
        .map(([k, c]): [number, Rational] => [k - others.length, c]),
    )
    .filter((direction) => direction.length > 0);
};

export const shortValues = (
  joint: JointSystem,
  solution: GramSolution,
  margin: number,
): Map<Unknown, Rational> => {
  const { system, signed, free } = joint;
  const estimates = estimatesOf(joint, solution);
  const scale = estimates.find(({ unknown }) => unknown === UNITY)?.value ?? 1;
  const slack = [
    ...system.blocks.flatMap(({ position, columns }) =>
      position < signed.length ? [] : columns.flat(),
    ),
    ...system.multiples.flatMap(({ position, column }) => (position < free.length ? [] : [column])),
  ];
  const values = new Map<Unknown, Rational>();
  if (!(scale > 0)) return values;
  for (const direction of directionsOf(
    slack,
    estimates.map(({ column }) => column),
  )) {
    const { unknown, value } = estimates[direction[direction.length - 1][0]];
    const unit = Math.min(...direction.map(([k, c]) => estimates[k].unit / Math.abs(c.toNumber())));
    const digits = unknown === UNITY ? 0 : Math.ceil(Math.log10((2 * scale) / (margin * unit)));
    const rounded = Math.round((value / scale) * 10 ** digits);
    if (!Number.isFinite(rounded)) return new Map();
    const weight = Rational.of(rounded).mul(TEN.pow(-digits));
    for (const [k, c] of direction) {
      const earlier = values.get(estimates[k].unknown) ?? Rational.ZERO;
      values.set(estimates[k].unknown, earlier.add(weight.mul(c)));
    }
  }
  return values;
};
