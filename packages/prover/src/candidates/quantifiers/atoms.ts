/** abs, min, max, inv and sqrt as algebraic functions: the equations of their branches, and their values. */
import type { Term } from '@odecert/certificate';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { RealRoot } from '../../algebra/real-roots';
import { Line } from '../../arithmetic/search/cells/line';
import type { Sample } from '../../arithmetic/search/cells/sample';
import type { Ring } from '../../proof/ring';

/** The function's value is the greatest root of the first branch where the guard is positive, else of the last. */
export interface Branches {
  readonly guard: Polynomial;
  readonly equations: readonly Polynomial[];
}

export const branchesOf = (ring: Ring, atom: Term): Branches | undefined => {
  if (atom.kind !== 'builtin') return undefined;
  const [f, a, b] = [atom, ...atom.args].map((term) => ring.polynomial(term));
  switch (atom.name) {
    case 'abs':
      return { guard: a, equations: [f.sub(a), f.add(a)] };
    case 'max':
      return { guard: a.sub(b), equations: [f.sub(a), f.sub(b)] };
    case 'min':
      return { guard: a.sub(b), equations: [f.sub(b), f.sub(a)] };
    case 'inv':
      return { guard: a, equations: [f.mul(a).sub(Polynomial.ONE)] };
    case 'sqrt':
      return { guard: a, equations: [f.mul(f).sub(a)] };
    default:
      return undefined;
  }
};

/** The sample, with values for all that the polynomials mention but `y`. What nothing determines is 0. */
export const valued = (
  ring: Ring,
  sample: Sample,
  polynomials: readonly Polynomial[],
  y?: number,
): Sample =>
  polynomials
    .flatMap((p) => p.indeterminates)
    .reduce((known, x) => {
      if (x === y || known.values[x] !== undefined) return known;
      const zero = new RealRoot(Rational.ZERO);
      const { guard, equations } = branchesOf(ring, ring.atoms[x]) ?? {};
      if (guard === undefined || equations === undefined) return known.with({ x, root: zero });
      const below = valued(ring, known, [guard, ...equations], x);
      const zeroOf = equations[below.sign(guard) > 0 ? 0 : equations.length - 1];
      const root = new Line(below, x).roots(zeroOf).at(-1);
      return below.with(root === undefined ? { x, root: zero } : { x, root, zeroOf });
    }, sample);
