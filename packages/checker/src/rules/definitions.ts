/** The defining facts of the built-in functions and of Noetherian chains. */
import {
  and,
  builtin,
  compare,
  implies,
  negate,
  numeral,
  ONE,
  power,
  product,
  ZERO,
  type Formula,
  type Term,
} from '@odecert/certificate';
import * as E from 'fp-ts/lib/Either.js';
import type { Meter } from '../meter';
import { noetherian } from '../noetherian';
import { refuse } from '../refusal';
import { axiom, type Axiom } from './axiom';

/** (a>=b -> f=first) & (a<b -> f=second) */
const cases = (f: Term, a: Term, b: Term, first: Term, second: Term): Formula =>
  and([
    implies(compare(a, '>=', b), compare(f, '=', first)),
    implies(compare(a, '<', b), compare(f, '=', second)),
  ]);

const definingFact = (f: Term, meter: Meter): Formula | undefined => {
  const h = noetherian(f, meter);
  if (h !== undefined) return compare(h.initial[0], '=', h.initial[1]);
  if (f.kind !== 'builtin') return undefined;
  const [a, b] = f.args;
  switch (f.name) {
    case 'inv':
      return implies(compare(a, '!=', ZERO), compare(product([a, f]), '=', ONE));
    case 'sqrt':
      return implies(
        compare(a, '>=', ZERO),
        and([compare(f, '>=', ZERO), compare(power(f, 2), '=', a)]),
      );
    case 'abs':
      return cases(f, a, ZERO, a, negate(a));
    case 'min':
      return cases(f, a, b, b, a);
    case 'max':
      return cases(f, a, b, a, b);
    default:
      return and([
        compare(numeral(3), '<', builtin('pi')),
        compare(builtin('pi'), '<', numeral(4)),
        compare(builtin('sin', builtin('pi')), '=', ZERO),
      ]);
  }
};

/** DEFINITION: the fact that defines the term's outermost function; a Noetherian one's initial value */
export const definition: Axiom = axiom({ terms: 1 }, ({ terms: [f] }, meter) => {
  const fact = definingFact(f, meter);
  return fact === undefined ? refuse('instance', f, ' has no defining fact') : E.right(fact);
});
