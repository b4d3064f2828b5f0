/** The lemma "Vectorial Darboux equalities are differential ghosts", and dRI as its instance. */
import {
  and,
  compare,
  minus,
  negate,
  not,
  numeral,
  ONE,
  power,
  print,
  product,
  sum,
  ZERO,
  type Comparison,
  type Formula,
  type Ode,
  type Term,
} from '@odecert/certificate';
import type { Polynomial } from '../algebra/polynomial';
import type { Radical } from '../algebra/radical';
import { byCofactors } from '../arithmetic/witness';
import { assume, cut, infer, labelled, type Fact } from '../proof/fact';
import type { Ring } from '../proof/ring';
import { darbouxPremise, darbouxRule, differentialInvariant, type Darboux } from './darboux';
import { together } from './domains';
import { under } from './modalities';
import { witnessed } from './signs';

/** e^1: a copy of e that a step can keep opaque without touching any other occurrence of e. */
const sealed = (e: Term): Term => power(e, 1);

const dot = (as: readonly Term[], bs: readonly Term[]): Term =>
  sum(as.flatMap((a, i) => (a === ZERO ? [] : [product([a, bs[i]])])));

/** g*|e|² - 2*e·Ge = |e-Ge|² + Σᵢ Σ_{j<k} (Gᵢⱼ*eₖ - Gᵢₖ*eⱼ)², for g = 1+ΣGᵢⱼ². */
const lagrangeSquares = (es: readonly Term[], matrix: readonly (readonly Term[])[]): Term[] =>
  matrix.flatMap((row, i) => [
    minus(es[i], dot(row, es)),
    ...row.flatMap((a, j) =>
      row.flatMap((b, k) =>
        j < k && (a !== ZERO || b !== ZERO)
          ? [minus(product([a, es[k]]), product([b, es[j]]))]
          : [],
      ),
    ),
  ]);

/** The equations that a radical makes invariant. */
export const vanishing = (ring: Ring, { polynomials }: Radical): Comparison[] =>
  polynomials.map((polynomial) => ring.formula({ polynomial, sign: '=' }));

/** vdbx: e=0 is -|e|²>=0, a Darboux inequality. So it takes two ghosts, whatever the dimension. */
export const vectorialDarboux = (
  ring: Ring,
  system: Ode,
  radical: Radical,
  equations: readonly Fact[],
): Fact => {
  const zeros = vanishing(ring, radical);
  const es = zeros.map(({ args }) => sealed(args[0]));
  const ds = radical.derivatives.map((d) => ring.term(d));
  const entry = (g: Polynomial): Term => (g.isConstant ? ring.term(g) : sealed(ring.term(g)));
  const matrix = radical.matrix.map((row) => row.map(entry));
  const entries = matrix.flat().filter((g) => g !== ZERO);
  const rows = matrix.map((row, i) =>
    byCofactors(ring, compare(ds[i], '=', dot(row, es)), equations, radical.modulo[i]),
  );

  const invariant = compare(negate(sum(es.map((e) => power(e, 2)))), '>=', ZERO);
  const darboux: Darboux = {
    invariant,
    derivative: negate(product([numeral(2), dot(es, ds)])),
    cofactor: sum([ONE, ...entries.map((g) => power(g, 2))]),
    opaque: [...new Set([...es, ...entries.filter((g) => g.kind === 'power')])],
  };
  const goal = darbouxPremise(darboux);
  const premise = witnessed(goal, rows, {
    strict: [not(goal)],
    cone: lagrangeSquares(es, matrix).map((base) => ({ base })),
    ideal: rows.map(({ formula }, i) => [formula, negate(product([numeral(2), es[i]]))]),
    opaque: darboux.opaque,
  });
  const start = witnessed(invariant, zeros.map(assume), {
    strict: [not(invariant)],
    ideal: zeros.map((zero, i) => [zero, negate(es[i])]),
  });
  const ends = zeros.map((zero, i) =>
    witnessed(zero, [assume(invariant)], {
      strict: [not(zero)],
      cone: [{ factors: [invariant] }, ...es.flatMap((base, j) => (j === i ? [] : [{ base }]))],
    }),
  );
  const always = cut(darbouxRule(system, darboux, premise), [start]);
  const cofactors = radical.matrix.map(
    (row) => `(${row.map((g) => print(ring.term(g), 200)).join(', ')})`,
  );
  const notes = { equations: and(zeros), 'cofactor matrix': cofactors.join(' ') };
  return labelled('vdbx', notes, under(system, [always], infer(and(zeros), ends)));
};

/**
 * dRI: [x'=f & Q](all of the radical's equations), assuming each of them. The `equations` that the
 * radical was computed modulo may assume Q and constants.
 */
export const radicalInvariant = (
  ring: Ring,
  system: Ode,
  radical: Radical,
  equations: readonly Fact[],
): Fact => {
  const zeros = vanishing(ring, radical);
  const derivative = (i: number): Term => ring.term(radical.derivatives[i]);
  const premise = (goal: Formula, i: number): Fact =>
    byCofactors(ring, goal, equations, radical.modulo[i]);
  const derive = (): Fact => {
    if (radical.matrix.flat().every((g) => g.isZero))
      return together(
        system,
        zeros.map((zero, i) =>
          differentialInvariant(system, zero, premise(compare(derivative(i), '=', ZERO), i)),
        ),
      );
    if (zeros.length > 1) return vectorialDarboux(ring, system, radical, equations);
    const cofactor = ring.factored(radical.matrix[0][0]);
    const darboux = { invariant: zeros[0], derivative: derivative(0), cofactor };
    return darbouxRule(system, darboux, premise(darbouxPremise(darboux), 0));
  };
  return labelled('dRI', { equations: and(zeros), rank: `${zeros.length}` }, derive());
};
