/** Numerical tests of the premises of an invariant. */
import type { Constraint } from '../../algebra/constraint';
import type { Polynomial } from '../../algebra/polynomial';
import type { Reach } from './reach';
import { compiled } from '../../numerics/compiled-polynomial';
import { Region, seemsImplied, seemsPossible } from './region';
import { lie, type Subsystem } from './subsystem';
import type { Conjunction } from '../../algebra/conjunction';

/** The few of the points at which p is least. */
const lowest = (p: Polynomial, points: readonly Float64Array[]): Float64Array[] =>
  points
    .map((x) => ({ x, value: compiled(p).at(x) }))
    .sort((a, b) => a.value - b.value)
    .slice(0, 2)
    .map(({ x }) => x);

export const seemsInitial = (
  { rates, initial, domain }: Subsystem,
  reach: Reach,
  candidate: Constraint,
): boolean => {
  return initial.every((part, k) =>
    seemsImplied(
      candidate,
      [...part, ...domain],
      rates.length,
      lowest(candidate.polynomial, reach.starts[k]),
    ),
  );
};

/** Whether the field crosses the candidate's boundary outwards, where the assumptions hold. */
export const leaks = (
  { rates, domain }: Subsystem,
  reach: Reach,
  { polynomial, sign }: Constraint,
  assumptions: Conjunction = [],
): boolean =>
  seemsPossible(
    [
      { polynomial, sign: '=' },
      { polynomial: lie(rates, polynomial).neg(), sign: sign === '=' ? '!=' : '>' },
    ],
    [...domain, ...assumptions],
    rates.length,
    lowest(polynomial, reach.points(60)),
    16,
  );

/** Whether the domain and the further constraints leave no unsafe state. */
export const seemsSafe = (
  { rates, domain, unsafe }: Subsystem,
  further: Conjunction = [],
): boolean => {
  const hints = new Region(unsafe, rates.length).samples(4);
  return !seemsPossible([...further, ...unsafe], domain, rates.length, hints, 24);
};
