/**
 * The conditions on a vector barrier certificate B₀, B₁, …: each Bᵢ ≥ 0 initially, B₀ ≤ 0 on the
 * unsafe set, one of these strictly for B₀, and L(Bᵢ) ≥ Σ gᵢⱼ·Bⱼ on the domain, with gᵢⱼ ≥ 0 for
 * i ≠ j (Prajna and Jadbabaie; Kong et al.; Sogokon et al.).
 */
import { divides, monomialsUpTo, UNIT, type Monomial } from '../../../algebra/monomial';
import { Polynomial } from '../../../algebra/polynomial';
import { indeterminatesOf } from '../../../algebra/renaming';
import { lie, mapConstraints, solvedForms, type Conjunction } from '../subsystem';
import { balanced, type Chart } from './chart';

/** (an unknown sum of squares over the basis)·factor */
export interface Summand {
  readonly factor: Polynomial;
  readonly basis: readonly Monomial[];
  /** Whether it is a number times a polynomial that is positive on the set. */
  readonly isStrict: boolean;
}

/** Σ cₖ·images[k] = Σ summands + a combination of the multiples, for the unknowns c. */
export interface Condition {
  readonly role: 'initial' | 'unsafe' | 'flow' | 'auxiliary';
  readonly images: readonly Polynomial[];
  /** The first has the factor 1. */
  readonly summands: readonly Summand[];
  readonly multiples: readonly Polynomial[];
}

/** The unknowns are the coefficients of B₀ over the template, then those of B₁, and so on. */
export interface Ansatz {
  readonly template: readonly Polynomial[];
  /** Without them, the template consists of Darboux polynomials with one cofactor. */
  readonly cofactors?: readonly (readonly Polynomial[])[];
}

const FEW_FACES = 4;

const evenAbove = (degree: number): number => degree + (degree % 2);

const highestDegree = (polynomials: readonly Polynomial[]): number =>
  Math.max(0, ...polynomials.map((p) => p.degree));

/** Products of linear inequalities give the even terms that bound a polynomial on a polyhedron. */
const factorsOn = (inequalities: readonly Polynomial[], degree: number): Polynomial[] => {
  const faces = inequalities.filter((p) => p.degree === 1);
  const pairs = faces.flatMap((p, i) => faces.slice(0, i).map((q) => [p, q]));
  const slabs = pairs.filter(([p, q]) => isSlab(p, q));
  const loose = faces.filter((p) => !slabs.flat().includes(p));
  const corners =
    loose.length <= FEW_FACES ? pairs.filter((pair) => pair.every((p) => loose.includes(p))) : [];
  return [
    ...inequalities.filter((p) => p.degree > 1),
    ...(degree <= 2 || faces.length <= FEW_FACES ? faces : loose),
    ...[...slabs, ...corners].map(([p, q]) => balanced(p.mul(q))),
  ].filter((p) => p.degree <= degree);
};

const isSlab = (p: Polynomial, q: Polynomial): boolean =>
  p.scale(p.leading[1].abs().inverse()).add(q.scale(q.leading[1].abs().inverse())).isConstant;

