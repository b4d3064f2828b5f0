/** A safe ellipsoid about a stable equilibrium, which no run leaves. A flowpipe that enters it need go no further. */
import { compare, domainOf, implies, not, ZERO, type Formula } from '@odecert/certificate';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { failed } from '../arithmetic/failure';
import { trajectory, type RightHandSide } from '../numerics/simulation';
import { compile } from '../numerics/runs/evaluation';
import type { Fact } from '../proof/fact';
import { strictly, type Wall } from '../rules/chain';
import { Field } from '../rules/field';
import { mapEntries, matrixProduct, transposed, type Matrix } from './ellipsoid';
import { equationFor } from './scope';
import type { Attempt, State } from './state';
import type { Survey } from './survey';

export interface Trap {
  readonly wall: Wall;
  /** The wall is crossed inwards, assuming that the state is on it. */
  readonly inwards: Fact;
  /** The domain implies the postcondition, assuming that the state is inside. */
  readonly safe: Fact;
}

/** The P of AᵀP+PA=-I, as the limit of P'=AᵀP+PA+I. There is none unless A is stable. */
const lyapunovMatrix = (a: Matrix): Matrix | undefined => {
  const n = a.length;
  const unpacked = (state: Float64Array): Matrix => mapEntries(a, (_, i, j) => state[i * n + j]);
  const field: RightHandSide = (state, rate) => {
    const half = matrixProduct(transposed(a), unpacked(state));
    rate.set(mapEntries(half, (c, i, j) => c + half[j][i] + Number(i === j)).flat());
  };
  const rate = new Float64Array(n * n);
  for (const { state } of trajectory(field, new Float64Array(n * n), {
    steps: 2_000,
    tolerance: 1e-6,
  })) {
    field(state, rate);
    if (rate.every((c) => Math.abs(c) < 1e-3)) return unpacked(state);
  }
  return undefined;
};

const [LEVELS, LEVEL_FUEL] = [12, 300];

/** The largest of a falling sequence of levels of a quadratic Lyapunov function, about where the central run ends. */
export const trapFor = (
  { arithmetic, fuel }: Attempt,
  state: State,
  { dynamics, runs }: Survey,
  post: Formula,
): Trap | undefined => {
  const { ring, system, coordinates, rates, steady } = dynamics;
  const atoms = [...coordinates, ...steady.keys()];
  if (runs[0].moments.length === 0 || [...steady.values()].some((rate) => !rate.isZero))
    return undefined;
  const [first, last] = [0, -1].map((i) => [...(runs[0].moments.at(i)?.state ?? [])]);
  const valueAt = (p: Polynomial, point: readonly number[]): number =>
    compile(ring.term(p), atoms)(point);
  const matrix = lyapunovMatrix(
    rates.map((rate) => coordinates.map((x) => valueAt(rate.derivative(ring.indexOf(x)), last))),
  );
  if (matrix === undefined) return undefined;

  const distance = Math.hypot(...first.map((x, i) => x - last[i]));
  const offsets = coordinates.map((x, i) =>
    ring.polynomial(x).sub(Polynomial.constant(Rational.near(last[i], distance / 1_000))),
  );
  const least = Math.min(...matrix.map((row, i) => row[i]));
  const v = Polynomial.sum(
    mapEntries(matrix, (c, i, j) =>
      offsets[i].mul(offsets[j]).scale(Rational.near(c / least, 1e-3)),
    ).flat(),
  );
  const inwards = compare(ring.term(new Field(ring, system).lie(v).neg()), '>', ZERO);
  const constants = [...state.values]
    .filter(([x]) => steady.has(x))
    .map(([x, value]) => equationFor(x, value));
  const known = [...constants, ...state.parameters.map(({ bounded }) => bounded().formula)];
  for (let k = 0, level = valueAt(v, first); k < LEVELS && level > 0; k++, level /= 2) {
    const inside = compare(
      ring.term(Polynomial.constant(Rational.near(level, level / 20)).sub(v)),
      '>=',
      ZERO,
    );
    const attempt = (hypotheses: readonly Formula[], goal: Formula): Fact | undefined => {
      const fact = arithmetic.prove([inside, ...hypotheses, ...known], goal, {
        effort: 2,
        fuel: fuel.upTo(LEVEL_FUEL),
      });
      return failed(fact) ? undefined : fact;
    };
    const safe = attempt([], implies(domainOf(system), post));
    const crossed = safe && attempt([not(strictly(inside))], inwards);
    if (safe && crossed) return { wall: { inside, inwards, opaque: [] }, inwards: crossed, safe };
  }
  return undefined;
};
