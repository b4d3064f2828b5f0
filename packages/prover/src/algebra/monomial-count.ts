/** The sizes of templates, by which searches choose their degrees. */

/** The number of monomials in n indeterminates up to a degree. */
export const monomialCount = (n: number, degree: number): number =>
  degree <= 0 ? 1 : (monomialCount(n, degree - 1) * (n + degree)) / degree;

/** The greatest degree, up to `most`, at which n indeterminates have at most `size` monomials. */
export const affordableDegree = (n: number, size: number, most: number): number =>
  most <= 1 || monomialCount(n, most) <= size ? most : affordableDegree(n, size, most - 1);
