/** Results kept for as long as their polynomial lives. Case analysis asks about the same ones often. */
import type { Polynomial } from './polynomial';

/** Not for constants: 0 and 1 outlive an entry, whose fuel must not depend on earlier ones. */
export const perPolynomial = <A>(compute: (p: Polynomial) => A): ((p: Polynomial) => A) => {
  const results = new WeakMap<Polynomial, A>();
  return (p) => {
    if (p.isConstant) return compute(p);
    let result = results.get(p);
    if (result === undefined) results.set(p, (result = compute(p)));
    return result;
  };
};
