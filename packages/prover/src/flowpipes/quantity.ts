/**
 * Taylor models that can justify themselves. A quantity is a term of the model together with a polynomial
 * that equals it, in atoms that lie between -1 and 1. The search reads the polynomial in floating point.
 * Terms, exact numbers and facts are made only for the quantities that a proof comes to need.
 */
import { ONE, product, sum, ZERO, type Term } from '@odecert/certificate';
import { exponentsOf, type Monomial } from '../algebra/monomial';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import type { Fact } from '../proof/fact';
import {
  added,
  atTime,
  constantSeries,
  exactly,
  mass,
  multiplied,
  stretched,
  timeDerivative,
  variableSeries,
  type Series,
} from './series';
import { multiple, productOf, raised, type Multiple } from './witnesses';

export const lazy = <A>(make: () => A): (() => A) => {
  let made: { value: A } | undefined;
  return () => (made ??= { value: make() }).value;
};

/** A term between -1 and 1. */
export interface Atom {
  readonly term: () => Term;
  /** 1-term²>=0 */
  readonly bounded: () => Fact;
}

/** The variables of a `Series`. */
export interface Frame {
  /** s. A frame without it is about one moment. */
  readonly time?: Atom;
  readonly parameters: readonly Atom[];
  /** The bounds on monomials in the parameters, which all pieces share. */
  readonly lemmas: Map<Term, Fact>;
  /** The value of s, at a moment of a piece, and the equation that says so. */
  readonly moment?: { readonly at: Rational; readonly equation: () => Fact };
}

/** A product of atoms outside the frame, times a polynomial in the frame's. */
export interface Part<Coefficient> {
  readonly noise: readonly Atom[];
  readonly coefficient: Coefficient;
}

export interface Link {
  readonly equation: Fact;
  readonly cofactor: Term;
}

/** With the opaque terms as atoms, image ≡ Σ parts, and term-image ≡ Σ cofactor·equation. */
export interface Exact {
  readonly term: Term;
  readonly image: Term;
  readonly parts: readonly Part<Polynomial>[];
  readonly links: readonly Link[];
  readonly opaque: readonly Term[];
}

export interface Quantity {
  readonly model: readonly Part<Series>[];
  /** Bounds the numbers that went into the model, and so its floating-point error. */
  readonly size: number;
  readonly exact: () => Exact;
}

const isSame = (a: readonly Atom[], b: readonly Atom[]): boolean =>
  a.length === b.length &&
  a.every((x) => a.filter((y) => y === x).length === b.filter((y) => y === x).length);

export const collected = <C>(parts: readonly Part<C>[], add: (cs: C[]) => C): Part<C>[] => {
  const groups: Part<C[]>[] = [];
  for (const { noise, coefficient } of parts) {
    const group = groups.find((other) => isSame(other.noise, noise));
    if (group === undefined) groups.push({ noise, coefficient: [coefficient] });
    else group.coefficient.push(coefficient);
  }
  return groups.map(({ noise, coefficient: cs }) => ({
    noise,
    coefficient: cs.length === 1 ? cs[0] : add(cs),
  }));
};

const crossed = <C>(
  as: readonly Part<C>[],
  bs: readonly Part<C>[],
  mul: (a: C, b: C) => C,
): Part<C>[] =>
  as.flatMap((a) =>
    bs.map((b) => ({
      noise: [...a.noise, ...b.noise],
      coefficient: mul(a.coefficient, b.coefficient),
    })),
  );

export const mapParts = <C, D>(parts: readonly Part<C>[], f: (c: C) => D): Part<D>[] =>
  parts.map(({ noise, coefficient }) => ({ noise, coefficient: f(coefficient) }));

/** The coefficient of one atom of noise, or without one the part that has no noise. */
export const coefficientOf = ({ model }: Quantity, atom?: Atom): Series =>
  model.find(({ noise }) => noise.length <= 1 && noise[0] === atom)?.coefficient ??
  constantSeries(0);

