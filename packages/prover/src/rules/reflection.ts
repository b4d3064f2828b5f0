/** rfl: no run leads from A to !B when no run of the reversed ODE leads from !B to A. */
import {
  and,
  box,
  compare,
  evolving,
  implies,
  minus,
  not,
  type Arrow,
  type Comparison,
  type Formula,
  type Ode,
  type Variable,
} from '@odecert/certificate';
import { allEqual, DADJ, DIAMOND } from '../proof/axioms';
import { assume, cut, infer, labelled, type Fact } from '../proof/fact';
import { freshCopies, swap } from '../proof/variables';
import { forallInside } from './barcan';
import { systemOf } from './domains';
import { postOf, provides, under } from './modalities';
import { generalise, letValue, specialise } from './quantifiers';
import { boundRenaming, leibnizChain, swapped } from './renaming';
import { witnessed } from './signs';

/** [x'=f]P from [x'=f](x=z -> P), for a z that is free nowhere else: some z is the final x. */
const anyFinalValue = (fact: Fact): Fact => {
  const [system, pinned] = [systemOf(fact), postOf(fact) as Arrow];
  const [equation, p] = pinned.args as [Comparison, Formula];
  const [x, z] = equation.args as [Variable, Variable];
  const named = compare(z, '=', x);
  const flipped = witnessed(equation, [assume(named)], {
    strict: [not(equation)],
    ideal: [[named, minus(x, z)]],
  });
  const forEach = forallInside(generalise(z, fact));
  const instance = infer(p, [specialise(assume(postOf(forEach)), 1), flipped]);
  return under(system, [forEach], letValue(z, x, instance));
};

/** [x'=f & Q]B assuming A, from a proof of [x'=-f & Q]!A that assumes !B and constants. */
export const reflect = (system: Ode, a: Formula, b: Formula, backward: Fact): Fact => {
  const xs = evolving(system);
  const zs = freshCopies(xs, [backward.formula, b, and(backward.given)]);
  const [atEnd, atStart] = [allEqual(xs, zs), allEqual(zs, xs)];
  const [aAtZ, bAtZ] = [swap(a, xs, zs), swap(b, xs, zs)];

  const premise = infer(implies(not(b), backward.formula), [backward], provides(not(b)));
  const restored = premise.given
    .filter((p) => swap(p, xs, zs) !== p)
    .map((p) => boundRenaming(p, xs, zs));
  const renamed = cut(swapped(premise, xs, zs), restored);
  const mirror = swap(systemOf(backward), xs, zs);
  const avoidsA = infer(box(mirror, not(aAtZ)), [renamed, assume(not(bAtZ))]);
  const elsewhere = infer(not(atStart), [assume(not(aAtZ)), assume(a), ...leibnizChain(a, zs, xs)]);
  const unreachable = infer(box(system, not(atEnd)), [
    under(mirror, [avoidsA], elsewhere),
    DIAMOND(mirror, atStart),
    DADJ(system, zs),
    DIAMOND(system, atEnd),
  ]);

  const pinned = xs.reduce<Formula>((rest, x, i) => implies(compare(x, '=', zs[i]), rest), b);
  const cases = [
    under(system, [unreachable], infer(pinned, [assume(not(atEnd))])),
    under(system, [], infer(pinned, [assume(bAtZ), ...leibnizChain(bAtZ, xs, zs)])),
  ];
  const everyEnd = infer(box(system, pinned), cases, [bAtZ, not(bAtZ)]);
  return labelled('rfl', {}, xs.reduce(anyFinalValue, everyEnd));
};
