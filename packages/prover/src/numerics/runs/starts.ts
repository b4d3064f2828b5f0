/** Initial states for simulated runs. */
import { and, TRUE, type Comparison, type Formula } from '@odecert/certificate';
import { compile, isMeasurable, project, type State } from './evaluation';
import { TIME, type Problem } from './problem';

const [CANDIDATES, SAMPLES, SPREAD] = [20, 60, 2];

/** The values that a disproof gives, by position in `names`. */
const givenValues = ({ names }: Problem, state: Formula): ReadonlyMap<number, number> => {
  const equations = state.kind === 'and' ? state.args : state === TRUE ? [] : [state];
  return new Map(
    (equations as readonly Comparison[])
      .filter(({ args }) => names.includes(args[0]) && isMeasurable(args[1], []))
      .map(({ args }) => [names.indexOf(args[0]), compile(args[1], [])([])]),
  );
};

/** The positions of the plane's variables. */
export const freeInPlane = ({ names, plane }: Problem): number[] =>
  plane.filter((x) => x !== TIME).map((x) => names.indexOf(x));

/**
 * First a state deep in the initial set that agrees with `given`, then others that differ from it
 * in the plane only. Parameters start positive, as most are meant to be.
 */
export const startingStates = (problem: Problem, given: Formula, random: () => number): State[] => {
  const { names, initial, program, domain, evolving } = problem;
  const admitted = compile(program.kind === 'ode' ? and([initial, domain]) : initial, names);
  const samples = (count: number, base: State, free: readonly number[]): State[] =>
    Array.from({ length: count }, () => {
      const shift = (i: number): number =>
        evolving.includes(names[i]) ? 2 * random() - 1 : random();
      const guess = base.map((x, i) => (free.includes(i) ? x + SPREAD * shift(i) : x));
      return project(admitted, guess, free);
    }).filter((x): x is State => x?.every((value) => Math.abs(value) < 1e9) ?? false);

  const values = givenValues(problem, given);
  const origin = names.map((_, i) => values.get(i) ?? 0);
  const open = [...names.keys()].filter((i) => names[i] !== TIME && !values.has(i));
  const deepest = samples(CANDIDATES, origin, open).sort((a, b) => admitted(b) - admitted(a));
  const reference = deepest.at(0) ?? (values.size > 0 ? origin : undefined);
  return reference ? [reference, ...samples(SAMPLES, reference, freeInPlane(problem))] : [];
};
