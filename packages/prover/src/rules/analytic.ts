/** DRI and DRI&: that equations hold along an ODE is equivalent to arithmetic. */
import {
  and,
  box,
  diamond,
  domainOf,
  iff,
  implies,
  not,
  or,
  TRUE,
  ZERO,
  type Formula,
} from '@odecert/certificate';
import type { Constraint } from '../algebra/constraint';
import type { Fuel } from '../fuel/fuel';
import type { Polynomial } from '../algebra/polynomial';
import { differentialRadical, type Radical } from '../algebra/radical';
import type { Arithmetic } from '../arithmetic/arithmetic';
import { failed } from '../arithmetic/failure';
import { applicationsIn } from '../arithmetic/lemmas';
import { DIAMOND, DX } from '../proof/axioms';
import { assume, cut, infer, labelled, type Fact } from '../proof/fact';
import { conjuncts, isPlain } from '../proof/formulas';
import { enterDomain } from './domains';
import { bothWays } from './duals';
import { entersAtOnce, entryCondition } from './escape';
import type { Field } from './field';
import { dropGhost } from './ghosts';
import { localProgress } from './local-progress';
import { under } from './modalities';
import { exclusive, leaveMoment, momentOf, pinned } from './moment';
import { Progress } from './progress-formula';
import { radicalInvariant, vanishing } from './vectorial-darboux';

/** A formula without modalities, and the proof that it is equivalent to one with them. */
export interface Equivalent {
  readonly condition: Formula;
  readonly derive: () => Fact;
}

/** No rank is sought beyond this, as the Lie derivatives would be too large to certify. */
export const HIGHEST_RANK = 12;

/** The equations that hold everywhere between the Noetherian functions along an ODE. */
export const identitiesAlong = (arithmetic: Arithmetic, field: Field, p: Formula): Fact[] =>
  arithmetic.functions.identities(applicationsIn(arithmetic.ring, [field.system, p]));

/** Progress formulas up to the ranks, which makes them exact. */
export const exactProgress = (
  arithmetic: Arithmetic,
  field: Field,
  p: Formula,
  fuel: Fuel,
): Progress =>
  new Progress(field, {
    order: HIGHEST_RANK,
    ranks: true,
    identities: identitiesAlong(arithmetic, field, p),
    fuel,
  });

/** The polynomials of a conjunction of equations. */
const equationsIn = (arithmetic: Arithmetic, p: Formula): Polynomial[] | undefined => {
  const constraints = conjuncts(p).map((literal) => arithmetic.ring.constraint(literal));
  return constraints.length > 0 && constraints.every((c): c is Constraint => c?.sign === '=')
    ? constraints.map(({ polynomial }) => polynomial)
    : undefined;
};

/** [x'=f & Q]P, assuming P and that the solution leaves Q at once. */
const stuck = (arithmetic: Arithmetic, progress: Progress, p: Formula): Fact => {
  const moment = momentOf(arithmetic.ring, progress.field.system, [p]);
  const { system, here, ghost } = moment;
  const leaves = localProgress(arithmetic, moment, progress, not(domainOf(system)));
  const moves = assume(diamond(system, not(here)));
  const cannot = exclusive(moment, not(moves.formula), moves, leaves);
  const still = infer(box(system, not(not(here))), [cannot, DIAMOND(system, not(here))]);
  const { atStart, constant } = pinned(moment, p);
  const always = cut(under(system, [still], infer(p, [assume(not(not(here))), atStart])), [
    constant,
  ]);
  const clocked = leaveMoment(moment, always);
  return ghost ? dropGhost(progress.field.system, ghost, ZERO, clocked) : clocked;
};

/**
 * DRI&: [x'=f & Q]e=0 <-> (Q -> e=0 & (○Q -> all Lie derivatives of e vanish)), with Q's progress
 * formula for ○Q. For an open Q this is DRI: Q -> all Lie derivatives of e vanish.
 */
export const analyticEquivalent = (
  arithmetic: Arithmetic,
  field: Field,
  p: Formula,
  fuel: Fuel,
): (Equivalent & { readonly radical: Radical }) | undefined => {
  const { ring } = arithmetic;
  const { system } = field;
  const [q, seeds] = [domainOf(system), equationsIn(arithmetic, p)];
  if (seeds === undefined || !field.hasSmoothRates || !isPlain(q)) return undefined;
  const isSmooth = (d: Polynomial): boolean =>
    ring.atomsOf(d).every((atom) => field.isSmooth(atom));
  const identities = identitiesAlong(arithmetic, field, p);
  const radical = seeds.every(isSmooth)
    ? differentialRadical(seeds, (e) => field.lie(e), {
        equations: arithmetic
          .constraints(identities.map(({ formula }) => formula))
          .map((c) => c.polynomial),
        admits: (d, count) => isSmooth(d) && count < seeds.length + HIGHEST_RANK,
        fuel,
      })
    : undefined;
  if (radical === undefined) return undefined;

  const upTo = (order: number): Progress =>
    new Progress(field, { order, ranks: false, identities, fuel });
  const isOpen = !failed(arithmetic.prove([q], upTo(0).formula(q), { effort: 0, fuel }));
  const exact = exactProgress(arithmetic, field, p, fuel);
  if (!isOpen && ![q, not(q), not(p)].every((r) => exact.isExact(r))) return undefined;
  const zeros = and(vanishing(ring, radical));
  const inside = isOpen ? zeros : and([p, implies(exact.formula(q), zeros)]);
  const condition = q === TRUE ? inside : implies(q, inside);

  const sufficient = (): Fact => {
    const invariant = radicalInvariant(ring, system, radical, identities);
    const cases = [under(system, [invariant], arithmetic.derive(p, [assume(zeros)]))];
    if (!isOpen)
      cases.push(
        stuck(arithmetic, exact, p),
        arithmetic.derive(or([exact.formula(q), exact.formula(not(q))]), []),
      );
    const discharged = cases
      .flatMap(({ given }) => given)
      .filter((r) => r !== condition && r !== q);
    return enterDomain(
      infer(box(system, p), [...cases, assume(condition), assume(q)], discharged),
      [condition],
    );
  };
  const necessary = (): Fact => {
    const progress = isOpen ? upTo(radical.polynomials.length - seeds.length) : exact;
    const always = assume(box(system, p));
    const twice = under(system, [always], infer(not(not(p)), [assume(p)]));
    const entry = entryCondition(progress, not(p));
    const escape = entersAtOnce(arithmetic, progress, not(p));
    const noEscape = infer(not(entry), [escape, twice, DIAMOND(system, not(p))], escape.given);
    return arithmetic.derive(condition, [noEscape, infer(implies(q, p), [always, DX(system, p)])]);
  };
  const derive = (): Fact => {
    const fact = infer(iff(box(system, p), condition), [bothWays(sufficient(), necessary())]);
    return labelled(isOpen ? 'DRI' : 'DRI&', { equations: p, condition }, fact);
  };
  return { condition, derive, radical };
};
