/** Candidates for a differential variant, and for the staging set in which its rate is bounded. */
import { compare, ZERO, type Formula, type Relation, type Variable } from '@odecert/certificate';
import { Polynomial } from '../../algebra/polynomial';
import type { Fuel } from '../../fuel/fuel';
import { weakenings } from '../../invariance/variations';
import { isPlain } from '../../proof/formulas';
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
    .filter((p) => !field.lie(p).isZero)
    .flatMap((p) => [p, p.neg()]);
};

/** What may hold from the start until the target is reached. */
export const stagingCandidates = (
  field: Field,
  start: Start,
  initial: readonly Formula[],
  rising: readonly Polynomial[],
): Formula[] => {
  const { ring } = field;
  const stated = initial.filter((p) => isPlain(p) && !field.isConstant(p));
  return [
    ...rising.map((p) => compare(ring.term(p), '>=', ring.term(atStart(ring, start, p)))),
    ...stated.flatMap((p) => weakenings(ring, p)),
    ...start.xs.flatMap((x, i) => trendsOf(x, start.ys[i])),
  ].filter((p) => !field.isConstant(p));
};
