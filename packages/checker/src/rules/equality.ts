/** Equality, and the renaming of variables. */
import { compare, iff, implies } from '@odecert/certificate';
import type { Formula, Node, Term } from '@odecert/certificate';
import * as E from 'fp-ts/lib/Either.js';
import { demand, provided, refuse, type Checked } from '../refusal';
import { swap } from '../static-semantics';
import { allEqual, axiom, type Axiom } from './axiom';

/** From P, P[x↔y] */
export const SWAP: Axiom = axiom(
  { premises: 1, variables: 2 },
  ({ premises: [p], variables: [x, y] }, meter) => E.right(swap(p, [x], [y], meter)),
);

/** x=y -> (P <-> P[x↔y]) */
export const LEIBNIZ: Axiom = axiom(
  { variables: 2, formulas: 1 },
  ({ variables: [x, y], formulas: [p] }, meter) =>
    E.right(implies(compare(x, '=', y), iff(p, swap(p, [x], [y], meter)))),
);

const congruent = (f: Node, g: Node, same: Formula): Checked<Formula> => {
  const isChain = f.kind === 'implicit';
  const [as, bs] = [f, g].map(({ args }) => args.slice(Number(isChain)) as Term[]);
  const applied = isChain || f.kind === 'builtin' || f.kind === 'symbol' || f.kind === 'predicate';
  const alike = f.kind === g.kind && f.name === g.name && as.length === bs.length;
  const oneSymbol = applied && alike && (!isChain || f.args[0] === g.args[0]);
  const check = demand(oneSymbol, 'instance', f, ' and ', g, ' do not apply one symbol');
  return provided([check], () => implies(allEqual(as, bs), same));
};

/** a=b -> f(a)=f(b) for two terms, and a=b -> (p(a) <-> p(b)) for two formulas */
export const CONGRUENCE: Axiom = axiom({ terms: 'any', formulas: 'any' }, ({ terms, formulas }) => {
  const [[f, g], [p, q]] = [terms, formulas];
  if (terms.length === 2 && formulas.length === 0) return congruent(f, g, compare(f, '=', g));
  if (terms.length === 0 && formulas.length === 2) return congruent(p, q, iff(p, q));
  return refuse('instance', 'the rule takes two terms or two formulas');
});
