/** A polynomial in atoms between -1 and 1 is at most the sum of its coefficients' sizes, as squares. */
import { compare, negate, not, ONE, sum, ZERO, type Term } from '@odecert/certificate';
import { exponentIn, exponentsOf, type Monomial } from '../algebra/monomial';
import type { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import type { Fact } from '../proof/fact';
import { parameterMonomial, type Atom, type Frame, type Part } from './quantity';
import { byIdentity, inUnitBall, productOf, raised, type Square } from './witnesses';

/** Squares, and the facts that are their factors. */
export interface Cone {
  readonly squares: readonly Square[];
  readonly facts: readonly Fact[];
}

export const joined = (cones: readonly Cone[]): Cone => ({
  squares: cones.flatMap(({ squares }) => squares),
  facts: [...new Set(cones.flatMap(({ facts }) => facts))],
});

const HALF = Rational.of(1, 2);

const offset = (q: Term, sign: number, e: Term): Term => sum([q, sign > 0 ? e : negate(e)]);

/** weight·(1-Πa²) = Σₖ weight·(a₁…aₖ₋₁)²·(1-aₖ²) */
const belowOne = (atoms: readonly Atom[], weight: Rational): Cone => ({
  squares: atoms.map((atom, k) => ({
    weight,
    base: productOf(atoms.slice(0, k).map(({ term }) => term())),
    factor: inUnitBall([atom.term()]),
  })),
  facts: atoms.map(({ bounded }) => bounded()),
});

/** 1±m>=0 for a monomial in the parameters, since 2·(1±m) = (1±m)² + (1-m²). */
const monomialBound = (frame: Frame, m: Monomial, sign: number): Fact => {
  const e = offset(ONE, sign, parameterMonomial(frame, m));
  let fact = frame.lemmas.get(e);
  if (fact === undefined) {
    const atoms = exponentsOf(m)
      .slice(1)
      .flatMap((count, i) => Array<Atom>(count).fill(frame.parameters[i]));
    const [goal, { squares, facts }] = [compare(e, '>=', ZERO), belowOne(atoms, Rational.ONE)];
    fact = byIdentity(goal, facts, {
      weight: Rational.of(2),
      strict: not(goal),
      squares: [{ weight: Rational.ONE, base: e }, ...squares],
    });
    frame.lemmas.set(e, fact);
  }
  return fact;
};

export interface Domination extends Cone {
  /** w, the sum of the sizes of the coefficients. */
  readonly mass: Rational;
}

/**
 * w·(q²+n²) - 2·q·n·p, for the part n·p. A term c·n·sᵃ·m with k=n·sᵃ takes the square (q∓k)² if m=1,
 * and else (q∓k)²·(1+m) and (q±k)²·(1-m). So only the monomials m in the parameters need lemmas.
 */
export const dominatedPart = (frame: Frame, q: Term, part: Part<Polynomial>): Domination => {
  const { noise, coefficient: p } = part;
  const [squares, facts]: [Square[], Set<Fact>] = [[], new Set()];
  const [degree, n] = [p.degreeIn(0), noise.map(({ term }) => term())];
  const s = degree > 0 ? (frame.time as Atom).term() : ONE;
  const ks = Array.from({ length: degree + 1 }, (_, a) => productOf([...n, raised(s, a)]));
  const masses = ks.map(() => Rational.ZERO);
  for (const [m, c] of p.terms) {
    const [a, weight] = [exponentIn(m, 0), c.abs()];
    masses[a] = masses[a].add(weight);
    if (m.length <= 1) squares.push({ weight, base: offset(q, -c.sign, ks[a]) });
    else
      for (const sign of [1, -1]) {
        const bound = monomialBound(frame, m, sign);
        facts.add(bound);
        const base = offset(q, -sign * c.sign, ks[a]);
        squares.push({ weight: weight.mul(HALF), base, factor: bound.formula });
      }
  }
  // n²·(1-s²ᵃ) = (1-s²)·Σ (n·sⁱ)² for i<a
  let mass = masses[degree];
  for (let a = degree - 1; a >= 0; mass = mass.add(masses[a--]))
    squares.push({ weight: mass, base: ks[a], factor: inUnitBall([s]) });
  if (degree > 0) facts.add((frame.time as Atom).bounded());
  return { squares, facts: [...facts], mass };
};

/** w·(q²+1) - 2·q·Σ parts */
export const dominated = (
  frame: Frame,
  q: Term,
  parts: readonly Part<Polynomial>[],
): Domination => {
  const present = parts.filter(({ coefficient }) => !coefficient.isZero);
  const each = present.map((part) => dominatedPart(frame, q, part));
  return {
    ...joined([...each, ...each.map(({ mass }, i) => belowOne(present[i].noise, mass))]),
    mass: each.reduce((all, { mass }) => all.add(mass), Rational.ZERO),
  };
};
