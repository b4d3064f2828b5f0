/** Floating-point states of a set, by which strategies are chosen. They prove nothing. */
import { not, type Formula, type Node, type Term, type Variable } from '@odecert/certificate';
import { signHolds, type Sign } from '../../algebra/constraint';
import type { Arithmetic } from '../../arithmetic/arithmetic';
import { applicationsIn, definitions } from '../../arithmetic/lemmas';
import { cases, states } from '../../arithmetic/states';
import type { Fuel } from '../../fuel/fuel';
import { compile, isMeasurable, type Measure, type State } from '../../numerics/runs/evaluation';
import { sample } from '../../numerics/satisfy';
import { comparisonIn, shapeOf } from '../../proof/formulas';
import { signForm } from '../../rules/signs';
import type { Path } from './paths';

const MOST_CASES = 4;
const PER_CASE = 6;
const ROUNDING = 1e-9;
/** Farther than this from its boundary, a comparison needs no estimate of rounding. */
const NEAR = 1e-2;

/** States as the values of a list of names. */
export class Sampler {
  private readonly measures = new Map<Node, Measure>();
  private readonly updates = new Map<Path, readonly Term[]>();
  private readonly tests = new Map<Formula, (state: State) => boolean>();

  constructor(
    private readonly arithmetic: Arithmetic,
    readonly names: readonly Term[],
  ) {}

  /** NaN if the term has an unknown function, or a name that is not listed. */
  value(term: Term, state: State): number {
    let measure = this.measures.get(term);
    if (measure === undefined) {
      measure = isMeasurable(term, this.names) ? compile(term, this.names) : (): number => NaN;
      this.measures.set(term, measure);
    }
    return measure(state);
  }

  /** Within rounding of its boundary, a comparison counts as on it. */
  holds(p: Formula, state: State): boolean {
    let test = this.tests.get(p);
    if (test === undefined) this.tests.set(p, (test = this.testOf(p)));
    return test(state);
  }

  /** The state at the end of a path, from one in which its unknowns are set. */
  after(path: Path, state: State | undefined, xs: readonly Variable[]): State | undefined {
    const updates = this.updates.get(path) ?? xs.map((x) => path.after<Term>(x));
    this.updates.set(path, updates);
    return state?.map((old, i) => {
      const k = xs.indexOf(this.names[i] as Variable);
      return k < 0 ? old : this.value(updates[k], state);
    });
  }

  /** Some states of the first few cases of the formulas. */
  spread(formulas: readonly Formula[], fuel: Fuel): State[] {
    const { arithmetic } = this;
    const smooth = applicationsIn(arithmetic.ring, formulas).filter(({ name }) => name === 'inv');
    const defined = [...formulas, ...definitions(smooth).map(({ formula }) => formula)];
    const found: State[] = [];
    let count = 0;
    for (const literals of cases(arithmetic, defined, fuel)) {
      const points = sample(arithmetic.constraints(literals), PER_CASE, { fuel, tries: 8 });
      found.push(...points.map((point) => this.stateAt(point)));
      if (++count >= MOST_CASES) break;
    }
    return found.filter((state) => formulas.every((p) => this.holds(p, state)));
  }

  /** A state in which the known formulas hold and P does not, if numerics find one. */
  counterexample(known: readonly Formula[], p: Formula, fuel: Fuel): State | undefined {
    for (const { approximate } of states(this.arithmetic, [...known, not(p)], fuel, false)) {
      const state = this.stateAt(approximate);
      if (!this.holds(p, state)) return state;
    }
    return undefined;
  }

  private stateAt(point: readonly number[]): State {
    return this.names.map((name) => point[this.arithmetic.ring.indexOf(name)] ?? 0);
  }

  private testOf(p: Formula): (state: State) => boolean {
    const shape = shapeOf(p);
    if (shape.kind === 'and') return (state) => shape.parts.every((q) => this.holds(q, state));
    if (shape.kind !== 'literal') return (state) => shape.parts.some((q) => this.holds(q, state));
    if (comparisonIn(shape.atom) === undefined) return () => false;
    const { name, args } = signForm(shape.positive ? shape.atom : not(shape.atom));
    const summands = (shape.atom.args as readonly Term[]).flatMap((side) =>
      side.kind === 'sum' ? side.args : [side],
    );
    return (state) => {
      const e = this.value(args[0], state);
      const sizes =
        Math.abs(e) > NEAR ? [] : summands.map((part) => Math.abs(this.value(part, state)));
      const isOnBoundary = Math.abs(e) <= ROUNDING * Math.max(1, ...sizes);
      return !Number.isNaN(e) && signHolds(name as Sign, isOnBoundary ? 0 : Math.sign(e));
    };
  }
}
