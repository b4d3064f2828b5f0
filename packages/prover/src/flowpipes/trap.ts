/** A safe ellipsoid about a stable equilibrium, which no run leaves. A flowpipe that enters it need go no further. */
import { domainOf, implies, type Formula, type Ode, type Term } from '@odecert/certificate';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { failed } from '../arithmetic/failure';
import { trajectory, type RightHandSide } from '../numerics/simulation';
import { compile } from '../numerics/runs/evaluation';
import { DW, restricted } from '../proof/axioms';
import { assume, cut, infer, type Fact } from '../proof/fact';
import { conjuncts } from '../proof/formulas';
import { darbouxPremise, darbouxRule, type Darboux } from '../rules/darboux';
import { Field } from '../rules/field';
import { atLeastZero, positive, restate } from '../rules/signs';
import { offWall } from '../rules/walls';
import { mapEntries, matrixProduct, transposed, type Matrix } from './ellipsoid';
import { equationFor } from './scope';
import type { Attempt, State } from './state';
import type { Survey } from './survey';

export interface Trap {
  /** e>0 */
  readonly inside: Formula;
  /** What arithmetic has shown, assuming e>=0 and constants. */
  readonly premises: readonly Fact[];
  /** The box over the ODE with a smaller domain or a further clock, assuming e>0. */
  readonly keeps: (system: Ode, post: Formula) => Fact;
}

/** From e'>=g·e, and that the domain implies the postcondition, both where e>=0. */
const trapOf = (darboux: Darboux, slope: Fact, safe: Fact): Trap => {
  const e: Term = darboux.invariant.args[0];
  const keeps = (system: Ode, post: Formula): Fact => {
    const within = restricted(system, atLeastZero(e));
    const holds = infer(post, [safe, ...conjuncts(domainOf(system)).map(assume)]);
    const stays = offWall(system, darbouxRule(within, darboux, slope), [DW(within)], holds);
    return cut(stays, [restate(atLeastZero(e), assume(positive(e)))]);
  };
  return { inside: positive(e), premises: [slope, safe], keeps };
};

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
  const derivative = ring.term(new Field(ring, system).lie(v).neg());
  const decay = 1 / matrix.reduce((trace, row, i) => trace + row[i], 0);
  const cofactor = ring.term(Polynomial.constant(Rational.near(-decay, decay / 10)));
  const constants = [...state.values]
    .filter(([x]) => steady.has(x))
    .map(([x, value]) => equationFor(x, value));
  const known = [...constants, ...state.parameters.map(({ bounded }) => bounded().formula)];
  for (let k = 0, level = valueAt(v, first); k < LEVELS && level > 0; k++, level /= 2) {
    const e = ring.term(Polynomial.constant(Rational.near(level, level / 20)).sub(v));
    const attempt = (goal: Formula): Fact | undefined => {
      const fact = arithmetic.prove([atLeastZero(e), ...known], goal, {
        effort: 2,
        fuel: fuel.upTo(LEVEL_FUEL),
      });
      return failed(fact) ? undefined : fact;
    };
    const darboux = { invariant: positive(e), derivative, cofactor };
    const safe = attempt(implies(domainOf(system), post));
    const slope = safe && attempt(darbouxPremise(darboux));
    if (safe && slope) return trapOf(darboux, slope, safe);
  }
  return undefined;
};
