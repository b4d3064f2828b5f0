/** What the checked steps of a disproof give away about the run that they follow. */
import { children, compare, descendants } from '@odecert/certificate';
import type { Certificate, Comparison, Formula, Node, Term } from '@odecert/certificate';
import { RUN_LABEL } from '../../flowpipes/notes';
import { isName, type State } from '../../numerics/runs/evaluation';
import { TIME } from '../../numerics/runs/problem';
import { conjuncts } from '../../proof/formulas';
import { freeVariables } from '../../proof/variables';
import type { Point } from './interpretation';
import { rootsOf, valueAmong, type Roots } from './roots';

export interface Evidence {
  /** The coordinates of a state. The last is `TIME`. */
  readonly names: readonly Node[];
  /** The state of the last step, with 0 for each name that it leaves open. */
  readonly state: State;
  /** Whether it leaves open a name on which the claim may depend. */
  readonly isPartial: boolean;
  readonly roots: Roots;
  /** The exact values of the variables that start at a term with roots. */
  readonly irrational: readonly Comparison[];
  /** The values that it gives to functions and predicates. */
  readonly points: readonly Point[];
  /** Whether it refutes the claim for some other values of the variables: the run then ends there. */
  readonly isEnd: boolean;
  /** The values chosen for `duration` and for each variable, the likely first one first. */
  readonly values: ReadonlyMap<string, readonly number[]>;
  /** The formulas and programs that some axiom is about. */
  readonly mentioned: ReadonlySet<Node>;
}

const valueOf = (term: Term): number => valueAmong(new Map(), term);

export const stemOf = (name: string): string => name.replace(/_\d*$/, '');

/** Runs are found backwards, and each choice gets the next fresh name: x, x_0, x_1… */
const indexOf = (name: string): number => Number(/_(\d+)$/.exec(name)?.[1] ?? -1);

/** A run through a flowpipe is checked piece by piece, so only its label has its whole duration. */
const enclosedDurations = ({ labels }: Certificate): number[] =>
  labels
    .flatMap(({ rule, notes }) => (rule === RUN_LABEL ? notes : []))
    .filter(({ name }) => name === 'duration')
    .map(({ text }) => text.split('/').map(Number))
    .map(([numerator, denominator = 1]) => numerator / denominator)
    .filter(Number.isFinite);

const chosenValues = (certificate: Certificate, roots: Roots): Evidence['values'] => {
  const values = new Map([['duration', enclosedDurations(certificate)]]);
  const choices = certificate.steps
    .filter(({ rule }) => rule === 'EXISTS_VALUE')
    .map(({ variables: [{ name }], terms: [term] }) => ({ name, value: valueAmong(roots, term) }))
    .filter(({ value }) => Number.isFinite(value))
    .sort((a, b) => indexOf(b.name) - indexOf(a.name));
  for (const { name, value } of choices)
    values.set(stemOf(name), [...(values.get(stemOf(name)) ?? []), value]);
  return values;
};

/** A part of the last step's state, if it is f(numbers)=number, p(numbers) or !p(numbers). */
const pointOf = (part: Formula): Point[] => {
  const applied = part.kind === 'compare' || part.kind === 'not' ? part.args[0] : part;
  const value = part.kind === 'compare' ? valueOf(part.args[1]) : Number(part.kind !== 'not');
  const at = (applied.args as readonly Term[]).map(valueOf);
  return isName(applied) ? [] : [{ name: applied.name, at, value }];
};

export const evidenceOf = (certificate: Certificate): Evidence => {
  const { claim, steps } = certificate;
  const [state, refutation] = steps[steps.length - 1].conclusion.args as readonly Formula[];
  const given = new Map(
    conjuncts(state).flatMap((p) =>
      p.kind === 'compare' ? [[p.args[0] as Node, valueOf(p.args[1])]] : [],
    ),
  );
  const names = [...[...descendants([claim])].filter(isName), TIME];
  const free = [...freeVariables(claim), ...names.filter(({ kind }) => kind === 'symbol')].filter(
    (name) => name !== TIME,
  );
  const roots = rootsOf(certificate);
  const irrational = steps
    .filter(
      ({ rule, variables }) => rule === 'EXISTS_VALUE' && freeVariables(claim).has(variables[0]),
    )
    .map(({ variables: [x], terms: [term] }) => compare(x, '=', term))
    .filter(({ args: [x, term] }) => !given.has(x) && Number.isNaN(valueOf(term)))
    .filter(({ args: [, term] }) => Number.isFinite(valueAmong(roots, term)));
  const starts = new Map<Node, number>(
    irrational.map(({ args: [x, term] }) => [x, valueAmong(roots, term)]),
  );
  const axioms = steps.filter(({ rule }) => rule !== 'PROP');
  return {
    names,
    state: names.map((name) => given.get(name) ?? starts.get(name) ?? 0),
    roots,
    irrational,
    isPartial: free.some((name) => !given.has(name)),
    points: conjuncts(state).flatMap(pointOf),
    isEnd: refutation.args[0] !== claim,
    values: chosenValues(certificate, roots),
    mentioned: new Set(
      axioms.flatMap(({ conclusion, programs }) => [...children(conclusion), ...programs]),
    ),
  };
};
