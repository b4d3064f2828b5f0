/** The Barcan formula for boxes over ODEs and assignments. */
import {
  box,
  diamond,
  exists,
  FALSE,
  forall,
  not,
  type Formula,
  type Modal,
  type Ode,
  type Quantified,
} from '@odecert/certificate';
import { ASSIGN, BARCAN, HAVOC } from '../proof/axioms';
import { assume, cut, infer, type Fact } from '../proof/fact';
import { freshCopies } from '../proof/variables';
import { duality } from './duals';
import { underDiamond } from './modalities';
import { existsElim, generalise, specialise } from './quantifiers';

/** [x'=f & Q]\forall y P from \forall y [x'=f & Q]P, where y is not in the ODE or Q. */
const insideOde = (fact: Fact): Fact => {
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

/** [α]\forall y P from \forall y [α]P, for an assignment or an ODE in which y does not occur. */
export const forallInside = (fact: Fact): Fact => {
  const [y, always] = (fact.formula as Quantified).args;
  const [a, p] = (always as Modal).args;
  if (a.kind !== 'assign' && a.kind !== 'havoc') return insideOde(fact);
  const [x] = a.args;
  const [z] = freshCopies([x], [fact.formula, ...fact.given]);
  const [each, all] = [p, forall(y, p)].map((q) =>
    a.kind === 'assign' ? ASSIGN(x, a.args[1], q, z) : HAVOC(x, q),
  );
  const [general, wanted] = [each, all].map(({ formula }) => formula.args[1] as Quantified);
  const instance = specialise(infer(general, [specialise(assume(fact.formula), 1), each]), 1);
  const [premise, conclusion] = instance.formula.args as readonly Formula[];
  const inner =
    a.kind === 'havoc'
      ? generalise(y, instance)
      : infer(
          wanted.args[1],
          [generalise(y, infer(conclusion, [instance, assume(premise)]))],
          [premise],
        );
  return cut(infer(box(a, forall(y, p)), [generalise(wanted.args[0], inner), all]), [fact]);
};
