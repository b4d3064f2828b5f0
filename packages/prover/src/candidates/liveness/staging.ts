/** Candidates for a differential variant, and for the staging set in which its rate is bounded. */
import { compare, ZERO, type Formula, type Relation, type Variable } from '@odecert/certificate';
import { conservedCombinations } from '../../algebra/conservation';
import { monomialsUpTo } from '../../algebra/monomial';
import { Polynomial } from '../../algebra/polynomial';
import type { Fuel } from '../../fuel/fuel';
import { weakenings } from '../../invariance/variations';
import { comparisonsIn, isPlain } from '../../proof/formulas';
import type { Ring } from '../../proof/ring';
import type { Field } from '../../rules/field';
import { kernel } from '../../algebra/kernel';
import { atStart, constantPart } from './constant-bounds';
import type { Start } from './start';
import { inequalitiesOf } from './levels';

const RELATIONS: readonly Relation[] = ['=', '>=', '<='];
const SIGNS: readonly Relation[] = ['>', '<', '>=', '<='];

/** That x keeps its value or moves one way from its start y, and that it keeps its sign. */
export const trendsOf = (x: Variable, y: Variable): Formula[] => [
  ...RELATIONS.map((relation) => compare(x, relation, y)),
  ...SIGNS.map((relation) => compare(x, relation, ZERO)),
];

/** That p stands in the relation to its value at the start. */
export const sinceStart = (ring: Ring, start: Start, p: Polynomial, relation: Relation): Formula =>
  compare(ring.term(p), relation, ring.term(atStart(ring, start, p)));

const squaredNormOf = (ring: Ring, xs: readonly Variable[]): Polynomial =>
  Polynomial.sum(xs.map((x) => ring.polynomial(x).pow(2)));

/** What may grow until the target is reached: its own polynomials, and the distance to or from 0. */
export const quantitiesFor = (field: Field, { xs }: Start, target: Formula): Polynomial[] => {
  const { ring } = field;
  const own = inequalitiesOf(ring, target).map(({ polynomial }) => polynomial);
  const named = xs.filter((x) => own.some((p) => p.indeterminates.includes(ring.indexOf(x))));
  const norms = named.length > 1 ? [squaredNormOf(ring, named)] : [];
  return [...own, ...norms.flatMap((norm) => [norm.neg(), norm])];
};

/** Linear combinations of the variables whose rate is constant and not 0, as x+v is for v'=1-v, x'=v. */
export const steadyQuantities = (field: Field, start: Start, fuel: Fuel): Polynomial[] => {
  const { ring } = field;
  const varying = (p: Polynomial): Polynomial =>
    field.lie(p).sub(constantPart(ring, start, field.lie(p)));
  const variables = start.xs.map((x) => ring.polynomial(x));
  return kernel(variables, varying, fuel)
    .filter((p) => p.terms.size > 1 && !field.lie(p).isZero)
    .flatMap((p) => [p, p.neg()]);
};

const MOST_MONOMIALS = 40;

/** The first integrals of degree at most 2 whose coefficients are numbers. */
const smallIntegrals = (field: Field, { xs }: Start, fuel: Fuel): Polynomial[] => {
  const states = xs.map((x) => field.ring.indexOf(x));
  const template = monomialsUpTo(states, 2).map((m) => Polynomial.monomial(m));
  const sources = template.filter((m) => !m.isConstant).slice(0, MOST_MONOMIALS);
  return conservedCombinations(sources, [(p) => field.lie(p)], states, fuel);
};

/** What may hold from the start until the target is reached. */
export const stagingCandidates = (
  field: Field,
  start: Start,
  context: readonly Formula[],
  fuel: Fuel,
): Formula[] => {
  const { ring } = field;
  const stated = context.filter((p) => isPlain(p) && !field.isConstant(p));
  const conserved = comparisonsIn(stated)
    .flatMap((p) => ring.constraint(p)?.polynomial ?? [])
    .filter((p) => p.degree > 1 && field.differentiates(p) && field.lie(p).isZero)
    .map((p) => p.sub(constantPart(ring, start, p)));
  const rates = start.xs.map((x) => field.rate(x)).filter((rate) => rate.terms.size > 1);
  return [
    ...[...conserved, ...smallIntegrals(field, start, fuel)].map((p) =>
      sinceStart(ring, start, p, '='),
    ),
    ...stated.flatMap((p) => weakenings(ring, p)),
    ...start.xs.flatMap((x, i) => trendsOf(x, start.ys[i])),
    ...rates.flatMap((rate) => [rate, rate.neg()].map((e) => compare(ring.term(e), '>=', ZERO))),
  ].filter((p) => !field.isConstant(p));
};
