/** Weakening, cutting and refining the domain of an ODE. */
import {
  and,
  box,
  diamond,
  domainOf,
  implies,
  not,
  withDomain,
  type Formula,
  type Ode,
} from '@odecert/certificate';
import { DC, DIAMOND, DMP, DW, DX, restricted, UNIQ } from '../proof/axioms';
import { assume, infer, type Fact } from '../proof/fact';
import { postOf, programOf, provides, under } from './modalities';

export const systemOf = (fact: Fact): Ode => programOf(fact) as Ode;

/** dW: [x'=f & Q]P from a proof of P that assumes Q and constants. */
export const weaken = (system: Ode, body: Fact): Fact => under(system, [DW(system)], body);

/** The conjunction of the postconditions of boxes. */
export const together = (system: Ode, boxes: readonly Fact[]): Fact => {
  const posts = boxes.map(postOf);
  return under(system, boxes, infer(and(posts), posts.map(assume)));
};

/** dC: [x'=f & Q]P, from facts [x'=f & Q]C and a proof of P along the ODE restricted to them. */
export const differentialCut = (
  system: Ode,
  cuts: readonly Fact[],
  prove: (restriction: Ode) => Fact,
): Fact => {
  if (cuts.length === 0) return prove(system);
  const all = together(system, cuts);
  const inner = prove(restricted(system, postOf(all)));
  return infer(box(system, postOf(inner)), [all, inner, DC(system, postOf(all), postOf(inner))]);
};

/** DX: a proof of [x'=f & Q]P may assume Q at the start. What `known` holds stays an assumption. */
export const enterDomain = (fact: Fact, known: readonly Formula[] = []): Fact => {
  const entered = provides(domainOf(systemOf(fact))).filter((p) => !known.includes(p));
  return fact.given.some((p) => entered.includes(p))
    ? infer(fact.formula, [fact, DX(systemOf(fact), postOf(fact))], entered)
    : fact;
};

/** [x'=f & Q]P, from [x'=f & Q]R and [x'=f & R]P. */
export const refineBox = (stays: Fact, holds: Fact): Fact => {
  const [system, r, p] = [systemOf(stays), postOf(stays), postOf(holds)];
  const refinement = under(system, [stays], infer(implies(domainOf(system), r), [assume(r)]));
  return infer(box(system, p), [refinement, holds, DMP(system, r, p)]);
};

/** DR⟨·⟩: <x'=f & Q>P, from <x'=f & R>P and [x'=f & R]Q. */
export const refineDiamond = (reach: Fact, stays: Fact): Fact => {
  const [system, p] = [systemOf(reach), postOf(reach)];
  const target = withDomain(system, postOf(stays));
  const never = assume(box(target, not(p)));
  const facts = [reach, refineBox(stays, never), DIAMOND(system, p), DIAMOND(target, p)];
  return infer(diamond(target, p), facts, [never.formula]);
};

/** dRW⟨·⟩: <x'=f & Q>P, from <x'=f & R>P and a proof of Q that assumes R and constants. */
export const widenDomain = (reach: Fact, body: Fact): Fact =>
  body.formula === domainOf(systemOf(reach))
    ? reach
    : refineDiamond(reach, weaken(systemOf(reach), body));

/** Uniq: <x'=f & Q & R>P, from <x'=f & Q>P and <x'=f & R>P. */
export const intersect = (first: Fact, second: Fact): Fact => {
  const [system, r, p] = [systemOf(first), domainOf(systemOf(second)), postOf(first)];
  return infer(diamond(restricted(system, r), p), [first, second, UNIQ(system, r, p)]);
};

/** Q, from <x'=f & Q>P. */
export const startsInDomain = (reach: Fact): Fact => {
  const [system, p] = [systemOf(reach), postOf(reach)];
  return infer(domainOf(system), [reach, DIAMOND(system, p), DX(system, not(p))]);
};
