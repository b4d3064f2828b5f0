/** What is known in a set of states: some terms lie between -1 and 1, and others equal polynomials in those. */
import { compare, memoised, print, valueOf, type Formula, type Term } from '@odecert/certificate';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { assume, DerivationError, type Fact } from '../proof/fact';
import { byNormalForm, inUnitBall } from './witnesses';

export const lazy = <A>(make: () => A): (() => A) => {
  let made: { value: A } | undefined;
  return () => (made ??= { value: make() }).value;
};

/** A term between -1 and 1. */
export interface Atom {
  readonly term: Term;
  /** 1-term²>=0 */
  readonly bounded: () => Fact;
}

export const assumedAtom = (term: Term): Atom => ({
  term,
  bounded: () => assume(inUnitBall([term])),
});

export interface Definition {
  /** Made of numbers, sums, products, negations, atoms and other terms that are defined. */
  readonly value: Term;
  /** `equationFor` the term and the value */
  readonly equation: () => Fact;
}

export const equationFor = (x: Term, value: Term): Formula => compare(x, '=', value);

export type Entry = readonly [Term, Definition];

export const assumedValue = (x: Term, value: Term): Entry => [
  x,
  { value, equation: () => assume(equationFor(x, value)) },
];

/** A value that has the term's own normal form, as when it is made of atoms that are made of the term. */
export const identicalValue = (x: Term, value: Term, opaque: readonly Term[] = []): Entry => [
  x,
  { value, equation: lazy(() => byNormalForm(x, value, opaque)) },
];

export interface Scope {
  /** s. A scope without it is about one moment. */
  readonly time?: Atom;
  readonly parameters: readonly Atom[];
  /** Remainders, on which nothing is made to depend. */
  readonly noise: readonly Atom[];
  readonly definitions: ReadonlyMap<Term, Definition>;
}

/** In the order that a `Series` numbers them. */
export const atomsOf = ({ time, parameters, noise }: Scope): (Atom | undefined)[] => [
  time,
  ...parameters,
  ...noise,
];

export const defining = (scope: Scope, entries: readonly Entry[]): Scope => ({
  ...scope,
  definitions: new Map([...scope.definitions, ...entries]),
});

/** The numbers of some kind that terms are evaluated in. */
export interface Algebra<A> {
  readonly number: (c: Rational) => A;
  readonly atom: (i: number) => A;
  readonly sum: (summands: A[]) => A;
  readonly times: (a: A, b: A) => A;
  readonly negative: (a: A) => A;
}

/** Evaluates terms as the rule BOUND reads them. `given` has values that stand for definitions. */
export const evaluator = <A>(
  scope: Scope,
  algebra: Algebra<A>,
  given: ReadonlyMap<Term, A> = new Map(),
): ((term: Term) => A) => {
  const positions = new Map(atomsOf(scope).map((atom, i) => [atom?.term, i]));
  return memoised<Term, A>((term, recur) => {
    if (given.has(term)) return given.get(term) as A;
    const [definition, i] = [scope.definitions.get(term), positions.get(term)];
    if (definition !== undefined) return recur(definition.value);
    if (i !== undefined) return algebra.atom(i);
    switch (term.kind) {
      case 'number': {
        const { numerator, denominator } = valueOf(term);
        return algebra.number(Rational.of(numerator, denominator));
      }
      case 'sum':
        return algebra.sum(term.args.map(recur));
      case 'product':
        return term.args.map(recur).reduce((a, b) => algebra.times(a, b));
      case 'negate':
        return algebra.negative(recur(term.args[0]));
      default:
        throw new DerivationError(`nothing is known about ${print(term, 100)}`);
    }
  });
};

/** The term as a polynomial in the atoms. It is for short terms. */
export const exactIn = (scope: Scope, term: Term): Polynomial =>
  evaluator(scope, {
    number: Polynomial.constant,
    atom: Polynomial.indeterminate,
    sum: Polynomial.sum,
    times: (p, q) => p.mul(q),
    negative: (p) => p.neg(),
  })(term);

/** The atoms and the definitions that the terms rest on, each after those that it uses. */
export const groundsOf = (
  scope: Scope,
  terms: readonly Term[],
): { atoms: Atom[]; definitions: Definition[] } => {
  const known = new Map(atomsOf(scope).map((atom) => [atom?.term, atom]));
  const [atoms, definitions]: [Atom[], Definition[]] = [[], []];
  const visit = memoised<Term, void>((term, recur) => {
    const [definition, atom] = [scope.definitions.get(term), known.get(term)];
    if (definition !== undefined) {
      recur(definition.value);
      definitions.push(definition);
    } else if (atom !== undefined) atoms.push(atom);
    else (term.args as readonly Term[]).forEach(recur);
  });
  terms.forEach(visit);
  return { atoms, definitions };
};

/** The equations that the term rests on. */
export const equationsFor = (scope: Scope, term: Term): Fact[] =>
  groundsOf(scope, [term]).definitions.map(({ equation }) => equation());
