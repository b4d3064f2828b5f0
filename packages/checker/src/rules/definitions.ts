/** The defining facts of the built-in functions and of Noetherian chains. */
import * as S from '@odecert/certificate';
import { and, compare, implies } from '@odecert/certificate';
import type { Formula, Term } from '@odecert/certificate';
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
      return implies(compare(a, '!=', S.ZERO), compare(S.product([a, f]), '=', S.ONE));
    case 'sqrt':
      return implies(
        compare(a, '>=', S.ZERO),
        and([compare(f, '>=', S.ZERO), compare(S.power(f, 2), '=', a)]),
      );
    case 'abs':
      return cases(f, a, S.ZERO, a, S.negate(a));
    case 'min':
      return cases(f, a, b, b, a);
    case 'max':
      return cases(f, a, b, a, b);
    case 'ln':
      return implies(compare(a, '>', S.ZERO), compare(S.builtin('exp', f), '=', a));
    case 'pow': {
      const exponential = S.builtin('exp', S.product([b, S.builtin('ln', a)]));
      const vanishes = and([compare(a, '=', S.ZERO), compare(b, '>', S.ZERO)]);
      return and([
        implies(compare(a, '>', S.ZERO), compare(f, '=', exponential)),
        implies(vanishes, compare(f, '=', S.ZERO)),
      ]);
    }
    case 'pi': {
      const bounds = [compare(S.numeral(3), '<', f), compare(f, '<', S.numeral(4))];
      return and([...bounds, compare(S.builtin('sin', f), '=', S.ZERO)]);
    }
    default:
      return undefined;
  }
};

/** The fact that defines the term's outermost function; a Noetherian one's initial value */
export const DEFINITION: Axiom = axiom({ terms: 1 }, ({ terms: [f] }, meter) => {
  const fact = definingFact(f, meter);
  return fact === undefined ? refuse('instance', f, ' has no defining fact') : E.right(fact);
});
