/** Numerical questions about a semialgebraic set. Finding no point is evidence, and no proof. */
import { complement, type Constraint } from '../../algebra/constraint';
import type { Polynomial } from '../../algebra/polynomial';
import { independentParts } from '../../algebra/independence';
import { compactRenaming } from '../../algebra/renaming';
import { norm } from '../../numerics/dense';
import {
  compileConstraint,
  descend,
  violation,
  type CompiledConstraint,
  type Evaluator,
} from '../../numerics/descent';
import { startingPoint } from '../../numerics/satisfy';
import { compiled } from '../../numerics/compiled-polynomial';
import type { Conjunction } from '../../algebra/conjunction';

/** The value of p at x, and how much a displacement of x by `error` and rounding could change it. */
export const valueWithin = (
  p: Evaluator,
  x: Float64Array,
  error: number,
): { value: number; doubt: number } => {
  const gradient = new Float64Array(x.length);
  const value = p.at(x, gradient);
  return { value, doubt: error * norm(gradient) + 1e-9 * p.magnitude + 1e-13 };
};

export class Region {
  private readonly constraints: readonly CompiledConstraint[];
  private readonly centre: ReadonlyMap<number, number>;

  constructor(
    constraints: Conjunction,
    readonly dimension: number,
  ) {
    this.centre = new Map(constraints.flatMap((c) => [...compiled(c.polynomial).centre]));
    this.constraints = constraints.map(compileConstraint);
  }

  /** A point of the closure near the start. */
  project(start: Float64Array): Float64Array | undefined {
    const x = start.slice();
    descend(this.constraints, x, 1e-9);
    // Where a strict constraint vanishes identically, its weak form holds far outside the closure.
    const isInside = this.constraints.every((c) => c.sign !== '>' || c.polynomial.at(x) > 0);
    return isInside && violation(this.constraints, x) < 1e-9 ? x : undefined;
  }

  /** Points of the closure, most of them on the boundary. */
  samples(tries: number): Float64Array[] {
    const points = this.starts(tries).flatMap((start) => this.project(start) ?? []);
    return [...new Map(points.map((x) => [x.map(Math.fround).join(), x])).values()];
  }

  /** Whether a point is found at which the strict constraints hold with room to spare. */
  isInhabited(hints: readonly Float64Array[] = [], tries: number = 10): boolean {
    return [...hints, ...this.starts(tries)].some((start) => {
      const x = start.slice();
      for (const margin of [1e-2, 1e-5, 0]) {
        descend(this.constraints, x, margin);
        const missing = violation(this.constraints, x);
        if (missing < 1e-11 && this.isStrictAt(x)) return true;
        if (!(missing < 30 * margin)) break;
      }
      return false;
    });
  }

  /** The least value of p that descent from the best samples finds; -∞ if there seems to be none. */
  infimum(p: Polynomial, samples: readonly Float64Array[]): number {
    const f = compiled(p);
    const ranked = samples.toSorted((a, b) => f.at(a) - f.at(b));
    return Math.min(...ranked.slice(0, 3).map((start) => this.localMinimum(f, start)));
  }

  /** Projected gradient descent. */
  private localMinimum(f: Evaluator, start: Float64Array): number {
    const gradient = new Float64Array(this.dimension);
    const size = 1 + norm(start);
    let [x, step] = [start, 0.1 * size];
    for (let round = 0; round < 80 && step > 1e-6 * size; round++) {
      const value = f.at(x, gradient);
      const steepness = norm(gradient);
      if (steepness === 0) break;
      const length = step / steepness;
      const next = this.project(x.map((c, i) => c - length * gradient[i]));
      if (next !== undefined && f.at(next) < value - 1e-7 * step * steepness)
        [x, step] = [next, 2 * step];
      else step /= 5;
      if (norm(x) > 1e5 * size) return -Infinity;
    }
    return f.at(x);
  }

  private starts(tries: number): Float64Array[] {
    return Array.from({ length: tries }, (_, k) =>
      startingPoint(this.dimension, k).map((c, i) => c + (this.centre.get(i) ?? 0)),
    );
  }

  private isStrictAt(x: Float64Array): boolean {
    const error = 1e-7 * (1 + norm(x));
    return this.constraints.every(({ polynomial, sign }) => {
      if (sign === '=' || sign === '>=') return true;
      const { value, doubt } = valueWithin(polynomial, x, error);
      return (sign === '>' ? value : Math.abs(value)) > doubt + 1e-10;
    });
  }
}

/** A step of descent costs the cube of the dimension, which up to here is less than leaving some out. */
const FEW_DIMENSIONS = 8;

/** Whether the constraints seem to have a solution within a set, which is taken to have points. */
export const seemsPossible = (
  constraints: Conjunction,
  within: Conjunction,
  dimension: number,
  hints: readonly Float64Array[],
  tries: number,
): boolean => {
  const all = [...within, ...constraints];
  if (dimension <= FEW_DIMENSIONS) return new Region(all, dimension).isInhabited(hints, tries);
  const linked = independentParts(all)
    .filter((part) => constraints.includes(part[part.length - 1]))
    .flat();
  const { compact, originals } = compactRenaming(linked.map((c) => c.polynomial));
  return new Region(
    linked.map((c) => ({ ...c, polynomial: compact(c.polynomial) })),
    originals.length,
  ).isInhabited(
    hints.map((x) => Float64Array.from(originals, (i) => x[i])),
    tries,
  );
};

export const seemsImplied = (
  goal: Constraint,
  hypotheses: Conjunction,
  dimension: number,
  hints: readonly Float64Array[] = [],
): boolean => !seemsPossible([complement(goal)], hypotheses, dimension, hints, 10);

/** Nearly the same closure, without the inequalities that follow from the rest. */
export const irredundant = (constraints: Conjunction, dimension: number): Conjunction =>
  constraints
    .toSorted((a, b) => b.polynomial.degree - a.polynomial.degree)
    .reduce(
      (kept, c) => {
        const rest = kept.filter((other) => other !== c);
        const weak: Constraint = { polynomial: c.polynomial, sign: '>=' };
        return c.sign !== '=' && seemsImplied(weak, rest, dimension) ? rest : kept;
      },
      constraints.filter(({ sign }) => sign !== '!='),
    );
