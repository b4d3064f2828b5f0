/** \exists x (a=b & R), where no formula solves the equation: a-b changes its sign on a segment inside R. */
import {
  compare,
  equation,
  minus,
  ode,
  ONE,
  product,
  sum,
  TRUE,
  type Comparison,
  type Formula,
  type Term,
  type Variable,
} from '@odecert/certificate';
import { Rational } from '../../algebra/rational';
import { hasFunctions } from '../../arithmetic/lemmas';
import { oppositeSigns } from '../../candidates/values/opposite-signs';
import { evaluator } from '../../functions/evaluation';
import { unknownsIn } from '../../functions/points';
import { type Fact } from '../../proof/fact';
import { comparisonIn, conjuncts } from '../../proof/formulas';
import { rationalTerm } from '../../proof/ring';
import { freshVariables, substitute } from '../../proof/variables';
import { Field } from '../../rules/field';
import {
  rootCondition,
  signChange,
  withoutRoot,
  type BracketedRoot,
} from '../../rules/intermediate-value';
import { existsIntro, letValue } from '../../rules/quantifiers';
import type { Refinement, Search, Tactic } from '../tactic';

const prefixOf = (
  p: Formula,
  xs: readonly Variable[] = [],
): { xs: readonly Variable[]; body: Formula } =>
  p.kind === 'exists' ? prefixOf(p.args[1], [...xs, p.args[0]]) : { xs, body: p };

/** The body holds where each x has its value at the root. */
const atRoot = (
  { arithmetic }: Search,
  xs: readonly Variable[],
  body: Formula,
  values: readonly Term[],
  root: BracketedRoot,
): Refinement => {
  const equations = xs.map((x, i) => compare(x, '=', values[i]));
  const build = ([holds, change]: readonly Fact[]): Fact => {
    const some = xs.reduceRight((fact, x) => existsIntro(x, fact), holds);
    const there = xs.reduce((fact, x, i) => letValue(x, values[i], fact), some);
    return withoutRoot(arithmetic, root, change, there);
  };
  const context = [...conjuncts(rootCondition(root)), ...equations];
  return {
    goals: [
      { context, formula: body },
      { context: [], formula: signChange(root) },
    ],
    build,
  };
};

/** The whole segment, and then shorter parts of it, in case it leaves R. */
const HALVINGS = [0, 4, 10];

export const rootOnSegment: Tactic = function* ({ formula }, search) {
  const [{ ring }, { xs, body }] = [search.arithmetic, prefixOf(formula)];
  const literals = conjuncts(body);
  const equations = literals.filter((p): p is Comparison => p.kind === 'compare' && p.name === '=');
  const isClosed = unknownsIn([body]).every((x) => xs.includes(x as Variable));
  if (equations.length !== 1 || !literals.every(comparisonIn) || !isClosed) return;
  if (new Set(xs).size < xs.length || !hasFunctions(ring, equations)) return;

  const [gap, rest] = [minus(...equations[0].args), literals.filter((p) => p !== equations[0])];
  const [x] = freshVariables(['along'], [formula]);
  const moving = ode(
    xs.map((y) => equation(y, ONE)),
    TRUE,
  );
  if (!new Field(ring, moving).isSmooth(gap)) return;
  const ends = oppositeSigns(ring, xs, rest, gap, search.fuel);
  if (ends === undefined) return;
  const values = ends[0].map((start, i) =>
    ring.term(ring.polynomial(sum([start, product([minus(ends[1][i], start), x])]))),
  );
  const e = substitute(gap, xs, values);
  const valueAt = evaluator(e, [x]);
  let [low, high] = [Rational.ZERO, Rational.ONE];
  for (let halvings = 0; halvings <= Math.max(...HALVINGS); halvings++) {
    if (HALVINGS.includes(halvings))
      yield atRoot(search, xs, body, values, {
        x,
        e,
        low: rationalTerm(low),
        high: rationalTerm(high),
      });
    const middle = low.add(high).div(Rational.of(2));
    [low, high] = valueAt([middle.toNumber()]) > 0 ? [middle, high] : [low, middle];
  }
};
