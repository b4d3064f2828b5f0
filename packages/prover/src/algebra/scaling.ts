/** Changes of origin and units. Units are powers of two, which keeps numbers short. */
import { Polynomial } from './polynomial';
import { Rational } from './rational';

export const powerOfTwo = (x: number): Rational =>
  x > 1e-12 && x < 1e30 ? Rational.of(2).pow(Math.round(Math.log2(x))) : Rational.ONE;

/** The positive multiple of p by a power of two whose greatest coefficient is near 1. */
export const balanced = (p: Polynomial): Polynomial =>
  p.scale(powerOfTwo(1 / Math.max(...[...p.terms.values()].map((c) => Math.abs(c.toNumber())))));

/** x = centre + unit·y. By default the centre is 0 and the unit 1. */
export interface Axis {
  readonly centre?: Rational;
  readonly unit?: Rational;
}

export interface Coordinates {
  /** A polynomial in x as one in y, and the way back. */
  readonly express: (p: Polynomial) => Polynomial;
  readonly restore: (p: Polynomial) => Polynomial;
}

/** Indeterminates without an axis stay as they are. */
export const coordinatesOn = (axes: Iterable<readonly [number, Axis]>): Coordinates => {
  const [there, back] = [new Map<number, Polynomial>(), new Map<number, Polynomial>()];
  for (const [i, { centre = Rational.ZERO, unit = Rational.ONE }] of axes) {
    if (centre.isZero && unit.equals(Rational.ONE)) continue;
    const [x, offset] = [Polynomial.indeterminate(i), Polynomial.constant(centre)];
    there.set(i, x.scale(unit).add(offset));
    back.set(i, x.sub(offset).scale(unit.inverse()));
  }
  return { express: (p) => p.substitute(there), restore: (p) => p.substitute(back) };
};

/** The centre that removes the second-highest power of x (Tschirnhaus), if it saves more terms than that. */
export const depressingCentre = (p: Polynomial, x: number): Rational | undefined => {
  const [top, next] = p.coefficientsIn(x).reverse();
  if (p.degreeIn(x) < 2 || !top.isConstant || !next.isConstant || next.isZero) return undefined;
  const centre = next.constantTerm.div(top.constantTerm.mul(Rational.of(-p.degreeIn(x))));
  const shifted = coordinatesOn([[x, { centre }]]).express(p);
  return shifted.terms.size < p.terms.size - 1 ? centre : undefined;
};
