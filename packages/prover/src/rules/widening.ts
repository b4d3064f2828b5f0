/**
 * A conjunction of eᵢ>=0 is invariant if, for each ε>0, that of y*eᵢ+ε>0 is, along a ghost y'=-g*y.
 * With a large g, solutions cross these wider faces inwards, even where they only touch the given ones.
 */
import {
  and,
  box,
  compare,
  forall,
  implies,
  negate,
  not,
  ONE,
  product,
  sum,
  ZERO,
  type Formula,
  type Ode,
  type Term,
  type Variable,
} from '@odecert/certificate';
import type { Arithmetic } from '../arithmetic/arithmetic';
import { withGhost, type Ghost } from '../proof/axioms';
import { assume, cut, infer, labelled, type Fact } from '../proof/fact';
import { freshVariables } from '../proof/variables';
import { forallInside } from './barcan';
import { staysPositive } from './darboux';
import { differentialCut } from './domains';
import { dropGhost } from './ghosts';
import { under } from './modalities';
import { generalise, letValue, specialise } from './quantifiers';
import { signForm } from './signs';

export interface Widening {
  /** Comparisons with >= or <=. */
  readonly faces: readonly Formula[];
  readonly cofactor: Term;
  readonly ghost: Ghost;
  readonly margin: Variable;
  readonly wider: readonly Formula[];
}

const scaled = (y: Variable, face: Formula): Term => product([y, signForm(face).args[0]]);

export const widening = (
  faces: readonly Formula[],
  cofactor: Term,
  avoid: readonly (Formula | Ode)[],
): Widening => {
  const [y, margin] = freshVariables(['y', 'eps'], [...faces, ...avoid]);
  const wider = faces.map((face) => compare(sum([scaled(y, face), margin]), '>', ZERO));
  return { faces, cofactor, ghost: { y, a: negate(cofactor), b: ZERO }, margin, wider };
};

/**
 * [x'=f & Q] of the faces, assuming them. `invariance` gives the box of the wider ones, for the ODE
 * with the ghost and y>0 in its domain, assuming them and ε>0.
 */
export const widenedInvariant = (
  arithmetic: Arithmetic,
  system: Ode,
  { faces, cofactor, ghost, margin, wider }: Widening,
  invariance: (restriction: Ode) => Fact,
): Fact => {
  const { y } = ghost;
  const [larger, isWider] = [withGhost(system, ghost), compare(margin, '>', ZERO)];
  const [z] = freshVariables(['z'], [larger, ...wider]);
  const staying = staysPositive(larger, [y, z], cofactor);
  const starts = wider.map((p, i) =>
    arithmetic.derive(p, [faces[i], isWider, compare(y, '=', ONE)].map(assume)),
  );
  const always = cut(differentialCut(larger, [staying], invariance), [
    ...starts,
    infer(and(wider), starts),
  ]);

  const conditional = implies(isWider, and(wider));
  const byCases = [
    under(larger, [always], infer(conditional, [assume(and(wider))])),
    under(larger, [], infer(conditional, [assume(not(isWider))])),
  ];
  const discharged = [isWider, not(isWider)].map((p, i) =>
    infer(implies(p, box(larger, conditional)), [byCases[i]], [p]),
  );
  const forEach = forallInside(generalise(margin, infer(box(larger, conditional), discharged)));

  const instance = specialise(assume(forall(margin, conditional)), 1);
  const ends = faces.map((face, i) => {
    const gap = negate(scaled(y, face));
    const own = infer(implies(isWider, wider[i]), [instance]);
    const known = [compare(y, '>', ZERO), compare(margin, '=', gap)].map(assume);
    return letValue(margin, gap, arithmetic.derive(face, [own, ...known]));
  });
  const fact = dropGhost(
    system,
    ghost,
    ONE,
    under(larger, [staying, forEach], infer(and(faces), ends)),
  );
  return labelled('widening', { invariant: and(faces), cofactor }, fact);
};
