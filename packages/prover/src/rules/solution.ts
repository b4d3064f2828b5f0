/** Polynomial solutions of ODEs, found by integration and proved by DI and DC. */
import {
  compare,
  equationsOf,
  ONE,
  ZERO,
  type Formula,
  type Ode,
  type Term,
  type Variable,
} from '@odecert/certificate';
import { exponentIn, monomialProduct, singlePower } from '../algebra/monomial';
import { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import type { Arithmetic } from '../arithmetic/arithmetic';
import { assume, cut, labelled, type Fact } from '../proof/fact';
import type { Ring } from '../proof/ring';
import { freeVariables, isConstantFor } from '../proof/variables';
import { differentialInvariant } from './darboux';
import { differentialCut } from './domains';
import { Field } from './field';
import { postOf, under } from './modalities';
import { restate, signForm } from './signs';

/** Each variable's value after some time. A right-hand side uses only the variables before it. */
export interface Solution {
  readonly variables: readonly Variable[];
  readonly values: readonly Term[];
}

/** The integral from 0 in the indeterminate t. */
export const integral = (p: Polynomial, t: number): Polynomial =>
  Polynomial.from(
    [...p.terms].map(([m, c]) => [
      monomialProduct(m, singlePower(t)),
      c.div(Rational.of(exponentIn(m, t) + 1)),
    ]),
  );

/** As many of the ODE's variables as can be integrated one after another, from their `starts`. */
export const solve = (
  ring: Ring,
  system: Ode,
  starts: readonly Variable[],
  time: Variable,
): Solution => {
  const equations = equationsOf(system).map(({ args: [x, f] }, i) => ({ x, f, start: starts[i] }));
  const solved = new Map<Variable, Polynomial>();
  const isReady = ({ x, f }: { x: Variable; f: Term }): boolean =>
    !solved.has(x) &&
    [...freeVariables(f)].every((y) => solved.has(y) || isConstantFor(system, y)) &&
    ring
      .atomsOf(ring.polynomial(f))
      .every((atom) => atom.kind === 'variable' || isConstantFor(system, atom));
  for (let ready = equations.find(isReady); ready; ready = equations.find(isReady)) {
    const images = new Map([...solved].map(([x, value]) => [ring.indexOf(x), value]));
    const change = integral(ring.polynomial(ready.f).substitute(images), ring.indexOf(time));
    solved.set(ready.x, ring.polynomial(ready.start).add(change));
  }
  return { variables: [...solved.keys()], values: [...solved.values()].map((p) => ring.term(p)) };
};

/**
 * [x'=f, time'=1 & Q]time>=0, and the same box for each x=value. They assume time=0, and what
 * `initial` says about the variables that hold the start.
 */
export const solutionHolds = (
  arithmetic: Arithmetic,
  system: Ode,
  time: Variable,
  { variables, values }: Solution,
  initial: readonly Formula[],
): Fact[] => {
  const { ring } = arithmetic;
  const [field, start] = [
    new Field(ring, system),
    [compare(time, '=', ZERO), ...initial].map(assume),
  ];
  const elapsed = compare(time, '>=', ZERO);
  const ticking = differentialInvariant(
    system,
    elapsed,
    arithmetic.derive(compare(ONE, '>=', ZERO), []),
  );
  const facts = [cut(ticking, [arithmetic.derive(elapsed, start)])];
  variables.forEach((x, i) => {
    const equation = compare(x, '=', values[i]);
    const form = signForm(equation);
    const still = compare(ring.term(field.lie(ring.polynomial(form.args[0]))), '=', ZERO);
    const premise = arithmetic.derive(
      still,
      facts.slice(1).map((fact) => assume(postOf(fact))),
    );
    const earlier = facts.filter((fact) => premise.given.includes(postOf(fact)));
    const always = differentialCut(system, earlier, (restriction) =>
      differentialInvariant(restriction, form, premise),
    );
    const started = cut(always, [arithmetic.derive(form, start)]);
    facts.push(
      labelled('solution', { equation }, under(system, [started], restate(equation, assume(form)))),
    );
  });
  return facts;
};
