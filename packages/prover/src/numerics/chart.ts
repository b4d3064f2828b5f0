/** A system of constraints cut down to its free coordinates, in parts that can be solved apart. */
import { solvedForms } from '../algebra/conjunction';
import { isLinearEquation, signHolds, type Constraint } from '../algebra/constraint';
import { exactQuotient } from '../algebra/division';
import { independentParts } from '../algebra/independence';
import { exponentIn } from '../algebra/monomial';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { compactRenaming } from '../algebra/renaming';
import { compiled } from './compiled-polynomial';
import { Graph } from './graph';

export interface Chart {
  readonly parts: readonly Graph[];
  /** The original point for one point of each part. Unconstrained indeterminates are 0. */
  readonly approximate: (points: readonly ArrayLike<number>[]) => number[];
  readonly exact: (points: readonly (readonly Rational[])[]) => Rational[];
}

/** Drops repeats, and turns p ≥ 0 with -p ≥ 0 into p = 0. */
const merged = (constraints: readonly Constraint[]): Constraint[] => {
  const found = new Map<string, Constraint>();
  for (const { polynomial, sign } of constraints) {
    const lead = polynomial.leading[1];
    const monic = polynomial.scale(lead.inverse());
    const side = sign === '=' || sign === '!=' ? 0 : lead.sign;
    const key = (s: string, direction: number): string => `${s}${direction} ${monic.key}`;
    if (sign === '>=' && found.has(key('=', 0))) continue;
    if (sign === '>=' && found.delete(key(sign, -side)))
      found.set(key('=', 0), { polynomial: monic, sign: '=' });
    else found.set(key(sign, side), { polynomial: side < 0 ? monic.neg() : monic, sign });
  }
  return [...found.values()];
};

/** Divides the equations by indeterminates that cannot vanish: by their signs, or as in d·i = 1. */
const cancelled = (constraints: readonly Constraint[]): Constraint[] => {
  const divisorsOf = (p: Polynomial): number[] =>
    p.indeterminates.filter((x) => [...p.terms.keys()].every((m) => exponentIn(m, x) > 0));
  const nonzero = constraints.flatMap(({ polynomial: p, sign }) => {
    if (sign !== '=') return sign === '>=' ? [] : divisorsOf(p);
    return p.constantTerm.isZero ? [] : divisorsOf(p.sub(Polynomial.constant(p.constantTerm)));
  });
  return constraints.map((c) => {
    const divisors =
      c.sign === '=' ? divisorsOf(c.polynomial).filter((x) => nonzero.includes(x)) : [];
    if (divisors.length === 0) return c;
    const quotient = exactQuotient(
      c.polynomial,
      Polynomial.product(divisors.map(Polynomial.indeterminate)),
    );
    return quotient === undefined || quotient.isConstant ? c : { ...c, polynomial: quotient };
  });
};

/** Solves the linear equations exactly, each for an indeterminate of low degree elsewhere. */
const withoutLinearEquations = (
  given: readonly Constraint[],
  solved: [number, Polynomial][],
): Constraint[] | undefined => {
  const burden = (x: number): number =>
    given.reduce((sum, c) => sum + c.polynomial.degreeIn(x) ** 3, 0);
  const forms = solvedForms(given.filter(isLinearEquation), () => true, burden);
  solved.push(...forms);
  const constraints = given.map((c) => ({ ...c, polynomial: c.polynomial.substitute(forms) }));
  const isAbsurd = ({ polynomial, sign }: Constraint): boolean =>
    polynomial.isConstant && !signHolds(sign, polynomial.constantTerm.sign);
  if (constraints.some(isAbsurd)) return undefined;
  const rest = merged(cancelled(constraints.filter(({ polynomial }) => !polynomial.isConstant)));
  return rest.some(isLinearEquation) ? withoutLinearEquations(rest, solved) : rest;
};

/** There is no chart if the linear equations show a contradiction. */
export const chartOf = (original: readonly Constraint[]): Chart | undefined => {
  const outer = compactRenaming(original.map((c) => c.polynomial));
  const solved: [number, Polynomial][] = [];
  const constraints = withoutLinearEquations(
    original.map((c) => ({ ...c, polynomial: outer.compact(c.polynomial) })),
    solved,
  );
  if (constraints === undefined) return undefined;
  const parts = independentParts(constraints).map((part) => {
    const { compact, originals } = compactRenaming(part.map((c) => c.polynomial));
    const renamed = part.map((c) => ({ ...c, polynomial: compact(c.polynomial) }));
    return { originals, graph: new Graph(renamed, originals.length) };
  });
  const assembler =
    <A>(zero: A, evaluate: (p: Polynomial, point: A[]) => A) =>
    (points: readonly ArrayLike<A>[]): A[] => {
      const values = outer.originals.map(() => zero);
      parts.forEach(({ originals }, k) => originals.forEach((x, i) => (values[x] = points[k][i])));
      for (const [x, image] of solved.toReversed()) values[x] = evaluate(image, values);
      const point = Array<A>((outer.originals.at(-1) ?? -1) + 1).fill(zero);
      outer.originals.forEach((x, i) => (point[x] = values[i]));
      return point;
    };
  return {
    parts: parts.map(({ graph }) => graph),
    approximate: assembler<number>(0, (p, point) => compiled(p).at(Float64Array.from(point))),
    exact: assembler(Rational.ZERO, (p, point) => p.evaluate(point)),
  };
};