/** Putinar's form of: the combination is non-negative on the set. */
export const nonnegative = (
  role: Condition['role'],
  combination: readonly Polynomial[],
  on: Conjunction,
): Condition => {
  const forms = solvedForms(on, (_, image) => image.degree <= 1);
  const images = combination.map((p) => p.substitute(forms));
  const set = mapConstraints(on, (p) => p.substitute(forms));
  const own = highestDegree(images);
  const needed =
    role === 'flow' ? 0 : Math.min(highestDegree(set.map((c) => c.polynomial)), own + 3);
  const degree = evenAbove(Math.max(own, needed));
  const usable = set.filter(({ polynomial }) => polynomial.degree <= degree);
  const xs = indeterminatesOf([...images, ...usable.map((c) => c.polynomial)]);
  const [equations, inequalities] = [true, false].map((side) =>
    usable.filter(({ sign }) => (sign === '=') === side).map((c) => c.polynomial),
  );
  const squares = [Polynomial.ONE, ...factorsOn(inequalities, degree)].map((factor) => ({
    factor,
    basis: monomialsUpTo(xs, (degree - factor.degree) >> 1).filter(
      (m) => !equations.some((h) => divides(h.leading[0], m)),
    ),
    isStrict: false,
  }));
  const positives = [
    Polynomial.ONE,
    ...usable.filter(({ sign }) => sign === '>').map((c) => c.polynomial),
  ];
  const strict = positives.map((factor) => ({ factor, basis: [UNIT], isStrict: true }));
  return {
    role,
    images,
    summands: role === 'initial' || role === 'unsafe' ? [...squares, ...strict] : squares,
    multiples: equations.flatMap((h) =>
      monomialsUpTo(xs, degree - h.degree).map((m) => h.mul(Polynomial.monomial(m))),
    ),
  };
};

/**
 * For each deviation d of the field, further unknowns give a majorant M ≥ |∇B·d| on the domain, and
 * the flow condition has to spare Σ M.
 */
const flowConditions = (chart: Chart, { template, cofactors = [] }: Ansatz): Condition[] => {
  let unknowns = template.length * cofactors.length;
  const placed = (start: number, images: readonly Polynomial[]): Polynomial[] => [
    ...Array<Polynomial>(start).fill(Polynomial.ZERO),
    ...images,
  ];
  const total = (parts: readonly (readonly Polynomial[])[]): Polynomial[] =>
    Array.from({ length: Math.max(...parts.map((part) => part.length)) }, (_, k) =>
      Polynomial.sum(parts.flatMap((part) => part[k] ?? [])),
    );
  const negated = (images: readonly Polynomial[]): Polynomial[] => images.map((p) => p.neg());
  const domainFor = (images: readonly Polynomial[]): Conjunction => {
    const xs = indeterminatesOf(images);
    return chart.domain.filter((c) => c.polynomial.indeterminates.some((x) => xs.includes(x)));
  };
  return cofactors.flatMap((row, i) => {
    const along = (rates: readonly Polynomial[]): Polynomial[] =>
      placed(
        i * template.length,
        template.map((p) => lie(rates, p)),
      );
    const changes = chart.deviations.map(along);
    const majorants = changes.map((change) => {
      const monomials = monomialsUpTo(indeterminatesOf(change), evenAbove(highestDegree(change)));
      unknowns += monomials.length;
      return placed(
        unknowns - monomials.length,
        monomials.map((m) => Polynomial.monomial(m)),
      );
    });
    const growth = row.flatMap((g) => template.map((p) => g.mul(p)));
    return [
      nonnegative(
        'flow',
        total([along(chart.rates), ...[growth, ...majorants].map(negated)]),
        chart.domain,
      ),
      ...changes.flatMap((change, k) =>
        [change, negated(change)].map((side) =>
          nonnegative('auxiliary', total([majorants[k], side]), domainFor(change)),
        ),
      ),
    ];
  });
};

export const conditionsOf = (chart: Chart, ansatz: Ansatz): Condition[] => {
  const { template, cofactors = [[]] } = ansatz;
  const zeros = template.map(() => Polynomial.ZERO);
  return [
    nonnegative(
      'unsafe',
      template.map((p) => p.neg()),
      chart.unsafe,
    ),
    ...cofactors.flatMap((_, i) =>
      chart.initial.map((part) =>
        nonnegative(
          i === 0 ? 'initial' : 'auxiliary',
          [...Array<Polynomial[]>(i).fill(zeros).flat(), ...template],
          part,
        ),
      ),
    ),
    ...flowConditions(chart, ansatz),
  ];
};

export const unknownsOf = (conditions: readonly Condition[]): number =>
  Math.max(...conditions.map(({ images }) => images.length));
