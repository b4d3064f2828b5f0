/**
 * Exact interval arithmetic over atoms between -1 and 1. An enclosure of a term is a polynomial in the
 * atoms and a radius, and the term is within the radius of the polynomial. The radius is kept as the
 * coefficient of the monomial 0, which every product with it has too, and is never negative.
 */
import { valueOf, ZERO, type Comparison, type Fraction, type Term } from '@odecert/certificate';
import { traversal, type Meter } from './meter';
import * as P from './polynomial';

const RADIUS = 0n;

const size = (n: bigint): bigint => (n < 0n ? -n : n);

/** Over the enclosure's denominator, this bounds the term's size. */
export const mass = ({ terms }: P.Polynomial): bigint =>
  terms.reduce((all, { coefficient }) => all + size(coefficient), 0n);

/** Each product of two terms that is at most a share of the product of the masses goes to the radius. */
const times = (p: P.Polynomial, q: P.Polynomial, share: Fraction, meter: Meter): P.Polynomial => {
  if (p.terms.length < q.terms.length) return times(q, p, share, meter);
  const falling = q.terms.toSorted((s, t) => Number(size(t.coefficient) - size(s.coefficient)));
  const [whole, price] = [mass(q), 5 + (p.width * q.width) / 20];
  const least = (share.numerator * mass(p) * whole) / share.denominator;
  const sum: P.Sum = new Map();
  for (const s of p.terms) {
    const a = size(s.coefficient);
    let [left, count] = [whole, 0];
    for (const t of falling) {
      if (a * size(t.coefficient) <= least) break;
      count++;
      if (s.monomial === RADIUS || t.monomial === RADIUS) continue;
      P.include(sum, s, t);
      left -= size(t.coefficient);
    }
    P.include(sum, P.scalar(left), { monomial: RADIUS, residue: 0, coefficient: a });
    meter.spend(price * (1 + count));
    meter.keep(0, P.bytes(sum.size, p.width + q.width));
  }
  return P.polynomial([...sum.values()], p.denominator * q.denominator, meter);
};

/**
 * The equations are read in order, and from then on a left side is enclosed as its right side was. So no
 * enclosure depends on itself. `atoms` collects the atoms that are met.
 */
export const encloser = (
  opaque: ReadonlySet<Term>,
  equations: readonly Comparison[],
  share: Fraction,
  meter: Meter,
): { enclose: (term: Term) => P.Polynomial; atoms: readonly Term[] } => {
  const [atoms, values] = [[] as Term[], new Map<Term, P.Polynomial>()];
  let lastPrime = 1;
  const enclose = traversal<Term, P.Polynomial>(meter, (term, recur) => {
    if (values.has(term)) return values.get(term) as P.Polynomial;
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
  for (const { args } of equations) values.set(args[0], enclose(args[1]));
  return { enclose, atoms };
};
