/** The base axioms of differential equations. Each takes the ODE `x'=f & Q` as its program. */
import * as S from '@odecert/certificate';
import { and, box, compare, diamond, exists, forall, iff, implies } from '@odecert/certificate';
import type { Formula, Term, Variable } from '@odecert/certificate';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { lieDerivative, smoothOn } from '../lie-derivative';
import { normaliser } from '../normal-form';
import { isZero, subtract } from '../polynomial';
import { demand, provided, refuse } from '../refusal';
import { fresh } from '../static-semantics';
import { odeAxiom, restricted, type Axiom } from './axiom';

/** [x'=f & Q]Q */
export const DW: Axiom = odeAxiom({}, (system) => E.right(box(system, S.domainOf(system))));

/** [x'=f & Q]P <-> (Q -> P & [x'=f & Q]P) */
export const DX: Axiom = odeAxiom({ formulas: 1 }, (system, { formulas: [p] }) =>
  E.right(iff(box(system, p), implies(S.domainOf(system), and([p, box(system, p)])))),
);

/** [x'=f & Q](Q -> R) -> ([x'=f & R]P -> [x'=f & Q]P) */
export const DMP: Axiom = odeAxiom({ formulas: 2 }, (system, { formulas: [r, p] }) => {
  const refines = box(system, implies(S.domainOf(system), r));
  return E.right(implies(refines, implies(box(S.withDomain(system, r), p), box(system, p))));
});

/** [x'=f & Q]R -> ([x'=f & Q]P <-> [x'=f & Q & R]P) */
export const DC: Axiom = odeAxiom({ formulas: 2 }, (system, { formulas: [r, p] }) =>
  E.right(implies(box(system, r), iff(box(system, p), box(restricted(system, r), p)))),
);

/** The paper's B′: <x'=f & Q>\exists y P <-> \exists y <x'=f & Q>P, y not in the ODE or Q */
export const BARCAN: Axiom = odeAxiom(
  { variables: 1, formulas: 1 },
  (system, { variables: [y], formulas: [p] }, meter) =>
    provided([fresh([y], [system], meter)], () =>
      iff(diamond(system, exists(y, p)), exists(y, diamond(system, p))),
    ),
);

/**
 * [x'=f & Q]d≥0 -> ([x'=f & Q]e≽0 <-> (Q -> e≽0)), and the same with = for both relations.
 * The formula is e≽0, the term is d; e is smooth on Q, and d is L(e) as a polynomial.
 */
export const DI: Axiom = odeAxiom(
  { formulas: 1, terms: 1, opaque: 'any' },
  (system, { formulas: [p], terms: [d], opaque }, meter) => {
    if (p.kind !== 'compare' || p.args[1] !== S.ZERO || !['=', '>=', '>'].includes(p.name))
      return refuse('instance', p, ' is not e=0, e>=0 or e>0');
    const [e, q, normalise] = [p.args[0], S.domainOf(system), normaliser(opaque, meter)];
    const premise = box(system, compare(d, p.name === '=' ? '=' : '>=', S.ZERO));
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
      const [n, q] = [ys.length, S.domainOf(system)];
      if (n === 0 || terms.length !== n * (n + 1))
        return refuse('instance', 'the rule takes n>0 ghosts and n rows of n+1 terms');
      const entry = (i: number, j: number): Term => terms[i * (n + 1) + j];
      const rate = (i: number): Term =>
        S.sum([...ys.map((y, j) => S.product([entry(i, j), y])), entry(i, n)]);
      const checks = [fresh(ys, [system, p, ...terms], meter), smoothOn(system, q, terms, meter)];
      return provided(checks, () => {
        const ghosts = ys.map((y, i) => S.equation(y, rate(i)));
        const extended = S.ode([...S.equationsOf(system), ...ghosts], q);
        const ghosted = ys.reduceRight<Formula>((body, y) => quantify(y, body), box(extended, p));
        return iff(box(system, p), ghosted);
      });
    },
  );

export const DG_EXISTS: Axiom = ghost(exists);
export const DG_FORALL: Axiom = ghost(forall);

/** [x'=f & Q]P <-> [x'=g & Q]P. The terms are g, in the ODE's order, and equal f as polynomials. */
export const RHS: Axiom = odeAxiom(
  { terms: 'any', formulas: 1, opaque: 'any' },
  (system, { terms: gs, formulas: [p], opaque }, meter) => {
    const [fs, normalise] = [S.rightHandSides(system), normaliser(opaque, meter)];
    if (gs.length !== fs.length)
      return refuse('instance', 'the rule takes a term for each equation');
    const equal = (f: Term, g: Term): boolean =>
      isZero(subtract(normalise(f), normalise(g), meter));
    const equations = S.evolving(system).map((x, i) => S.equation(x, gs[i]));
    return provided(
      fs.map((f, i) => demand(equal(f, gs[i]), 'equal', f, ' is not equal to ', gs[i])),
      () => iff(box(system, p), box(S.ode(equations, S.domainOf(system)), p)),
    );
  },
);
