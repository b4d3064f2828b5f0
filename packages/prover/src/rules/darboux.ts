/** dI, and the lemma "Darboux (in)equalities are differential ghosts". */
import {
  and,
  box,
  compare,
  minus,
  negate,
  not,
  numeral,
  ONE,
  power,
  product,
  sum,
  ZERO,
  type Comparison,
  type Formula,
  type Ode,
  type Term,
  type Variable,
} from '@odecert/certificate';
import { DI, withGhost, type Ghost } from '../proof/axioms';
import { assume, cut, infer, labelled, type Fact } from '../proof/fact';
import { freshVariables } from '../proof/variables';
import { differentialCut, weaken } from './domains';
import { dropGhost } from './ghosts';
import { under } from './modalities';
import { divideBy, multiplyBy, witnessed, zeroIsZero } from './signs';

/**
 * dI: [x'=f & Q]e⋈0 assuming e⋈0, from a proof of L(e)>=0, or of L(e)=0 for an equation.
 * Here and below, a premise may assume Q and constants.
 */
export const differentialInvariant = (
  system: Ode,
  invariant: Comparison,
  premise: Fact,
  opaque: readonly Term[] = [],
): Fact => {
  const derivative = (premise.formula as Comparison).args[0];
  const axiom = DI(system, invariant, derivative, opaque);
  return infer(box(system, invariant), [weaken(system, premise), axiom, assume(invariant)]);
};

/** The invariant e⋈0, the derivative L(e), and the cofactor g. */
export interface Darboux {
  readonly invariant: Comparison;
  readonly derivative: Term;
  readonly cofactor: Term;
  readonly opaque?: readonly Term[];
}

/** L(e)-g*e>=0 for an inequality, and L(e)-g*e=0 otherwise. */
export const darbouxPremise = ({ invariant, derivative, cofactor }: Darboux): Comparison =>
  compare(
    minus(derivative, product([cofactor, invariant.args[0]])),
    invariant.name.startsWith('>') ? '>=' : '=',
    ZERO,
  );

/** [x'=f, y'=-g*y & Q]y>0 assuming y=1, because y*z²=1 along z'=g/2*z. */
export const staysPositive = (
  system: Ode,
  [y, z]: readonly [Variable, Variable],
  g: Term,
  opaque: readonly Term[] = [],
): Fact => {
  const ghost: Ghost = { y: z, a: product([numeral(1, 2n), g]), b: ZERO };
  const e = minus(product([y, power(z, 2)]), ONE);
  const [unit, positive] = [compare(e, '=', ZERO), compare(y, '>', ZERO)];
  const [yIsOne, zIsOne] = [compare(y, '=', ONE), compare(z, '=', ONE)];
  const initially = witnessed(unit, [assume(yIsOne), assume(zIsOne)], {
    strict: [not(unit)],
    ideal: [
      [yIsOne, negate(product([e, power(z, 2)]))],
      [zIsOne, negate(product([e, sum([z, ONE])]))],
    ],
  });
  const larger = withGhost(system, ghost);
  const always = cut(differentialInvariant(larger, unit, zeroIsZero(), opaque), [initially]);
  const sign = witnessed(positive, [assume(unit)], {
    ideal: [[unit, ONE]],
    cone: [{ factors: [not(positive)], base: z }],
  });
  return dropGhost(system, ghost, ONE, under(larger, [always], sign));
};

/** dbx and dbx≽: [x'=f & Q]e⋈0 assuming e⋈0, for =, >= and >. With y'=-g*y, y*e never falls. */
const darbouxByGhosts = (system: Ode, darboux: Darboux, premise: Fact): Fact => {
  const { invariant, cofactor, opaque = [] } = darboux;
  const [y, z] = freshVariables(['y', 'z'], [system, premise.formula, and(premise.given)]);
  const scale: Ghost = { y, a: negate(cofactor), b: ZERO };
  const larger = withGhost(system, scale);

  const [positive, one] = [assume(compare(y, '>', ZERO)), compare(y, '=', ONE)];
  const positiveAtFirst = witnessed(positive.formula, [assume(one)], {
    ideal: [[one, ONE]],
    cone: [{ factors: [not(positive.formula)] }],
  });
  const initially = multiplyBy(positiveAtFirst, assume(invariant));
  const scaled = initially.formula as Comparison;
  const staying = staysPositive(larger, [y, z], cofactor, opaque);
  const always = differentialCut(larger, [staying], (restriction) =>
    differentialInvariant(restriction, scaled, multiplyBy(positive, premise), opaque),
  );
  const unscaled = under(
    larger,
    [staying, cut(always, [initially])],
    divideBy(positive, assume(scaled)),
  );
  const notes = {
    invariant,
    cofactor,
    ghosts: `${y.name}'=-g*${y.name} and ${z.name}'=g/2*${z.name}, where g is the cofactor`,
    'initial values': `${y.name}=1 and ${z.name}=1`,
  };
  return labelled('dbx', notes, dropGhost(system, scale, ONE, unscaled));
};

/** e!=0 is e²>0, which has twice the cofactor. */
const darbouxDisequation = (system: Ode, darboux: Darboux, premise: Fact): Fact => {
  const { invariant, derivative, cofactor } = darboux;
  const [e, two] = [invariant.args[0], numeral(2)];
  const positive = compare(power(e, 2), '>', ZERO);
  const squared: Darboux = {
    invariant: positive,
    derivative: product([two, e, derivative]),
    cofactor: product([two, cofactor]),
  };
  const goal = darbouxPremise(squared);
  const doubled = witnessed(goal, [premise], {
    strict: [not(goal)],
    ideal: [[premise.formula, product([two, e])]],
  });
  const start = witnessed(positive, [assume(invariant)], {
    strict: [invariant],
    cone: [{ factors: [not(positive)] }],
  });
  const zero: Formula = not(invariant);
  const end = witnessed(invariant, [assume(positive)], {
    strict: [positive],
    ideal: [[zero, negate(e)]],
  });
  return under(system, [cut(darbouxByGhosts(system, squared, doubled), [start])], end);
};

/** [x'=f & Q]e⋈0 assuming e⋈0, from a proof of `darbouxPremise`. */
export const darbouxRule = (system: Ode, darboux: Darboux, premise: Fact): Fact =>
  darboux.invariant.name === '!='
    ? darbouxDisequation(system, darboux, premise)
    : darbouxByGhosts(system, darboux, premise);
