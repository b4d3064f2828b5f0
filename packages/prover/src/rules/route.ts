/** The rules for diamonds over programs, read backwards from the postcondition. */
import {
  assign,
  box,
  choice,
  compare,
  diamond,
  domainOf,
  exists,
  havoc,
  loop,
  not,
  sequence,
  test,
  type Formula,
  type Modal,
  type Ode,
  type Program,
  type Term,
  type Variable,
} from '@odecert/certificate';
import type { Arithmetic } from '../arithmetic/arithmetic';
import * as axioms from '../proof/axioms';
import { assume, infer, type Fact } from '../proof/fact';
import { junction } from '../proof/formulas';
import { freshCopies } from '../proof/variables';
import { under } from './modalities';
import { existsIntro, letValue, specialise } from './quantifiers';
import { backwardAssignment, instance, instantiate } from './substitution';

/** A sufficient condition for a goal. The proof is built only for the route that is taken. */
export interface Route {
  readonly goal: Formula;
  readonly condition: Formula;
  /** The goal, assuming nothing but the condition. */
  readonly derive: () => Fact;
}

export const direct = (goal: Formula): Route => ({
  goal,
  condition: goal,
  derive: () => assume(goal),
});

/** A route whose goal follows propositionally from the condition and the facts. */
export const routeTo = (
  goal: Formula,
  condition: Formula,
  facts: () => readonly Fact[],
): Route => ({
  goal,
  condition,
  derive: () => {
    const all = facts();
    const others = all.flatMap(({ given }) => given).filter((p) => p !== condition);
    return infer(goal, [assume(condition), ...all], others);
  },
});

/** The route with a term in place of a variable that only its condition has. */
export const choosing = (arithmetic: Arithmetic, route: Route, x: Variable, e: Term): Route => ({
  goal: route.goal,
  condition: instance(arithmetic.ring, route.condition, [x], [e]),
  derive: () => instantiate(arithmetic, route.derive(), route.condition, x, e),
});

/** \exists x P, where x is still free in the condition. */
export const someValue = (x: Variable, route: Route): Route => ({
  ...route,
  goal: exists(x, route.goal),
  derive: () => existsIntro(x, route.derive()),
});

/** <x:=*>P, where x is still free in the condition. */
export const throughHavoc = (x: Variable, route: Route): Route =>
  routeTo(diamond(havoc(x), route.goal), route.condition, () => [
    route.derive(),
    axioms.INSTANTIATE(x, not(route.goal)),
    axioms.HAVOC(x, not(route.goal)),
    axioms.DIAMOND(havoc(x), route.goal),
  ]);

/** <x:=e>P from [x:=e]P: an assignment has a run. */
const assignmentRuns = (x: Variable, e: Term, fact: Fact): Fact => {
  const [a, p] = (fact.formula as Modal).args;
  const [y] = freshCopies([x], [fact.formula, ...fact.given]);
  const [holds, fails] = [p, not(p)].map((q) => axioms.ASSIGN(x, e, q, y));
  const instances = [holds, fails].map(({ formula }) =>
    specialise(assume(formula.args[1] as Formula), 1),
  );
  const generals = instances.flatMap(({ given }) => given);
  const equation = assume(compare(y, '=', e));
  const facts = [fact, holds, fails, ...instances, equation, axioms.DIAMOND(a, p)];
  return letValue(y, e, infer(diamond(a, p), facts, generals));
};

export const throughAssignment = (
  arithmetic: Arithmetic,
  x: Variable,
  e: Term,
  route: Route,
): Route => ({
  goal: diamond(assign(x, e), route.goal),
  condition: instance(arithmetic.ring, route.condition, [x], [e]),
  derive: () =>
    assignmentRuns(x, e, backwardAssignment(arithmetic, route.derive(), route.condition, x, e)),
});

/** <?Q>P, from routes to Q and to P. */
export const throughTest = (passes: Route, route: Route): Route =>
  routeTo(
    diamond(test(passes.goal), route.goal),
    junction('and', [passes.condition, route.condition]),
    () => [
      passes.derive(),
      route.derive(),
      axioms.TEST(passes.goal, not(route.goal)),
      axioms.DIAMOND(test(passes.goal), route.goal),
    ],
  );

/** <α ++ β>P, from a route to <α>P or to <β>P. */
export const throughChoice = (a: Program, b: Program, route: Route): Route => {
  const [taken, p] = (route.goal as Modal).args;
  return routeTo(diamond(choice(a, b), p), route.condition, () => [
    route.derive(),
    axioms.DIAMOND(taken, p),
    axioms.CHOICE(a, b, not(p)),
    axioms.DIAMOND(choice(a, b), p),
  ]);
};

/** ![α][β]!P, from <α><β>P. */
const notBoth = (fact: Fact): Fact => {
  const [a, inner] = (fact.formula as Modal).args;
  const [b, p] = (inner as Modal).args;
  const never = assume(box(a, box(b, not(p))));
  const dual = under(a, [never], infer(not(inner), [assume(box(b, not(p))), axioms.DIAMOND(b, p)]));
  return infer(not(never.formula), [fact, dual, axioms.DIAMOND(a, inner)], [never.formula]);
};

/** <α; β>P, from a route to <α><β>P. */
export const throughSequence = (a: Program, b: Program, p: Formula, route: Route): Route =>
  routeTo(diamond(sequence(a, b), p), route.condition, () => [
    notBoth(route.derive()),
    axioms.SEQUENCE(a, b, not(p)),
    axioms.DIAMOND(sequence(a, b), p),
  ]);

/** <α*>P, from a route to P or to <α><α*>P. */
export const throughLoop = (a: Program, p: Formula, route: Route): Route =>
  routeTo(diamond(loop(a), p), route.condition, () => [
    route.goal === p ? route.derive() : notBoth(route.derive()),
    axioms.ITERATE(a, not(p)),
    axioms.DIAMOND(loop(a), p),
  ]);

/** <x'=f & Q>P by a run of no duration. */
export const withoutMoving = (system: Ode, route: Route): Route =>
  routeTo(diamond(system, route.goal), junction('and', [domainOf(system), route.condition]), () => [
    route.derive(),
    axioms.DX(system, not(route.goal)),
    axioms.DIAMOND(system, route.goal),
  ]);

/** The first step of a diamond, with all the rest left in the condition: for a P that has binders. */
export const unfoldings = (a: Program, p: Formula): Route[] => {
  switch (a.kind) {
    case 'assign':
      return [
        routeTo(diamond(a, p), box(a, p), () => [assignmentRuns(...a.args, assume(box(a, p)))]),
      ];
    case 'havoc': {
      const [x] = a.args;
      return [
        routeTo(diamond(a, p), exists(x, p), () => [
          axioms.EXISTS(x, p),
          axioms.HAVOC(x, not(p)),
          axioms.DIAMOND(a, p),
        ]),
      ];
    }
    case 'test':
      return [throughTest(direct(a.args[0]), direct(p))];
    case 'choice':
      return a.args.map((branch) => throughChoice(...a.args, direct(diamond(branch, p))));
    case 'sequence':
      return [throughSequence(...a.args, p, direct(diamond(a.args[0], diamond(a.args[1], p))))];
    case 'loop':
      return [throughLoop(a.args[0], p, direct(p))];
    case 'ode':
      return [withoutMoving(a, direct(p))];
  }
};
