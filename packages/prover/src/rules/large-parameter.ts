/**
 * A parameter that only tests read may be chosen after the run. A run passes finitely many tests, so if
 * each is passed for all large values, then one value passes them all.
 */
import * as S from '@odecert/certificate';
import { box, compare, diamond, exists, forall, implies, not } from '@odecert/certificate';
import type { Formula, Modal, Program, Variable } from '@odecert/certificate';
import type { Arithmetic } from '../arithmetic/arithmetic';
import { CHOICE, DIAMOND, EXISTS, ITERATE, SEQUENCE, TEST } from '../proof/axioms';
import { assume, cut, infer, labelled, type Fact } from '../proof/fact';
import { isPlain } from '../proof/formulas';
import { freshVariables } from '../proof/variables';
import { forallInside } from './barcan';
import { atInfinity, beyondAll } from './large-values';
import { induction, postOf, under } from './modalities';
import { existsElim, existsIntro, generalise, letValue, specialise } from './quantifiers';
import { boundRenaming } from './renaming';
import type { Route } from './route';
import { restate } from './signs';

interface Setting {
  readonly arithmetic: Arithmetic;
  readonly m: Variable;
  /** Two new variables, for bounds on m. */
  readonly l: Variable;
  readonly k: Variable;
}

const occurs = (m: Variable, node: S.Node): boolean => S.descendants([node]).has(m);

/** The program with each test as it is for large m, if m occurs nowhere else. */
const relaxed = (arithmetic: Arithmetic, m: Variable, a: Program): Program | undefined => {
  if (!occurs(m, a)) return a;
  if (a.kind === 'test')
    return isPlain(a.args[0]) ? S.test(atInfinity(arithmetic, a.args[0], m).condition) : undefined;
  if (a.kind !== 'sequence' && a.kind !== 'choice' && a.kind !== 'loop') return undefined;
  const parts = a.args.map((part) => relaxed(arithmetic, m, part));
  if (!parts.every((part) => part !== undefined)) return undefined;
  return a.kind === 'loop' ? S.loop(parts[0]) : S[a.kind](parts[0], parts[1]);
};

/** \forall m (m>=l -> P) */
const from = (m: Variable, l: Variable, p: Formula): Formula =>
  forall(m, implies(compare(m, '>=', l), p));

/** P for all large m. */
const eventually = ({ m, l }: Setting, p: Formula): Formula => exists(l, from(m, l, p));

/** Eventually Q assuming eventually P, from a proof of Q that assumes P, m>=l and nothing else with m or l. */
const monotone = ({ m, l }: Setting, p: Formula, body: Fact): Fact => {
  const large = compare(m, '>=', l);
  const known = specialise(assume(from(m, l, p)), 1);
  const later = generalise(m, infer(implies(large, body.formula), [known, body], [p, large]));
  return existsElim(l, from(m, l, p), existsIntro(l, later));
};

/** Eventually P, assuming the test's condition for large m and eventually [?Q]P. */
const pastTest = (setting: Setting, q: Formula, p: Formula): Fact => {
  const { arithmetic, m, l, k } = setting;
  const { condition, derive } = atInfinity(arithmetic, q, m);
  const { thresholds, fact } = derive();
  const { bound, fact: passes } = beyondAll(arithmetic, m, {
    thresholds: [...thresholds, k],
    fact: infer(p, [
      fact,
      specialise(assume(from(m, k, box(S.test(q), p))), 1),
      TEST(q, p),
      ...[condition, compare(m, '>=', k)].map(assume),
    ]),
  });
  const large = compare(m, '>=', l);
  const beyond = arithmetic.derive(
    compare(m, '>=', bound),
    [large, compare(l, '=', bound)].map(assume),
  );
  const later = generalise(m, infer(implies(large, p), [cut(passes, [beyond])], [large]));
  const chosen = letValue(l, bound, existsIntro(l, later));
  return cut(existsElim(k, from(m, k, box(S.test(q), p)), chosen), [
    boundRenaming(eventually(setting, box(S.test(q), p)), [l], [k]),
  ]);
};

