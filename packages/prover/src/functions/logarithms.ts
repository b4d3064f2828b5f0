/**
 * The laws of exp, ln and pow. The axioms make ln(a) and b·ln(a) exponents, so each law comes from one
 * lemma: a sum Σ kᵢ·uᵢ with whole kᵢ has the sign of Π exp(uᵢ)^kᵢ - 1.
 */
import {
  and,
  builtin,
  compare,
  implies,
  not,
  numeral,
  ONE,
  product,
  sum,
  ZERO,
  type Formula,
  type Term,
} from '@odecert/certificate';
import { nullspace } from '../algebra/matrix';
import { powersOf } from '../algebra/monomial';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { byWitness } from '../arithmetic/witness';
import { infer, labelled, type Fact } from '../proof/fact';
import { definitionOf } from '../proof/functions';
import { rationalTerm, type Ring } from '../proof/ring';
import { HALF, nonNegative } from './bands';
import { aboveTangent, keepsSide } from './laws';
import type { LemmaStore } from './lemma-store';
import type { Segment } from './segment';

const exp = (u: Term): Term => builtin('exp', u);
const ln = (a: Term): Term => builtin('ln', a);

export const isLogarithm = (u: Term): boolean => u.kind === 'builtin' && u.name === 'ln';

/** The applications, with those by which the axioms define ln and pow where the literals let them. */
export const withExponentials = (
  applications: readonly Term[],
  literals: readonly Formula[] = [],
): Term[] => {
  const defining = (f: Term): Term[] => {
    if (f.kind !== 'builtin' || (f.name !== 'ln' && f.name !== 'pow')) return [f];
    const [a, b] = f.args;
    if (literals.includes(not(compare(a, '>', ZERO)))) return [f];
    return f.name === 'ln' ? [f, exp(f)] : [f, ...defining(ln(a)), exp(product([b, ln(a)]))];
  };
  return [...new Set(applications.flatMap(defining))];
};

/** Σ k·u, as pairs of a whole number and an exponent. */
export type Balance = readonly (readonly [number, Term])[];

/** Higher powers are left to enclosures. */
const MOST_POWER = 12;

const balanceOf = (weights: readonly Rational[], exponents: readonly Term[]): Balance[] => {
  const { primitive } = Polynomial.sum(weights.map((c, i) => Polynomial.indeterminate(i).scale(c)));
  const parts = primitive.indeterminates.map(
    (i) => [primitive.derivative(i).constantTerm.toNumber(), exponents[i]] as const,
  );
  return parts.length > 0 && parts.every(([k]) => Math.abs(k) <= MOST_POWER) ? [parts] : [];
};

/** ln(a), as the laws would spread it over a's factors if all of them were positive. */
const spread = (ring: Ring, a: Term): Polynomial => {
  const p = ring.polynomial(a);
  if (p.isZero) return ring.polynomial(ln(a));
  const { content } = p;
  const size = content.equals(Rational.ONE) ? [] : [ring.polynomial(ln(rationalTerm(content)))];
  if (p.terms.size > 1)
    return Polynomial.sum([...size, ring.polynomial(ln(ring.term(p.primitive)))]);
  const ofAtom = (f: Term): Polynomial => {
    const [base, exponent] = f.args as readonly Term[];
    const name = f.kind === 'builtin' ? f.name : '';
    if (name === 'exp') return expanded(ring, base);
    if (name === 'inv') return spread(ring, base).neg();
    if (name === 'sqrt') return spread(ring, base).scale(HALF);
    return name === 'pow'
      ? spread(ring, base).mul(ring.polynomial(exponent))
      : ring.polynomial(ln(f));
  };
  const parts = powersOf(p.leading[0]).map(([i, n]) => ofAtom(ring.atoms[i]).scale(Rational.of(n)));
  return Polynomial.sum([...size, ...parts]);
};

const expanded = (ring: Ring, u: Term): Polynomial => {
  const p = ring.polynomial(u);
  const logarithms = ring.atomsOf(p).filter(isLogarithm);
  return p.substitute(
    new Map(logarithms.map((f) => [ring.indexOf(f), spread(ring, f.args[0] as Term)])),
  );
};

