/**
 * The truth of quantified sentences at a sample, by cylindrical algebraic decomposition above it. Inner
 * variables are projected away, and each cell of the outer one's line is tried.
 */
import type { Variable } from '@odecert/certificate';
import { factor } from '../../algebra/factor';
import { distinct } from '../../algebra/kernel';
import type { Polynomial } from '../../algebra/polynomial';
import { eliminant } from '../../algebra/pseudo-division';
import { between, RealRoot } from '../../algebra/real-roots';
import { Line } from '../../arithmetic/search/cells/line';
import type { Coordinate, Sample } from '../../arithmetic/search/cells/sample';
import { Fuel } from '../../fuel/fuel';
import type { Ring } from '../../proof/ring';
import { mentions } from '../../proof/variables';
import { branchesOf, valued, type Branches } from './atoms';
import type { Existence, Sentence } from './sentences';

const FACTORING_FUEL = 100;

const isEvidentlyIrreducible = (p: Polynomial): boolean =>
  p.indeterminates.some((x) => p.degreeIn(x) === 1 && p.coefficientsIn(x)[1].isConstant);

export class Truth {
  private readonly known = new Map<Sentence, Polynomial[]>();
  private readonly factors = new Map<string, Polynomial[]>();

  constructor(readonly ring: Ring) {}

  holds(s: Sentence, sample: Sample): boolean {
    switch (s.kind) {
      case 'and':
        return s.parts.every((part) => this.holds(part, sample));
      case 'or':
        return s.parts.some((part) => this.holds(part, sample));
      case 'sign':
        return valued(this.ring, sample, [s.constraint.polynomial]).satisfies(s.constraint);
      default:
        return this.solutions(s, sample).next().done === (s.kind === 'none');
    }
  }

  /** The line of the bound variable, and the irreducible polynomials between whose roots the body is constant. */
  lineOf({ y, body }: Existence, sample: Sample): { line: Line; polynomials: Polynomial[] } {
    const polynomials = this.boundaries(body, y).filter((p) => p.degreeIn(y) > 0);
    return { line: new Line(valued(this.ring, sample, polynomials, y), y), polynomials };
  }

  /** The coordinate at which y has the value of a polynomial without it, with the sample that it takes. */
  at(y: number, value: Polynomial, sample: Sample): Sample {
    const line = new Line(valued(this.ring, sample, [value]), y);
    const zeroOf = line.power(1).sub(value);
    return line.sample.with({ x: y, root: line.roots(zeroOf)[0], zeroOf });
  }

  /** A value in each cell of the line on which the body holds: first in the intervals, then the roots. */
  *solutions(s: Existence, sample: Sample): Generator<Coordinate> {
    if (s.only !== undefined) {
      const extended = this.at(s.y, s.only, sample);
      if (this.holds(s.body, extended)) yield extended.coordinates.at(-1) as Coordinate;
      return;
    }
    const { line, polynomials } = this.lineOf(s, sample);
    const sections = polynomials
      .toSorted((p, q) => line.degree(p) - line.degree(q))
      .flatMap((zeroOf) => line.roots(zeroOf).map((root) => ({ x: s.y, root, zeroOf })))
      .sort((a, b) => a.root.compare(b.root))
      .filter(({ root }, k, all) => k === 0 || root.compare(all[k - 1].root) !== 0);
    const sectors = [undefined, ...sections].map((below, k) => ({
      x: s.y,
      root: new RealRoot(between(below?.root, sections[k]?.root)),
    }));
    for (const coordinate of [...sectors, ...sections])
      if (this.holds(s.body, line.sample.with(coordinate))) yield coordinate;
  }

  /** The same for a sentence and one of its variables, which then occurs in no function's argument. */
  private boundaries(s: Sentence, y: number): Polynomial[] {
    let found = this.known.get(s);
    if (found === undefined) {
      const open = distinct(this.projection(s).flatMap((p) => this.withoutFunctionsOf(y, p)));
      const factored = open.flatMap((p) => (p.degreeIn(y) > 0 ? this.factorsOf(p) : [p]));
      this.known.set(s, (found = distinct(factored)));
    }
    return found;
  }

  /** Polynomials in the free variables: the sentence is constant on connected sets where their signs are. */
  private projection(s: Sentence): Polynomial[] {
    if (s.kind === 'sign') return [s.constraint.polynomial];
    if (s.kind === 'and' || s.kind === 'or')
      return s.parts.flatMap((part) => this.projection(part));
    const { y, body, only } = s as Existence;
    const inner = this.boundaries(body, y);
    if (only !== undefined) return inner.map((p) => p.substitute(new Map([[y, only]])));
    const moving = inner.filter((p) => p.degreeIn(y) > 0);
    const leading = (p: Polynomial): Polynomial[] => {
      const coefficients = p.coefficientsIn(y);
      return coefficients.slice(coefficients.findLastIndex((c) => c.isConstant && !c.isZero) + 1);
    };
    return [
      ...inner.filter((p) => p.degreeIn(y) === 0),
      ...moving.flatMap((p, i) => [
        ...leading(p),
        ...[p.derivative(y), ...moving.slice(0, i)].map((q) => eliminant(p, q, y)),
      ]),
    ];
  }

  /** The guards of the functions of y in p, and p on each of their branches. */
  private withoutFunctionsOf(y: number, p: Polynomial): Polynomial[] {
    const { ring } = this;
    const f = p.indeterminates.findLast(
      (x) => x !== y && mentions(ring.atoms[x], [ring.atoms[y] as Variable]),
    );
    if (f === undefined) return [p];
    const { guard, equations } = branchesOf(ring, ring.atoms[f]) as Branches;
    const eliminated = this.factorsOf(p).flatMap((q) =>
      q.degreeIn(f) === 0 ? [q] : equations.map((equation) => eliminant(q, equation, f)),
    );
    return [guard, ...eliminated].flatMap((q) => this.withoutFunctionsOf(y, q));
  }

  private factorsOf(p: Polynomial): Polynomial[] {
    if (isEvidentlyIrreducible(p)) return [p];
    const found =
      this.factors.get(p.key) ?? factor(p, Fuel.of(FACTORING_FUEL)).map((f) => f.polynomial);
    this.factors.set(p.key, found);
    return found;
  }
}