/** [α]eventually P assuming eventually [α]P, for an assignment or an ODE without m. */
const pastChange = ({ m, l }: Setting, a: Program, p: Formula): Fact => {
  const [large, known] = [compare(m, '>=', l), from(m, l, box(a, p))];
  const conditional = implies(large, p);
  const each = infer(
    box(a, conditional),
    [
      specialise(assume(known), 1),
      under(a, [assume(box(a, p))], infer(conditional, [assume(p)])),
      under(a, [], infer(conditional, [assume(not(large))])),
    ],
    [box(a, p), not(large)],
  );
  const all = forallInside(generalise(m, each));
  return existsElim(l, known, under(a, [all], existsIntro(l, assume(postOf(all)))));
};

/** [relaxed α]eventually P, assuming eventually [α]P. */
const past = (setting: Setting, a: Program, p: Formula): Fact => {
  const [given, after] = [box(a, p), eventually(setting, p)];
  const goal = box(relaxed(setting.arithmetic, setting.m, a) as Program, after);
  const [b, c] = goal.args[0].args as readonly Program[];
  const by = (axiom: Fact, q: Formula): Fact =>
    monotone(setting, given, infer(q, [assume(given), axiom]));
  const onward = (axiom: Fact, part: Program, q: Formula): Fact =>
    cut(past(setting, part, q), [by(axiom, box(part, q))]);
  switch (a.kind) {
    case 'test': {
      const [condition] = goal.args[0].args as readonly Formula[];
      return infer(goal, [pastTest(setting, a.args[0], p), TEST(condition, after)], [condition]);
    }
    case 'sequence': {
      const first = onward(SEQUENCE(...a.args, p), a.args[0], box(a.args[1], p));
      return infer(goal, [under(b, [first], past(setting, a.args[1], p)), SEQUENCE(b, c, after)]);
    }
    case 'choice': {
      const branches = a.args.map((branch) => onward(CHOICE(...a.args, p), branch, p));
      return infer(goal, [...branches, CHOICE(b, c, after)]);
    }
    case 'loop': {
      const unrolled = ITERATE(a.args[0], p);
      return under(S.loop(b), [induction(onward(unrolled, a.args[0], given))], by(unrolled, p));
    }
    default:
      return pastChange(setting, a, p);
  }
};

/** \exists m <α>P from <α>P with each test as it is for large m. */
export const withLargeParameter = (
  arithmetic: Arithmetic,
  m: Variable,
  reach: Modal,
): Route | undefined => {
  const [a, p] = reach.args;
  const b = relaxed(arithmetic, m, a);
  if (b === undefined || b === a || occurs(m, p)) return undefined;
  const [goal, condition] = [exists(m, reach), diamond(b, p)];
  const derive = (): Fact => {
    const [l, k] = freshVariables(['least', 'least'], [goal]);
    const [setting, large] = [{ arithmetic, m, l, k }, compare(m, '>=', l)];
    const none = infer(forall(m, not(reach)), [assume(not(goal)), EXISTS(m, reach)]);
    const never = infer(implies(large, box(a, not(p))), [specialise(none, 1), DIAMOND(a, p)]);
    const always = cut(past(setting, a, not(p)), [existsIntro(l, generalise(m, never))]);
    const known = from(m, l, not(p));
    const fails = infer(not(p), [
      specialise(assume(known), 1),
      restate(large, assume(compare(m, '=', l))),
    ]);
    const avoided = under(b, [always], existsElim(l, known, letValue(m, l, fails)));
    const fact = infer(goal, [avoided, assume(condition), DIAMOND(b, p)], [not(goal)]);
    return labelled('large parameter', { parameter: m }, fact);
  };
  return { goal, condition, derive };
};
