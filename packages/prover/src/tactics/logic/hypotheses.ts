/** Goals of arithmetic at the end of a long program, most of whose assumptions are beside the point. */
import { compare, type Formula, type Term } from '@odecert/certificate';
import { isLinear, likelyHypotheses } from '../../arithmetic/likely-hypotheses';
import { assume, cut } from '../../proof/fact';
import { comparisonIn, isPlain } from '../../proof/formulas';
import { reducedTo, type Tactic } from '../tactic';

const FEW_HYPOTHESES = 8;

/** The goal with only the likely hypotheses, if that spares a nonlinear one or a case split. */
export const fewerHypotheses: Tactic = ({ context, formula }, { arithmetic: { ring } }) => {
  const plain = context.filter(isPlain);
  if (plain.length <= FEW_HYPOTHESES) return [];
  const likely = likelyHypotheses(ring, plain, formula);
  const spares = plain.some((p) => !likely.includes(p) && !isLinear(ring, p));
  return spares ? reducedTo({ context: likely, formula }, (fact) => fact) : [];
};

/** Up to here, the cases of min and max are few enough to go through. */
const FEW_EXTREMA = 3;

/** x<=a and x<=b for x=min(a,b), and the like for max. */
const boundsFrom = (p: Formula): Formula[] => {
  if (comparisonIn(p) !== p || p.name !== '=') return [];
  const [x, f] = p.args as readonly Term[];
  if (f.kind !== 'builtin' || (f.name !== 'min' && f.name !== 'max')) return [];
  return f.args.map((e) => compare(x, f.name === 'min' ? '<=' : '>=', e));
};

/** A controller that takes the least of many limits keeps below each, whichever is the least. */
export const boundsOfExtrema: Tactic = ({ context, formula }, { arithmetic }) => {
  const extrema = context.filter((p) => boundsFrom(p).length > 0);
  if (extrema.length <= FEW_EXTREMA) return [];
  const relaxed = context.flatMap((p) => (extrema.includes(p) ? boundsFrom(p) : p));
  return reducedTo({ context: [...new Set(relaxed)], formula }, (fact) =>
    cut(
      fact,
      extrema.flatMap((p) =>
        boundsFrom(p)
          .filter((bound) => fact.given.includes(bound))
          .map((bound) => arithmetic.derive(bound, [assume(p)])),
      ),
    ),
  );
};
