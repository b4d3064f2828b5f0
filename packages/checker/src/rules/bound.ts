/** Real arithmetic by intervals: polynomials that are small on a box. */
import * as S from '@odecert/certificate';
import type { Comparison, Formula, Term } from '@odecert/certificate';
import { encloser, mass } from '../enclosure';
import { build } from '../meter';
import { normaliser } from '../normal-form';
import { demand, provided, refuse } from '../refusal';
import { axiom, type Axiom } from './axiom';

/** 1-e²≥0 */
const withinOne = (e: Term): Formula => S.compare(S.minus(S.ONE, S.power(e, 2)), '>=', S.ZERO);

const isEquation = (p: Formula): p is Comparison => p.name === '=';

/**
 * 1-a₁²≥0 & … & b₁=c₁ & … -> 1-e₁²≥0 & …, for the opaque terms a and the equations b=c. The terms are a
 * share and then the e. With each b read as its c, each e has only atoms a, and a mass of at most 1.
 */
export const BOUND: Axiom = axiom(
  { terms: 'any', formulas: 'any', opaque: 'any' },
  ({ terms: [share, ...es], formulas, opaque }, meter) => {
    if (share?.kind !== 'number') return refuse('instance', 'the first term is not a number');
    if (!formulas.every(isEquation)) return refuse('hypothesis', 'a formula is not an equation');
    // The bound on an atom has four nodes.
    build(4 * opaque.length, meter);
    const { enclose, unbounded } = encloser(opaque, formulas, normaliser([], meter)(share), meter);
    const isSmall = (e: Term): boolean => mass(enclose(e), meter) <= enclose(e).denominator;
    const small = es.map((e) => demand(isSmall(e), 'bound', e, ' may be beyond -1 or 1'));
    const known = demand(unbounded.length === 0, 'bound', unbounded[0], ' has no bound');
    const given = S.and([...opaque.map(withinOne), ...formulas]);
    return provided([known, ...small], () => S.implies(given, S.and(es.map(withinOne))));
  },
);