/** Bounds the quantity's size. */
export const magnitude = ({ model }: Quantity): number =>
  model.reduce((total, { coefficient }) => total + mass(coefficient), 0);

const linkless = (term: Term, parts: Exact['parts'], opaque: readonly Term[]): Exact => ({
  term,
  image: term,
  parts,
  links: [],
  opaque,
});

export const constant = (c: Rational): Quantity => ({
  model: [{ noise: [], coefficient: constantSeries(c.toNumber()) }],
  size: Math.abs(c.toNumber()),
  exact: () => linkless(multiple(c, ONE), [{ noise: [], coefficient: Polynomial.constant(c) }], []),
});

export const noise = (atom: Atom): Quantity => ({
  model: [{ noise: [atom], coefficient: constantSeries(1) }],
  size: 1,
  exact: () =>
    linkless(atom.term(), [{ noise: [atom], coefficient: Polynomial.ONE }], [atom.term()]),
});

export const total = (summands: readonly Quantity[]): Quantity => ({
  model: collected(
    summands.flatMap(({ model }) => model),
    added,
  ),
  size: summands.reduce((all, { size }) => all + size, 0),
  exact: lazy(() => {
    const exacts = summands.map(({ exact }) => exact());
    return {
      term: sum(exacts.map(({ term }) => term)),
      image: sum(exacts.map(({ image }) => image)),
      parts: collected(
        exacts.flatMap(({ parts }) => parts),
        (ps) => Polynomial.sum(ps),
      ),
      links: exacts.flatMap(({ links }) => links),
      opaque: [...new Set(exacts.flatMap(({ opaque }) => opaque))],
    };
  }),
});

const linksTimes = (links: readonly Link[], e: Term): Link[] =>
  links.map(({ equation, cofactor }) => ({ equation, cofactor: productOf([e, cofactor]) }));

export const times = (a: Quantity, b: Quantity): Quantity => ({
  model: collected(crossed(a.model, b.model, multiplied), added),
  size: a.size * b.size,
  exact: lazy(() => {
    const [x, y] = [a.exact(), b.exact()];
    return {
      term: product([x.term, y.term]),
      image: product([x.image, y.image]),
      parts: collected(
        crossed(x.parts, y.parts, (p, q) => p.mul(q)),
        (ps) => Polynomial.sum(ps),
      ),
      links: [...linksTimes(x.links, y.term), ...linksTimes(y.links, x.image)],
      opaque: [...new Set([...x.opaque, ...y.opaque])],
    };
  }),
});

export const scaled = (c: Rational | number, a: Quantity): Quantity => {
  const factor = typeof c === 'number' ? c : c.toNumber();
  return {
    model: mapParts(a.model, (p) => stretched(p, factor)),
    size: Math.abs(factor) * a.size,
    exact: lazy(() => {
      const [k, x] = [typeof c === 'number' ? Rational.fromNumber(c) : c, a.exact()];
      return {
        term: multiple(k, x.term),
        image: multiple(k, x.image),
        parts: mapParts(x.parts, (p) => p.scale(k)),
        links: linksTimes(x.links, multiple(k, ONE)),
        opaque: x.opaque,
      };
    }),
  };
};

export const difference = (a: Quantity, b: Quantity): Quantity => total([a, scaled(-1, b)]);

/** The left side of an equation whose right side is the term of the value. */
export const equalTo = (value: Quantity, derive: () => Fact): Quantity => ({
  ...value,
  exact: lazy(() => {
    const [x, equation] = [value.exact(), derive()];
    const term = equation.formula.args[0] as Term;
    return { ...x, term, links: [{ equation, cofactor: ONE }, ...x.links] };
  }),
});

