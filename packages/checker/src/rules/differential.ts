/** The base axioms of differential equations. Each takes the ODE `x'=f & Q` as its program. */
import {
  and,
  box,
  compare,
  diamond,
  domainOf,
  equation,
  equationsOf,
  evolving,
  exists,
  forall,
  iff,
  implies,
  ode,
  product,
  rightHandSides,
  sum,
  withDomain,
  ZERO,
  type Formula,
  type Term,
  type Variable,
} from '@odecert/certificate';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { lieDerivative, smoothOn } from '../lie-derivative';
import { normaliser } from '../normal-form';
import { isZero, subtract } from '../polynomial';
import { demand, provided, refuse } from '../refusal';
import { fresh } from '../static-semantics';
import { odeAxiom, type Axiom } from './axiom';

/** DW: [x'=f & Q]Q */
export const weakening: Axiom = odeAxiom({}, (system) => E.right(box(system, domainOf(system))));

/** DX: [x'=f & Q]P <-> (Q -> P & [x'=f & Q]P) */
export const skip: Axiom = odeAxiom({ formulas: 1 }, (system, { formulas: [p] }) =>
  E.right(iff(box(system, p), implies(domainOf(system), and([p, box(system, p)])))),
);

/** DMP: [x'=f & Q](Q -> R) -> ([x'=f & R]P -> [x'=f & Q]P) */
export const modusPonens: Axiom = odeAxiom({ formulas: 2 }, (system, { formulas: [r, p] }) =>
  E.right(
    implies(
      box(system, implies(domainOf(system), r)),
      implies(box(withDomain(system, r), p), box(system, p)),
    ),
  ),
);

/** DC: [x'=f & Q]R -> ([x'=f & Q]P <-> [x'=f & Q & R]P) */
export const cut: Axiom = odeAxiom({ formulas: 2 }, (system, { formulas: [r, p] }) =>
  E.right(
    implies(
      box(system, r),
      iff(box(system, p), box(withDomain(system, and([domainOf(system), r])), p)),
    ),
  ),
);

/** BARCAN, the paper's B′: <x'=f & Q>\exists y P <-> \exists y <x'=f & Q>P, y not in the ODE or Q */
export const barcan: Axiom = odeAxiom(
  { variables: 1, formulas: 1 },
  (system, { variables: [y], formulas: [p] }, meter) =>
    provided([fresh([y], [system], meter)], () =>
      iff(diamond(system, exists(y, p)), exists(y, diamond(system, p))),
    ),
);

/**
 * DI: [x'=f & Q]d≥0 -> ([x'=f & Q]e≽0 <-> (Q -> e≽0)), and the same with = for both relations.
 * The formula is e≽0, the term is d; e is smooth on Q, and d is L(e) as a polynomial.
 */
export const invariant: Axiom = odeAxiom(
  { formulas: 1, terms: 1, opaque: 'any' },
  (system, { formulas: [p], terms: [d], opaque }, meter) => {
    if (p.kind !== 'compare' || p.args[1] !== ZERO || !['=', '>=', '>'].includes(p.name))
      return refuse('instance', p, ' is not e=0, e>=0 or e>0');
    const [e, q, normalise] = [p.args[0], domainOf(system), normaliser(opaque, meter)];
    const premise = box(system, compare(d, p.name === '=' ? '=' : '>=', ZERO));
    return pipe(
      smoothOn(system, q, [e], meter),
      E.map(() => subtract(lieDerivative(system, e, normalise, meter), normalise(d), meter)),
      E.chain((gap) => demand(isZero(gap), 'derivative', d, ' is not the Lie derivative of ', e)),
      E.map(() => implies(premise, iff(box(system, p), implies(q, p)))),
    );
  },
);

/**
 * DG: [x'=f & Q]P <-> \exists y [x'=f, y'=A*y+b & Q]P, and the same with \forall.
 * For n ghosts, the terms are n rows Aᵢ₁ … Aᵢₙ bᵢ. The ghosts are distinct and occur nowhere else;
 * A and b are smooth on Q.
 */
const ghost = (quantify: (y: Variable, p: Formula) => Formula): Axiom =>
  odeAxiom(
    { variables: 'any', terms: 'any', formulas: 1 },
    (system, { variables: ys, terms, formulas: [p] }, meter) => {
      const [n, q] = [ys.length, domainOf(system)];
      if (n === 0 || terms.length !== n * (n + 1))
        return refuse('instance', 'the rule takes n>0 ghosts and n rows of n+1 terms');
      const entry = (i: number, j: number): Term => terms[i * (n + 1) + j];
      const rate = (i: number): Term =>
        sum([...ys.map((y, j) => product([entry(i, j), y])), entry(i, n)]);
      const checks = [fresh(ys, [system, p, ...terms], meter), smoothOn(system, q, terms, meter)];
      return provided(checks, () => {
        const extended = ode(
          [...equationsOf(system), ...ys.map((y, i) => equation(y, rate(i)))],
          q,
        );
        const ghosted = ys.reduceRight<Formula>((body, y) => quantify(y, body), box(extended, p));
        return iff(box(system, p), ghosted);
      });
    },
  );

export const ghostExists: Axiom = ghost(exists);
export const ghostForall: Axiom = ghost(forall);

/** RHS: [x'=f & Q]P <-> [x'=g & Q]P. The terms are g, in the ODE's order, and equal f as polynomials. */
export const rightHandSide: Axiom = odeAxiom(
  { terms: 'any', formulas: 1, opaque: 'any' },
  (system, { terms: gs, formulas: [p], opaque }, meter) => {
    const [fs, normalise] = [rightHandSides(system), normaliser(opaque, meter)];
    if (gs.length !== fs.length)
      return refuse('instance', 'the rule takes a term for each equation');
    const equal = (f: Term, g: Term): boolean =>
      isZero(subtract(normalise(f), normalise(g), meter));
    const equations = evolving(system).map((x, i) => equation(x, gs[i]));
    return provided(
      fs.map((f, i) => demand(equal(f, gs[i]), 'equal', f, ' is not equal to ', gs[i])),
      () => iff(box(system, p), box(ode(equations, domainOf(system)), p)),
    );
  },
);