/** The sums of exponents that the laws make zero. */
export const vanishingBalances = (ring: Ring, exponents: readonly Term[]): Balance[] => {
  const columns = exponents.map((u) => expanded(ring, u));
  const monomials = [...new Set(columns.flatMap((p) => [...p.terms.keys()]))];
  const matrix = monomials.map((m) => columns.map((p) => p.coefficient(m)));
  return nullspace(matrix, columns.length).flatMap((weights) => balanceOf(weights, exponents));
};

/** The sum that a literal compares with zero, if it consists of logarithms and one other exponent at most. */
export const statedBalances = (
  ring: Ring,
  literal: Formula,
  exponents: readonly Term[],
): Balance[] => {
  const p = ring.constraint(literal)?.polynomial ?? Polynomial.ZERO;
  const logarithms = ring.atomsOf(p).filter(isLogarithm);
  const weights = logarithms.map((f) => p.derivative(ring.indexOf(f)).constantTerm);
  const rest = logarithms.reduce((q, f, i) => q.sub(ring.polynomial(f).scale(weights[i])), p);
  if (logarithms.length === 0 || rest.isZero) return balanceOf(weights, logarithms);
  return exponents.flatMap((u) => {
    const q = ring.polynomial(u);
    const ratio = q.isZero ? Rational.ZERO : rest.leading[1].div(q.leading[1]);
    return rest.equals(q.scale(ratio)) ? balanceOf([...weights, ratio], [...logarithms, u]) : [];
  });
};

/** With S=Σ k·u, and P and N the products of exp(u)^|k| for k>0 and k<0: S>=0 -> P>=N, and S>0 -> P>N. */
const favours = (store: LemmaStore, balance: Balance): Fact[] => {
  const side = (sign: number, t?: Term): Term[] =>
    balance.flatMap(([k, u]) =>
      Array<Term>(Math.max(0, sign * k)).fill(exp(t ? product([t, u]) : u)),
    );
  const total = sum(balance.map(([k, u]) => product([rationalTerm(Rational.of(k)), u])));
  const equation = (s: Term, t?: Term): Formula =>
    compare(product([exp(s), ...side(-1, t)]), '=', product(side(1, t)));
  const addition: Segment = {
    name: 'addition formula',
    cuts: (t) => [equation(product([t, total]), t)],
    goal: equation(total),
  };
  const tangent = aboveTangent(ZERO, total);
  const [p, n] = [1, -1].map((sign) => product(side(sign)));
  const positive = side(-1).map((f) => keepsSide(f, '>', ZERO));
  const [weak, strict] = (['>=', '>'] as const).map((relation) =>
    implies(compare(total, relation, ZERO), compare(p, relation, n)),
  );
  const theorem = and([weak, strict]);
  return store.from(theorem, [addition, tangent, ...positive], (laws) => {
    const unit = definitionOf(exp(ZERO)) as Fact;
    const ns = positive.map(({ goal }) => goal);
    const shared = {
      cone: [{ factors: [tangent.goal, ...ns] }],
      ideal: [
        [addition.goal, numeral(-1)],
        [unit.formula, product([n, sum([ONE, total])])],
      ] as const,
    };
    const [[atLeast, holds], [exceeds, holdsStrictly]] = [weak, strict].map(
      ({ args }) => args as readonly Formula[],
    );
    const lemmas = [
      unit,
      ...laws,
      nonNegative(holds, { ...shared, cone: [...shared.cone, { factors: [atLeast, ...ns] }] }),
      byWitness({
        ...shared,
        cone: [...shared.cone, { factors: [not(holdsStrictly)] }],
        strict: [exceeds, ...ns],
      }),
    ];
    const parts = [weak, strict].map((part) => infer(part, lemmas));
    return labelled('law of exponents', { fact: theorem }, infer(theorem, parts));
  });
};

export const balanceLaws = (store: LemmaStore, balance: Balance): Fact[] =>
  [balance, balance.map(([k, u]) => [-k, u] as const)].flatMap((signed) => favours(store, signed));
