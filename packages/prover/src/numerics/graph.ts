/**
 * Constraints among which some equations define indeterminates as functions of others, as d·i = 1
 * defines i. The numerical search moves only the free indeterminates, so those equations always hold.
 */
import { intervalOf } from '../algebra/bounds';
import type { Constraint } from '../algebra/constraint';
import type { Polynomial } from '../algebra/polynomial';
import { addMultiple } from './dense';
import { compileConstraint, type CompiledConstraint, type Evaluator } from './descent';

/** An equation that is linear in x, and mentions no indeterminate that a later one defines. */
export interface Definition {
  readonly x: number;
  readonly position: number;
}

/** Peels off equations in which some indeterminate is linear and which no other one left mentions. */
const definitionsAmong = (constraints: readonly Constraint[]): Definition[] => {
  const open = new Set([...constraints.keys()].filter((k) => constraints[k].sign === '='));
  const at = (k: number): Polynomial => constraints[k].polynomial;
  const definitions: Definition[] = [];
  for (;;) {
    const candidates = [...open].flatMap((position) =>
      at(position)
        .indeterminates.filter((x) =>
          [...open].every((k) => at(k).degreeIn(x) === Number(k === position)),
        )
        .filter((x) => !at(position).coefficientsIn(x)[0].isZero)
        .map((x) => {
          const mentions = constraints.filter((c) => c.polynomial.degreeIn(x) > 0);
          const bounds = mentions.filter((c) => c.polynomial.degree === 1).length;
          return {
            x,
            position,
            cost: 100 * at(position).derivative(x).degree + 10 * bounds + mentions.length,
          };
        }),
    );
    if (candidates.length === 0) return definitions;
    const best = candidates.reduce((a, b) => (b.cost <= a.cost ? b : a));
    open.delete(best.position);
    definitions.unshift(best);
  }
};

export class Graph {
  readonly definitions: readonly Definition[];
  readonly free: readonly number[];
  /** The constant bounds of the free indeterminates. */
  readonly low: readonly number[];
  readonly high: readonly number[];
  /** All constraints in all indeterminates, and the non-defining ones in the free indeterminates. */
  readonly compiled: readonly CompiledConstraint[];
  readonly restricted: readonly CompiledConstraint[];
  private readonly point: Float64Array;
  private readonly gradient: Float64Array;
  /** The gradient of each defining equation at the point. */
  private readonly normals: readonly Float64Array[];

  constructor(
    readonly constraints: readonly Constraint[],
    dimension: number,
  ) {
    this.definitions = definitionsAmong(constraints);
    this.free = [...Array(dimension).keys()].filter(
      (i) => !this.definitions.some(({ x }) => x === i),
    );
    const intervals = this.free.map((x) => intervalOf(x, constraints));
    this.low = intervals.map(({ low }) => low?.toNumber() ?? -Infinity);
    this.high = intervals.map(({ high }) => high?.toNumber() ?? Infinity);
    this.point = new Float64Array(dimension).fill(NaN);
    this.gradient = new Float64Array(dimension);
    this.normals = this.definitions.map(() => new Float64Array(dimension));
    this.compiled = constraints.map(compileConstraint);
    this.restricted =
      this.definitions.length === 0
        ? this.compiled
        : this.compiled
            .filter((_, k) => !this.definitions.some(({ position }) => position === k))
            .map(({ polynomial, sign }) => ({ polynomial: this.pulledBack(polynomial), sign }));
  }

  /** The point above the free coordinates. The next call overwrites it. */
  above(coordinates: Float64Array): Float64Array {
    const { point, free, definitions, normals } = this;
    let isCurrent = free.length > 0;
    for (let i = 0; i < free.length && isCurrent; i++)
      isCurrent = point[free[i]] === coordinates[i];
    if (isCurrent) return point;
    for (let i = 0; i < free.length; i++) point[free[i]] = coordinates[i];
    definitions.forEach(({ x, position }, k) => {
      const { polynomial } = this.compiled[position];
      point[x] = 0;
      point[x] = -polynomial.at(point, normals[k]) / normals[k][x];
      polynomial.at(point, normals[k]);
    });
    return point;
  }

  /** The chain rule, backwards through the definitions. */
  private pulledBack(polynomial: Evaluator): Evaluator {
    const { free, definitions, normals, gradient: full } = this;
    const evaluator = {
      magnitude: 0,
      at: (coordinates: Float64Array, gradient?: Float64Array): number => {
        const value = polynomial.at(this.above(coordinates), gradient && full);
        evaluator.magnitude = polynomial.magnitude;
        if (gradient === undefined) return value;
        for (let k = definitions.length - 1; k >= 0; k--) {
          const { x } = definitions[k];
          if (full[x] !== 0) addMultiple(full, -full[x] / normals[k][x], normals[k]);
        }
        for (let i = 0; i < free.length; i++) gradient[i] = full[free[i]];
        return value;
      },
    };
    return evaluator;
  }
}
