/** Gives arithmetic numerical bounds on functions, ever tighter, where a case needs them. */
import { descendants, type Term } from '@odecert/certificate';
import type { Budget, Case, LemmaSource } from '../arithmetic/arithmetic';
import { definitions } from '../arithmetic/lemmas';
import type { Fact } from '../proof/fact';
import { noetherianFunction } from '../proof/functions';
import { substitute } from '../proof/variables';
import { Cells } from './cells';
import { arctanRange, PI } from './circle';
import { Constants, fixedValues } from './constants';
import { Enclosures } from './enclosures';
import { signLaws } from './laws';
import type { LemmaStore } from './lemma-store';
import { withExponentials } from './logarithms';
import { argumentOf } from './piece';
import { unknownsIn } from './points';
import { reciprocalBound, taylorBound } from './taylor';

/** The precisions of constants, and how many of them each effort tries. */
const BITS = [10, 24, 56, 112, 240];
const PRECISIONS = [0, 3, 4, 5];
/** How many times each effort adds cells, in all cases of one goal together. */
const REFINEMENTS = [0, 24, 200, 2000];

export class Refinement {
  readonly enclosures = new Enclosures();
  private readonly constants: Constants;
  private readonly cells: Cells;

  constructor(private readonly store: LemmaStore) {
    this.constants = new Constants(store, this.enclosures);
    this.cells = new Cells(store, this.enclosures);
  }

  /** A source for one goal. */
  source({ effort, fuel }: Budget): LemmaSource {
    let left = REFINEMENTS[effort];
    const { store, constants, cells } = this;
    const far = (f: Term, solution: readonly number[]): Fact[] => this.farOut(f, solution);
    return function* ({ literals, applications, solution }: Case): Generator<Fact[]> {
      const fixed = fixedValues(store.ring, literals);
      const closed = (f: Term): Term => substitute(f, [...fixed.keys()], [...fixed.values()]);
      const calls = withExponentials(applications).filter((f) => {
        const h = noetherianFunction(f);
        return f === PI || (h !== undefined && h.argument !== h.start);
      });
      const varying = calls.filter((f) => unknownsIn([closed(f)]).length > 0);
      const constant = calls.filter((f) => !varying.includes(f));
      const values = (bits: number): Fact[] =>
        constant.flatMap((f) => constants.bounds(f, closed(f), bitsFor(f, constant, bits)));
      yield [
        ...values(BITS[0]),
        ...varying.flatMap((f) => signLaws(f).flatMap((law) => store.along(law))),
      ];
      if (solution !== undefined && varying.length > 0 && left-- > 0) {
        yield varying.flatMap((f) => far(f, solution));
        yield* cells.excluding(varying, solution);
      }
      for (const bits of BITS.slice(1, PRECISIONS[effort])) if (!fuel.isSpent) yield values(bits);
    };
  }

  /** What holds on a whole half-line, for an argument that the solution puts far out on it. */
  private farOut(f: Term, solution: readonly number[]): Fact[] {
    const a = argumentOf(f);
    const x = this.cells.valueIn(a, solution);
    if (f.kind !== 'builtin' || Math.abs(x) < 6) return [];
    if (f.name === 'arctan')
      return [
        ...definitions([PI]),
        ...arctanRange(this.store, a),
        ...this.constants.bounds(PI, PI, BITS[1]),
      ];
    if (f.name !== 'exp') return [];
    const order = Math.abs(x) < 16 ? 3 : 7;
    return this.store.along(
      x > 0 ? taylorBound('exp', a, order + 1, '>=') : reciprocalBound(a, order),
    );
  }
}

/** A constant inside the argument of another must be known more closely than that argument's cell is wide. */
const bitsFor = (f: Term, constants: readonly Term[], bits: number): number => {
  const inner = (g: Term): Term[] =>
    withExponentials([...descendants([argumentOf(g)])] as Term[]).filter((h) => h !== g);
  const outer = constants.filter((g) => g !== PI && inner(g).includes(f));
  return Math.max(bits, ...outer.map((g) => bitsFor(g, constants, bits) + 8));
};
