/** Solving one ansatz, as an identity between sums of squares. */
import { Polynomial } from '../../../algebra/polynomial';
import type { Fuel } from '../../../fuel/fuel';
import { FLOAT_OPERATION } from '../../../fuel/prices';
import { vanishingAt, vanishingAtAlgebraic } from '../../../sos/facial-reduction';
import { solveExactly } from '../../../sos/identity';
import {
  gramSystemOf,
  isAffordable,
  orderOf,
  pruned,
  type GramSystem,
  type SosIdentity,
} from '../../../sos/gram-system';
import type { ExactSolution } from '../../../sos/rounding';
import type { ZeroSum } from '../cone';
import { factorValue } from '../identity';
import type { Ansatz } from './ansatz';
import type { Geometry } from './geometry';

/** With more fuel, an `unfinished` search would have gone on. An `unaffordable` one was not begun. */
export type Outcome = ZeroSum | 'failed' | 'unfinished' | 'unaffordable';

/** Non-zero coefficients in one program, which bounds the memory. */
const MOST_COEFFICIENTS = 2e6;

const identityFor = ({ summands, multiples }: Ansatz): SosIdentity => ({
  summands: summands.map(({ factors, basis, isEssential }) => ({
    factor: Polynomial.product(factors.map(factorValue)),
    basis,
    isEssential,
  })),
  multiples: multiples.map(({ equation, shift }) => ({ polynomial: equation.polynomial, shift })),
});

const zeroSumOf = (
  { summands, multiples }: Ansatz,
  { squares, numbers }: ExactSolution,
): ZeroSum => ({
  products: [...squares].flatMap(([k, terms]) =>
    terms.map(({ weight, base }) => ({
      factors: summands[k].factors,
      weight,
      base: base.isConstant ? undefined : base,
    })),
  ),
  ideal: [...numbers].map(([k, c]) => ({
    equation: multiples[k].equation,
    cofactor: Polynomial.monomial(multiples[k].shift, c),
  })),
});

const keyOf = ({ blocks, multiples }: GramSystem): string =>
  [
    ...multiples.map(({ polynomial, shift }) => `${shift}*${polynomial.key}`),
    ...blocks.map(({ basis, factor, isEssential }) =>
      [isEssential, ...[factor, ...basis].map((p) => p.key)].join(';'),
    ),
  ].join('|');

/** `failed` collects the pruned systems that have failed for good: other shapes often prune to the same. */
export const solveAnsatz = (
  ansatz: Ansatz,
  { units, zeros, algebraicZeros }: Geometry,
  fuel: Fuel,
  failed: Set<string>,
): Outcome => {
  const entries = ansatz.summands.reduce((sum, { basis }) => sum + basis.length ** 2, 0);
  const coefficients = ansatz.summands.reduce(
    (sum, { basis, factors }) =>
      sum + factors.reduce((n, f) => n * f.polynomial.terms.size, basis.length ** 2 / 2),
    0,
  );
  const setUp = (1000 * entries + entries ** 2 / 10) * FLOAT_OPERATION;
  if (coefficients > MOST_COEFFICIENTS || !fuel.affords(setUp)) return 'unaffordable';
  const whole = pruned(gramSystemOf(identityFor(ansatz)));
  const key = keyOf(whole);
  if (failed.has(key)) return 'failed';
  const system = pruned(vanishingAt(whole, zeros));
  if (system.blocks.some((block) => block.isEssential) && !isAffordable(system, fuel))
    return 'unaffordable';
  const own = fuel.share(1);
  // Relations with long coefficients are missed, and then the face is too small.
  const face = vanishingAtAlgebraic(system, algebraicZeros);
  const onFace = orderOf(face) < orderOf(system) ? solveExactly(face, units, own) : undefined;
  const solution = onFace ?? solveExactly(system, units, own);
  if (solution !== undefined) return zeroSumOf(ansatz, solution);
  if (own.ranShort) return 'unfinished';
  failed.add(key);
  return 'failed';
};
