/**
 * Exact interval arithmetic over atoms between -1 and 1. An enclosure of a term is a polynomial in the
 * atoms and a radius, and the term is within the radius of the polynomial. The radius is kept as the
 * coefficient of the monomial 0, which every product with it has too, and is never negative.
 */
import { valueOf, ZERO, type Fraction, type Term } from '@odecert/certificate';
import { traversal, type Meter } from './meter';
import * as P from './polynomial';

const RADIUS = 0n;

const size = (n: bigint): bigint => (n < 0n ? -n : n);

/** Over the enclosure's denominator, this bounds the term's size. */
export const mass = ({ terms }: P.Polynomial): bigint =>
  [...terms.values()].reduce((all, c) => all + size(c), 0n);

/** Each product of two terms that is at most a share of the product of the masses goes to the radius. */
const times = (p: P.Polynomial, q: P.Polynomial, share: Fraction, meter: Meter): P.Polynomial => {
  if (p.terms.size < q.terms.size) return times(q, p, share, meter);
  const falling = [...q.terms].sort(([, a], [, b]) => Number(size(b) - size(a)));
  const [whole, price] = [mass(q), 5 + (p.width * q.width) / 20];
  const least = (share.numerator * mass(p) * whole) / share.denominator;
  const terms = new Map<bigint, bigint>();
  const include = (m: bigint, c: bigint): unknown =>
    terms.set(m, (terms.get(m) ?? 0n) + (m === RADIUS ? size(c) : c));
  for (const [m, a] of p.terms) {
    let [left, count] = [whole, 0];
    for (; count < falling.length && size(a * falling[count][1]) > least; count++) {
      include(m * falling[count][0], a * falling[count][1]);
      left -= size(falling[count][1]);
    }
    include(RADIUS, a * left);
    meter.spend(price * (1 + count));
    meter.keep(0, P.bytes(terms.size, p.width + q.width));
  }
  return P.polynomial(terms, p.denominator * q.denominator, meter);
};

/** A term that has a value is enclosed as that value is. `atoms` collects the atoms that are met. */
export const encloser = (
  opaque: ReadonlySet<Term>,
  values: ReadonlyMap<Term, Term>,
  share: Fraction,
  meter: Meter,
): { enclose: (term: Term) => P.Polynomial; atoms: readonly Term[] } => {
  const atoms: Term[] = [];
  let lastPrime = 1;
  const enclose = traversal<Term, P.Polynomial>(meter, (term, recur) => {
    if (values.has(term)) return recur(values.get(term) as Term);
    if (!opaque.has(term))
      switch (term.kind) {
        case 'number':
          meter.spend(term.name.length);
          return P.constant(valueOf(term), meter);
        case 'sum':
          return P.add(term.args.map(recur), meter);
        case 'product':
          return term.args.map(recur).reduce((p, q) => times(p, q, share, meter));
        case 'negate':
          return times(recur(term.args[0]), P.integer(-1n, meter), valueOf(ZERO), meter);
      }
    atoms.push(term);
    return P.atom((lastPrime = P.nextPrime(lastPrime, meter)), meter);
  });
  return { enclose, atoms };
};
