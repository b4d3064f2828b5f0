/** B′ for boxes. */
import {
  box,
  diamond,
  exists,
  FALSE,
  forall,
  not,
  type Modal,
  type Ode,
  type Quantified,
} from '@odecert/certificate';
import { BARCAN } from '../proof/axioms';
import { assume, cut, infer, type Fact } from '../proof/fact';
import { duality } from './duals';
import { underDiamond } from './modalities';
import { existsElim, specialise } from './quantifiers';

/** [x'=f & Q]\forall y P from \forall y [x'=f & Q]P, where y is not in the ODE or Q. */
export const forallInside = (fact: Fact): Fact => {
  const [y, always] = (fact.formula as Quantified).args;
  const [system, p] = (always as Modal).args;
  const [all, escape] = [forall(y, p), diamond(system, not(p))];
  const goal = box(system, all);
  const some = underDiamond(
    infer(diamond(system, not(all)), [assume(not(goal)), duality(goal)]),
    [],
    infer(exists(y, not(p)), [assume(not(all)), duality(all)]),
  );
  const witness = infer(exists(y, escape), [some, BARCAN(system as Ode, y, not(p))]);
  const absurd = infer(FALSE, [specialise(fact, 1), duality(always as Modal), assume(escape)]);
  return infer(goal, [cut(existsElim(y, escape, absurd), [witness])], [not(goal)]);
};
