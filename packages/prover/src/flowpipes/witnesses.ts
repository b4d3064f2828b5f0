/** REAL steps whose squares are written down from the numbers, with no search. */
import {
  and,
  compare,
  minus,
  negate,
  not,
  numeral,
  ONE,
  power,
  product,
  sum,
  ZERO,
  type Combination,
  type Comparison,
  type Formula,
  type Term,
} from '@odecert/certificate';
import { lcm } from '../algebra/integer';
import { Rational } from '../algebra/rational';
import { cholesky } from '../numerics/dense';
import { DerivationError, infer, proved, type Fact } from '../proof/fact';
import { step } from '../proof/theorem';

/** One node, where `rationalTerm` takes two for a negative number. */
export const numberTerm = ({ numerator, denominator }: Rational): Term =>
  numeral(numerator, denominator);

export const multiple = (c: Rational, e: Term): Term =>
  c.equals(Rational.ONE) ? e : e === ONE ? numberTerm(c) : product([numberTerm(c), e]);

export const productOf = (factors: readonly Term[]): Term =>
  product(factors.filter((e) => e !== ONE));

/** 1-Σe²>=0 */
export const inUnitBall = (es: readonly Term[]): Comparison =>
  compare(minus(ONE, sum(es.map((e) => power(e, 2)))), '>=', ZERO);

/** weight·base²·factor */
export interface Square {
  readonly weight: Rational;
  readonly base?: Term;
  readonly factor?: Formula;
}

/** coefficient·cofactor·equation */
export interface Multiple {
  readonly equation: Formula;
  readonly cofactor: Term;
  readonly coefficient: Rational;
}

/** weight·strict + Σ squares + Σ multiples ≡ 0, where the weight is positive and `strict` is 1 if left out. */
export interface Identity {
  readonly weight: Rational;
  readonly strict?: Formula;
  readonly squares: readonly Square[];
  readonly multiples?: readonly Multiple[];
  readonly opaque?: readonly Term[];
}

/** The goal, by an identity among the facts and its negation. All weights are scaled to integers. */
export const byIdentity = (goal: Formula, facts: readonly Fact[], identity: Identity): Fact => {
  const { weight, strict, multiples = [], opaque = [] } = identity;
  const listed = identity.squares.filter((square) => !square.weight.isZero);
  if (weight.sign <= 0 || listed.some((square) => square.weight.sign < 0))
    throw new DerivationError('an enclosure is too narrow');
  const denominators = new Set([identity, ...listed].map((part) => part.weight.denominator));
  // The strict part has the weight 1, and an equation's square cannot take up a rest.
  const scale =
    listed.length === 0 ? weight.inverse() : Rational.of([...denominators].reduce(lcm, 1n));
  const rest = weight.sub(scale.inverse());

  const positions = new Map<Formula, number>();
  const position = (p: Formula): number =>
    positions.get(p) ?? positions.set(p, positions.size).size - 1;
  const groups = new Map<Formula | undefined, { weight: Rational; base: Combination }[]>();
  for (const square of rest.isZero ? listed : [...listed, { weight: rest, factor: strict }]) {
    const base = [{ coefficient: Rational.ONE, term: square.base ?? ONE }];
    if (!groups.has(square.factor)) groups.set(square.factor, []);
    groups.get(square.factor)?.push({ weight: square.weight.mul(scale), base });
  }
  const witness = {
    cone: [...groups].map(([p, squares]) => ({ factors: p ? [position(p)] : [], squares })),
    ideal: multiples.map(({ equation, cofactor, coefficient }) => ({
      hypothesis: position(equation),
      cofactor: [{ coefficient: coefficient.mul(scale), term: cofactor }],
    })),
    strict: strict ? [position(strict)] : [],
  };
  const formulas = [...positions.keys()];
  const compound = [...new Set(opaque)].filter(({ args }) => args.length > 0);
  const refutation = step('REAL', not(and(formulas)), { formulas, opaque: compound, witness });
  return infer(goal, [proved(refutation), ...facts]);
};

/** An equation whose sides have one normal form. */
export const byNormalForm = (left: Term, right: Term, opaque: readonly Term[]): Fact => {
  const goal = compare(left, '=', right);
  return byIdentity(goal, [], { weight: Rational.ONE, strict: not(goal), squares: [], opaque });
};

/** How far inside the cone `quadraticForm` needs its matrix. */
export const DEFINITE_MARGIN = 2 ** -11;

/** uᵀ·matrix·u as squares: those of a rounded Cholesky factor, and a diagonally dominant rest. */
export const quadraticForm = (
  matrix: readonly (readonly Rational[])[],
  us: readonly Term[],
): Square[] => {
  const n = us.length;
  const factor = Float64Array.from(matrix.flat(), (c) => c.toNumber());
  us.forEach((_, i) => (factor[i * n + i] -= DEFINITE_MARGIN / 2));
  if (!cholesky(factor, n)) throw new DerivationError('an ellipsoid is not inside the next');
  const grid = DEFINITE_MARGIN / 2 ** Math.ceil(Math.log2(4 * n * n));
  const columns = us.map((_, k) =>
    us.map((__, i) => Rational.fromNumber(i < k ? 0 : Math.round(factor[i * n + k] / grid) * grid)),
  );
  const rest = matrix.map((row, i) =>
    row.map((c, j) => columns.reduce((left, l) => left.sub(l[i].mul(l[j])), c)),
  );
  return us.flatMap((u, i) => [
    {
      weight: Rational.ONE,
      base: sum(us.flatMap((v, j) => (columns[i][j].isZero ? [] : [multiple(columns[i][j], v)]))),
    },
    {
      weight: rest[i].reduce((left, c, j) => (j === i ? left : left.sub(c.abs())), rest[i][i]),
      base: u,
    },
    ...us.slice(0, i).map((v, j) => ({
      weight: rest[i][j].abs(),
      base: sum([u, rest[i][j].sign < 0 ? negate(v) : v]),
    })),
  ]);
};