/** The links as parts of an identity, each times a number and a term. */
export const multiplesOf = (
  links: readonly Link[],
  coefficient: Rational,
  e: Term = ONE,
): Multiple[] =>
  [...new Set(links.map(({ equation }) => equation.formula))].map((equation) => {
    const own = links.filter((link) => link.equation.formula === equation);
    return {
      equation,
      coefficient,
      cofactor: productOf([e, sum(own.map(({ cofactor }) => cofactor))]),
    };
  });

export const factsOf = (links: readonly Link[]): Fact[] => links.map(({ equation }) => equation);

/** A monomial in the parameters; any power of s is left out. */
export const parameterMonomial = ({ parameters }: Frame, m: Monomial): Term =>
  productOf(
    exponentsOf(m)
      .slice(1)
      .map((e, i) => (e === 0 ? ONE : raised(parameters[i].term(), e))),
  );

/** unit·Σ sᵃ·coefficients[a], whose coefficients have short integers. */
interface ByPowers {
  readonly unit: Rational;
  readonly coefficients: readonly Term[];
}

const byPowers = (frame: Frame, p: Polynomial): ByPowers => ({
  unit: p.content,
  coefficients: p.primitive
    .coefficientsIn(0)
    .map((c) => sum(c.sortedTerms.map(([m, k]) => multiple(k, parameterMonomial(frame, m))))),
});

const withPowers = (
  { unit, coefficients }: ByPowers,
  powers: (a: number) => Term | undefined,
): Term => {
  const summands = coefficients.flatMap((c, a) => {
    const e = powers(a);
    return c === ZERO || e === undefined ? [] : [productOf([e, c])];
  });
  return summands.length === 0 ? ZERO : multiple(unit, sum(summands));
};

/** The polynomial with a number for s. The cofactor is its divided difference. */
const atMoment = (frame: Frame, p: Polynomial, shape: ByPowers, term: Term): Exact => {
  const [s, { at, equation }] = [
    (frame.time as Atom).term(),
    frame.moment as NonNullable<Frame['moment']>,
  ];
  const quotient = (a: number): Term =>
    sum(Array.from({ length: a }, (_, i) => multiple(at.pow(a - 1 - i), raised(s, i))));
  const cofactor = withPowers(shape, (a) => (a === 0 ? undefined : quotient(a)));
  return {
    term,
    image: withPowers(shape, (a) => multiple(at.pow(a), ONE)),
    parts: [{ noise: [], coefficient: p.substitute(new Map([[0, Polynomial.constant(at)]])) }],
    links: [{ equation: equation(), cofactor }],
    opaque: [s],
  };
};

/** The series as a term, whose coefficients are taken as exact. */
export const polynomial = (frame: Frame, series: Series): Quantity => ({
  model: [
    { noise: [], coefficient: frame.moment ? atTime(series, frame.moment.at.toNumber()) : series },
  ],
  size: mass(series),
  exact: lazy(() => {
    const p = exactly(series);
    const shape = byPowers(frame, p);
    const s = p.degreeIn(0) > 0 ? (frame.time as Atom).term() : ONE;
    const term = withPowers(shape, (a) => raised(s, a));
    return frame.moment && s !== ONE
      ? atMoment(frame, p, shape, term)
      : linkless(term, [{ noise: [], coefficient: p }], [s]);
  }),
});

/** The derivative of `polynomial` by s. The two terms share their coefficients. */
export const derivative = (frame: Frame, series: Series): Quantity => ({
  model: [{ noise: [], coefficient: timeDerivative(series) }],
  size: mass(timeDerivative(series)),
  exact: lazy(() => {
    const [p, s] = [exactly(series), (frame.time as Atom).term()];
    const term = withPowers(byPowers(frame, p), (a) =>
      a === 0 ? undefined : multiple(Rational.of(a), raised(s, a - 1)),
    );
    return linkless(term, [{ noise: [], coefficient: p.derivative(0) }], [s]);
  }),
});

/** s for 0, and a parameter otherwise. */
export const variableOf = (frame: Frame, i: number): Quantity =>
  polynomial(frame, variableSeries(i));
