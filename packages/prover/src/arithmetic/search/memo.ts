/** Results kept for as long as their polynomial lives. Case analysis asks about the same ones often. */
import type { Polynomial } from '../../algebra/polynomial';

export const perPolynomial = <A>(compute: (p: Polynomial) => A): ((p: Polynomial) => A) => {
  const results = new WeakMap<Polynomial, A>();
  return (p) => {
    let result = results.get(p);
    if (result === undefined) results.set(p, (result = compute(p)));
    return result;
  };
};
