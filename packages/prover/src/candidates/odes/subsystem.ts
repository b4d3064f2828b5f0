/** The part of a safety problem that bears on one unsafe region. */
import { keyOf, mapConstraints, solvedForms, type Conjunction } from '../../algebra/conjunction';
import type { Constraint } from '../../algebra/constraint';
import { Polynomial } from '../../algebra/polynomial';
import { compactRenaming, indeterminatesOf } from '../../algebra/renaming';
import type { SafetyProblem } from './problem';
import { inNaturalUnits } from './units';

/** A problem in the indeterminates 0, 1, …, without those that the domain's equations determine. */
export interface Subsystem {
  /** One for each indeterminate; zero for a parameter. */
  readonly rates: readonly Polynomial[];
  readonly initial: readonly Conjunction[];
  readonly domain: Conjunction;
  readonly unsafe: Conjunction;
  /** The same polynomial in the indeterminates of the whole problem. */
  readonly restore: (p: Polynomial) => Polynomial;
}

/**
 * `upstream`: what the unsafe region's variables depend on. `linked`: also what depends on them or
 * shares a constraint with them, and the clocks. `whole`: everything.
 */
export type Scope = 'upstream' | 'linked' | 'whole';

export const lie = (rates: readonly Polynomial[], p: Polynomial): Polynomial =>
  Polynomial.sum(p.indeterminates.map((i) => p.derivative(i).mul(rates[i])));

/** The indeterminates that evolve. */
export const statesOf = (rates: readonly Polynomial[]): number[] =>
  [...rates.keys()].filter((i) => !rates[i].isZero);

export const evolves = (rates: readonly Polynomial[], p: Polynomial): boolean =>
  p.indeterminates.some((i) => !rates[i].isZero);

/** The same set, with each fixed value stated once and substituted elsewhere. */
const propagated = (constraints: Conjunction): Conjunction => {
  const values = solvedForms(constraints, (_, image) => image.isConstant);
  return [
    ...[...values].map(([x, value]): Constraint => ({
      polynomial: Polynomial.indeterminate(x).sub(value),
      sign: '=',
    })),
    ...mapConstraints(constraints, (p) => p.substitute(values)),
  ];
};

/** Substitutes fixed parameters, and the states that are affine in the others. */
const reduced = ({ rates, initial, domain, unsafe }: SafetyProblem): SafetyProblem => {
  const isState = (x: number): boolean => rates.get(x)?.isZero === false;
  const forms = solvedForms(domain, (x, image) =>
    isState(x)
      ? image.degree <= 1 || !image.indeterminates.some(isState)
      : !image.indeterminates.some(isState),
  );
  const image = (p: Polynomial): Polynomial => p.substitute(forms);
  return {
    rates: new Map(
      [...rates]
        .filter(([x]) => !forms.has(x))
        .map(([x, rate]) => [x, image(rate)] as const)
        .filter(([, rate]) => !rate.isZero),
    ),
    initial: initial
      .map((part) => propagated(mapConstraints(part, image)))
      .filter((part) => !part.some((c) => c.polynomial.isConstant)),
    domain: mapConstraints(domain, image),
    unsafe: unsafe.map((part) => mapConstraints(part, image)),
  };
};

const indeterminatesIn = (problem: SafetyProblem, scope: Scope): Set<number> => {
  const { rates, initial, domain, unsafe } = problem;
  const inside = new Set(indeterminatesOf(unsafe.flat().map((c) => c.polynomial)));
  const links = [...initial.flat(), ...domain].map((c) => c.polynomial.indeterminates);
  const isBounded = (x: number): boolean => domain.some((c) => c.polynomial.degreeIn(x) > 0);
  const isClock = (x: number): boolean => rates.get(x)?.isConstant === true && isBounded(x);
  for (const x of rates.keys())
    if (scope === 'whole' || (scope === 'linked' && isClock(x))) inside.add(x);
  for (let size = -1; size < inside.size;) {
    size = inside.size;
    for (const [x, rate] of rates) {
      const xs = rate.indeterminates;
      if (inside.has(x) || (scope === 'linked' && xs.some((y) => rates.has(y) && inside.has(y))))
        for (const y of [x, ...xs]) inside.add(y);
    }
    for (const xs of links)
      if (
        xs.some((x) => inside.has(x)) &&
        (scope !== 'upstream' || xs.every((x) => inside.has(x) || !rates.has(x)))
      )
        for (const x of xs) inside.add(x);
  }
  return inside;
};

/** Every invariant of the subsystem is one of the problem. */
export const subsystemOf = (whole: SafetyProblem, region: Conjunction, scope: Scope): Subsystem => {
  const problem = reduced({ ...whole, unsafe: [region] });
  const inside = indeterminatesIn(problem, scope);
  const { compact, restore, originals } = compactRenaming(
    [...inside].map((x) => Polynomial.indeterminate(x)),
  );
  const within = (constraints: Conjunction): Constraint[] =>
    mapConstraints(
      constraints.filter((c) => c.polynomial.indeterminates.every((x) => inside.has(x))),
      compact,
    );
  const initial = problem.initial.map((part) => {
    const forms = solvedForms(part, (x) => !inside.has(x));
    return within(mapConstraints(part, (p) => p.substitute(forms)));
  });
  return inNaturalUnits({
    rates: originals.map((x) => compact(problem.rates.get(x) ?? Polynomial.ZERO)),
    initial: [...new Map(initial.map((part) => [keyOf(part), part])).values()],
    domain: within(problem.domain),
    unsafe: within(problem.unsafe[0]),
    restore,
  });
};
