/**
 * Exact interval arithmetic over atoms between -1 and 1. An enclosure of a term is a polynomial in the
 * atoms and a radius, and the term is within the radius of the polynomial. The radius is kept as the
 * coefficient of the monomial 0, which every product with it has too, and is never negative.
 */
import { valueOf, type Comparison, type Term } from '@odecert/certificate';
import { traversal, type Meter } from './meter';
import * as P from './polynomial';
import type { Polynomial } from './polynomial';

const RADIUS = 0n;

const size = (n: bigint): bigint => (n < 0n ? -n : n);

/** Over the enclosure's denominator, this bounds the term's size. */
export const mass = ({ terms, width }: Polynomial, meter: Meter): bigint => {
  meter.spend((terms.length * width) / 2);
  return terms.reduce((all, { coefficient }) => all + size(coefficient), 0n);
};

/** Each product of two terms that is at most a share of the product of the masses goes to the radius. */
const times = (p: Polynomial, q: Polynomial, share: Polynomial, meter: Meter): Polynomial => {
  if (p.terms.length < q.terms.length) return times(q, p, share, meter);
  const falling = q.terms.toSorted((s, t) => Number(size(t.coefficient) - size(s.coefficient)));
  const [whole, price] = [mass(q, meter), 5 + (p.width * q.width) / 20];
  meter.spend((share.width * (p.width + q.width)) / 20);
  const least = (mass(share, meter) * mass(p, meter) * whole) / share.denominator;
  const sizes = [...falling.map((t) => size(t.coefficient)), 0n];
  // Every row is paid for before any is multiplied out. The logarithm is its part of the sorting.
  const rows = p.terms.map((s) => {
    const a = size(s.coefficient);
    const count = sizes.findIndex((b) => a * b <= least);
    meter.spend(price * (1 + count + Math.log2(1 + falling.length) / 5));
    return { s, a, count };
  });
  const sum: P.Sum = new Map();
  for (const { s, a, count } of rows) {
    let left = whole;
    for (let i = 0; i < count; i++) {
      if (s.monomial === RADIUS || falling[i].monomial === RADIUS) continue;
      P.include(sum, s, falling[i]);
      left -= sizes[i];
    }
    P.include(sum, P.scalar(left), { monomial: RADIUS, residue: 0, coefficient: a });
    meter.keep(0, P.bytes(sum.size, p.width + q.width));
  }
  return P.polynomial([...sum.values()], p.denominator * q.denominator, meter);
};

/**
 * The opaque terms are the atoms. The equations are read in order, and from then on a left side is enclosed
 * as its right side was, so no enclosure depends on itself. `unbounded` collects the terms that have none.
 */
export const encloser = (
  opaque: readonly Term[],
  equations: readonly Comparison[],
  share: Polynomial,
  meter: Meter,
): { enclose: (term: Term) => Polynomial; unbounded: readonly Term[] } => {
  let lastPrime = 1;
  const newAtom = (): Polynomial => P.atom((lastPrime = P.nextPrime(lastPrime, meter)), meter);
  const [values, unbounded] = [new Map(opaque.map((a) => [a, newAtom()])), [] as Term[]];
  const enclose = traversal<Term, Polynomial>(meter, (term, recur) => {
    if (values.has(term)) return values.get(term) as Polynomial;
    switch (term.kind) {
      case 'number':
        meter.spend(term.name.length);
        return P.constant(valueOf(term), meter);
      case 'sum':
        return P.add(term.args.map(recur), meter);
      case 'product':
        return term.args.map(recur).reduce((p, q) => times(p, q, share, meter));
      case 'negate':
        return times(recur(term.args[0]), P.integer(-1n, meter), P.integer(0n, meter), meter);
    }
    unbounded.push(term);
    return newAtom();
  });
  for (const { args } of equations) values.set(args[0], enclose(args[1]));
  return { enclose, unbounded };
};
