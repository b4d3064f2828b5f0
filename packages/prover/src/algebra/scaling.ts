/** Scaling by powers of two, which keeps numbers short. */
import type { Polynomial } from './polynomial';
import { Rational } from './rational';

export const powerOfTwo = (x: number): Rational =>
  x > 1e-12 && x < 1e30 ? Rational.of(2).pow(Math.round(Math.log2(x))) : Rational.ONE;

/** The positive multiple of p by a power of two whose greatest coefficient is near 1. */
export const balanced = (p: Polynomial): Polynomial =>
  p.scale(powerOfTwo(1 / Math.max(...[...p.terms.values()].map((c) => Math.abs(c.toNumber())))));
