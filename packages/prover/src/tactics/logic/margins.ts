/**
 * A controller's test is often the invariant with a margin. The margin is free of the positions, and is
 * the same for every direction, so one small proof serves many cases of a large goal.
 */
import {
  compare,
  descendants,
  FALSE,
  implies,
  ZERO,
  type Comparison,
  type Formula,
  type Node,
} from '@odecert/certificate';
import type { Constraint } from '../../algebra/constraint';
import type { Polynomial } from '../../algebra/polynomial';
import { bySignsOfFactors } from '../../arithmetic/factor-signs';
import { isLinear } from '../../arithmetic/likely-hypotheses';
import { piecesOf } from '../../arithmetic/states';
import { assume, infer, type Fact } from '../../proof/fact';
import {
  comparisonIn,
  conjuncts,
  disjuncts,
  isPlain,
  junction,
  literalsIn,
  opposite,
  shapeOf,
  withLiterals,
} from '../../proof/formulas';
import type { Ring } from '../../proof/ring';
import { occursIn, substitute } from '../../proof/variables';
import { reducedTo, sharing, type Search, type Tactic } from '../tactic';

/** g-c·h for the c>0 that leaves the fewest terms, if that is free of one of g's indeterminates. */
const marginOf = (h: Constraint, g: Constraint): Polynomial | undefined => {
  if (!h.sign.startsWith('>') || (g.sign !== '>=' && g.sign !== h.sign)) return undefined;
  const ratios = [...g.polynomial.terms].flatMap(([m, c]) => {
    const d = h.polynomial.coefficient(m);
    return d.sign === c.sign ? [c.div(d)] : [];
  });
  const { indeterminates } = g.polynomial;
  return [...new Map(ratios.map((c) => [c.toString(), c])).values()]
    .map((c) => g.polynomial.sub(h.polynomial.scale(c)))
    .filter((margin) => indeterminates.some((i) => margin.degreeIn(i) <= 0))
    .sort((a, b) => a.terms.size - b.terms.size)[0];
};

/** Each abs, min or max doubles the number of pieces. */
const MOST_PIECEWISE = 4;

const isPiecewise = ({ kind, name }: Node): boolean =>
  kind === 'builtin' && ['abs', 'min', 'max'].includes(name);

const piecewiseCount = (p: Formula): number => [...descendants([p])].filter(isPiecewise).length;

/** The goal with a piece in place of each abs, min and max that the source does not have. */
const piecesBeyond = (ring: Ring, goal: Formula, source: Formula): Formula[] => {
  const f = ring
    .atomsOf((ring.constraint(goal) as Constraint).polynomial)
    .find((atom) => isPiecewise(atom) && !occursIn(atom, [source]));
  const pieces = f && piecesOf(compare(f, '>=', ZERO));
  if (f === undefined || pieces === undefined) return [goal];
  return pieces.flatMap(({ formula }) =>
    piecesBeyond(ring, substitute(goal, [f], [(formula as Comparison).args[0]]), source),
  );
};

/** source -> piece -> target, where each step holds if its margin is not negative. */
interface Chain {
  readonly source: Formula;
  readonly piece: Formula;
  readonly target: Formula;
  readonly margins: readonly [Polynomial, Polynomial];
}

/** The chains from the source whose first margin has the fewest terms. */
const closestChains = (
  { arithmetic }: Search,
  source: Formula,
  targets: readonly Formula[],
): Chain[] => {
  const chains = targets.flatMap((target) =>
    piecesBeyond(arithmetic.ring, target, source).flatMap((piece): Chain[] => {
      const [h, middle, g] = arithmetic.constraints([source, piece, target]);
      const margin = marginOf(h, middle);
      return margin
        ? [{ source, piece, target, margins: [margin, g.polynomial.sub(middle.polynomial)] }]
        : [];
    }),
  );
  const sizeOf = ({ margins: [margin] }: Chain): number => margin.terms.size;
  return chains.filter((chain) => chains.every((other) => sizeOf(chain) <= sizeOf(other)));
};

/** The goal in the cases that remain, once the assumed comparisons that imply it are taken to be false. */
export const byMargins: Tactic = ({ context, formula }, search) => {
  const { arithmetic } = search;
  const { ring } = arithmetic;
  const isNonlinear = (p: Formula): boolean => comparisonIn(p) !== undefined && !isLinear(ring, p);
  const parts = disjuncts(formula);
  const targets = parts.filter((p) => isNonlinear(p) && piecewiseCount(p) <= MOST_PIECEWISE);
  const hasCases = parts.length > 1 || piecewiseCount(formula) > 0;
  if (!hasCases || targets.length === 0) return [];
  const splits = context.filter((p) => isPlain(p) && shapeOf(p).kind === 'or');
  const sources = [...new Set(splits.flatMap(literalsIn))].filter(isNonlinear);

  const denied = parts.filter((p) => !targets.includes(p)).flatMap((p) => conjuncts(opposite(p)));
  const known = [...context, ...denied].filter(comparisonIn);
  const proofs = new Map<string, Fact | undefined>();
  const isNonnegative = (margin: Polynomial): Fact | undefined => {
    if (!proofs.has(margin.key))
      proofs.set(margin.key, bySignsOfFactors(arithmetic, known, margin, sharing(search, 0.5)));
    return proofs.get(margin.key);
  };
  const matches = sources.flatMap(
    (source) =>
      closestChains(search, source, targets).find(({ margins }) => margins.every(isNonnegative)) ??
      [],
  );
  const stepsOf = ({ source, piece, target, margins }: Chain): Fact[] =>
    [implies(source, piece), implies(piece, target)].map((step, i) =>
      arithmetic.derive(step, [isNonnegative(margins[i]) as Fact]),
    );
  if (matches.length === 0) return [];

  const spent = new Map(matches.map(({ source }) => [source, FALSE]));
  const remaining = context.flatMap((p) =>
    splits.includes(p) ? conjuncts(withLiterals(p, spent)) : p,
  );
  const rest = parts.filter((p) => !matches.some(({ target }) => target === p));
  return reducedTo({ context: [...new Set(remaining)], formula: junction('or', rest) }, (fact) => {
    const changed = splits.filter((p) => !remaining.includes(p));
    const facts = [fact, ...matches.flatMap(stepsOf), ...changed.map(assume)];
    const discharged = [...remaining, ...denied].filter((p) => !context.includes(p));
    return infer(formula, facts, discharged);
  });
};
