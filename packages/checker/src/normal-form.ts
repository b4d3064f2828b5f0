/** Terms as polynomials over atoms: variables, non-polynomial subterms and opaque subterms. */
import { valueOf, type Term } from '@odecert/certificate';
import { traversal, type Meter } from './meter';
import * as P from './polynomial';

export type Normaliser = (term: Term) => P.Polynomial;

/** Only the polynomials of one normaliser may be combined: it gives the atoms their primes. */
export const normaliser = (opaque: readonly Term[], meter: Meter): Normaliser => {
  const kept = new Set(opaque);
  let lastPrime = 1;
  const newAtom = (): P.Polynomial => P.atom((lastPrime = P.nextPrime(lastPrime, meter)), meter);
  return traversal<Term, P.Polynomial>(meter, (term, normalise) => {
    if (kept.has(term)) return newAtom();
    switch (term.kind) {
      case 'number':
        meter.spend(term.name.length);
        return P.constant(valueOf(term), meter);
      case 'sum':
        return P.add(term.args.map(normalise), meter);
      case 'product':
        return P.multiply(term.args.map(normalise), meter);
      case 'negate':
        return P.negative(normalise(term.args[0]), meter);
      case 'power':
        return P.raise(normalise(term.args[0]), valueOf(term.args[1]).numerator, meter);
      case 'builtin':
        return (term.name === 'inv' && P.reciprocal(normalise(term.args[0]), meter)) || newAtom();
      default:
        return newAtom();
    }
  });
};
