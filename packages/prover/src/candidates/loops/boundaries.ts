/** Polynomials on the boundary of a set, as a source of bounds. */
import type { Formula } from '@odecert/certificate';
import { exactQuotient } from '../../algebra/division';
import { atRoot } from '../../algebra/linear-root';
import { Polynomial } from '../../algebra/polynomial';
import type { Ring } from '../../proof/ring';

export const eitherSide = (ring: Ring, p: Polynomial): Formula[] =>
  [p, p.neg()].flatMap(({ primitive }) =>
    (['>', '>='] as const).map((sign) => ring.formula({ polynomial: primitive, sign })),
  );

/** p at the t where offset + slope·t = 0, up to a power of the slope. */
export const reducedAtRoot = (
  p: Polynomial,
  t: number,
  [offset, slope]: readonly Polynomial[],
): Polynomial => {
  let value = atRoot(p, t, [offset, slope]);
  for (let k = p.degreeIn(t); k > 0; k--) value = exactQuotient(value, slope) ?? value;
  return value;
};

const MOST_CORNERS = 8;

/** p with each of the indeterminates on one of the faces that are linear in it, in every way. */
export const atCorners = (
  p: Polynomial,
  eliminated: readonly number[],
  faces: readonly Polynomial[],
): Polynomial[] => {
  const isFree = (q: Polynomial): boolean => eliminated.every((u) => q.degreeIn(u) <= 0);
  return eliminated.reduce(
    (corners, u) => {
      const roots = faces
        .map((face) => face.coefficientsIn(u))
        .filter((root) => root.length === 2 && root.every(isFree));
      return corners
        .flatMap((q) => (q.degreeIn(u) > 0 ? roots.map((root) => reducedAtRoot(q, u, root)) : [q]))
        .slice(0, MOST_CORNERS);
    },
    [p],
  );
};
