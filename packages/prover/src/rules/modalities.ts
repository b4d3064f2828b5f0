/** Monotonicity, assignment and induction: the derived rules for any program. */
import {
  and,
  assign,
  box,
  compare,
  diamond,
  implies,
  loop,
  not,
  print,
  type Formula,
  type Modal,
  type Program,
  type Term,
  type Variable,
} from '@odecert/certificate';
import { ASSIGN, DIAMOND, G, I, K, V } from '../proof/axioms';
import { assume, DerivationError, infer, theoremOf, type Fact } from '../proof/fact';
import { conjuncts } from '../proof/formulas';
import { isConstantFor, swap } from '../proof/variables';
import { generalise } from './quantifiers';
import { swapped } from './renaming';

export const programOf = ({ formula }: Fact): Program => (formula as Modal).args[0];
export const postOf = ({ formula }: Fact): Formula => (formula as Modal).args[1];

/** A formula and its conjuncts: what assuming it provides. */
export const provides = (p: Formula): Formula[] => [p, ...conjuncts(p)];

/**
 * M[·]: [α]B, from facts [α]Aᵢ and a proof of B that assumes the Aᵢ. Its other assumptions must be
 * constant for α, and are kept by V.
 */
export const under = (a: Program, boxes: readonly Fact[], body: Fact): Fact => {
  const same = boxes.find((fact) => postOf(fact) === body.formula);
  if (same !== undefined) return same;
  const sources = body.given.map((p) => boxes.find((fact) => provides(postOf(fact)).includes(p)));
  const used = boxes.filter((fact) => sources.includes(fact));
  const constants = body.given.filter((_, i) => sources[i] === undefined);
  const changing = constants.find((p) => !isConstantFor(a, p));
  if (changing !== undefined) throw new DerivationError(`${print(changing, 200)} is not constant`);

  const kept = constants.length === 0 ? [] : [and(constants)];
  const distributions: Fact[] = [];
  const curried = [...kept, ...used.map(postOf)].reduceRight((rest, p) => {
    distributions.push(K(a, p, rest));
    return implies(p, rest);
  }, body.formula);
  return infer(box(a, body.formula), [
    ...used,
    G(a, theoremOf(curried, [body])),
    ...distributions,
    ...kept.map((p) => V(a, p)),
    ...constants.map(assume),
  ]);
};

/** M⟨·⟩: <α>B, from <α>A and a proof of B that assumes A, and what `under` allows. */
export const underDiamond = (reach: Fact, boxes: readonly Fact[], body: Fact): Fact => {
  const [a, start, goal] = [programOf(reach), postOf(reach), body.formula];
  if (start === goal) return reach;
  const never = assume(box(a, not(goal)));
  const contrapositive = infer(not(start), [body, assume(not(goal))], provides(start));
  const neither = under(a, [never, ...boxes], contrapositive);
  return infer(
    diamond(a, goal),
    [reach, neither, DIAMOND(a, start), DIAMOND(a, goal)],
    [never.formula],
  );
};

/** x=e after the assignment x:=e, with y for x's old value. */
export const afterAssignment = (x: Variable, e: Term, y: Variable): Formula =>
  compare(x, '=', swap(e, [x], [y]));

/** [x:=e]P, from a proof of P in the state afterwards, in which y stands for x's old value. */
export const assignment = (x: Variable, e: Term, y: Variable, body: Fact): Fact => {
  const equation = afterAssignment(x, e, y);
  const conditional = infer(implies(equation, body.formula), [body], [equation]);
  const general = generalise(y, swapped(conditional, [x], [y]));
  return infer(box(assign(x, e), body.formula), [general, ASSIGN(x, e, body.formula, y)]);
};

/** loop: [α*]J assuming J, from a proof of [α]J that assumes J and constants. */
export const induction = (inductive: Fact): Fact => {
  const [a, j] = [programOf(inductive), postOf(inductive)];
  const always = under(loop(a), [], infer(implies(j, inductive.formula), [inductive], provides(j)));
  return infer(box(loop(a), j), [always, I(a, j), ...conjuncts(j).map(assume)]);
};
