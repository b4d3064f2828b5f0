/** Moves: paths through a program with a term for each unknown. */
import {
  and,
  descendants,
  not,
  type Formula,
  type Term,
  type Variable,
} from '@odecert/certificate';
import type { Arithmetic } from '../../arithmetic/arithmetic';
import type { State } from '../../numerics/runs/evaluation';
import { conjuncts, junction, shapeOf } from '../../proof/formulas';
import type { Ring } from '../../proof/ring';
import { mentions, substitute } from '../../proof/variables';
import { choosing, type Route } from '../../rules/route';
import { normalised } from '../../rules/substitution';
import { guesses } from '../values/guesses';
import { equationsIn } from './levels';
import type { Path } from './paths';
import type { Sampler } from './samples';

const MOST_VALUES = 10;
const MOST_MOVES = 400;

/** Each value may mention the unknowns before its own. */
export interface Move {
  readonly path: Path;
  readonly values: readonly Term[];
}

/** For each unknown of a path: the terms to try, and the guards that can be judged once it has one. */
export interface Options {
  readonly path: Path;
  readonly choices: readonly { readonly values: readonly Term[]; readonly guard: Formula }[];
  /** The guards without unknowns. */
  readonly guard: Formula;
}

const sizeOf = (terms: readonly Term[]): number =>
  terms.reduce((total, term) => total + descendants([term]).size, 0);

/** The values at which a guard or the aim starts or ceases to hold, and those that the model offers. */
export const optionsOf = (
  { ring }: Arithmetic,
  path: Path,
  aim: Formula,
  offered: readonly Term[],
): Options => {
  const { unknowns } = path;
  const decidedBy = (i: number, formulas: readonly Formula[]): Formula =>
    and(formulas.filter((p) => unknowns.findLastIndex((u) => mentions(p, [u])) === i));
  const guards = conjuncts(path.guard);
  const choices = unknowns.map((u: Variable, i) => {
    const [guard, later] = [decidedBy(i, guards), unknowns.slice(i + 1)];
    const equations = equationsIn(ring, guard);
    const [own, aimed] = [equations.length > 0 ? and(equations) : guard, path.after(aim)].map((p) =>
      guesses(ring, u, p, later),
    );
    const values = [own, aimed].flatMap((terms) => [
      ...terms.slice(0, MOST_VALUES - 2),
      ...terms.slice(-2),
    ]);
    return { guard, values: [...new Set([...values, ...offered])] };
  });
  return { path, choices, guard: decidedBy(-1, guards) };
};

/** The state with the move's unknowns set, if the move can be made in it. */
export const enabled = (
  sampler: Sampler,
  { path, values }: Move,
  state: State,
): State | undefined => {
  const chosen = path.unknowns.reduce(
    (sofar, u, i) => sofar.with(sampler.names.indexOf(u), sampler.value(values[i], sofar)),
    state,
  );
  return chosen.every(Number.isFinite) && sampler.holds(path.guard, chosen) ? chosen : undefined;
};

/** The moves that can be made in a state, the simplest first. */
export const movesAt = (sampler: Sampler, all: readonly Options[], state: State): Move[] =>
  all
    .filter(({ guard }) => sampler.holds(guard, state))
    .flatMap(({ path, choices }) =>
      choices
        .reduce(
          (partial, { values, guard }, i) =>
            partial
              .flatMap((sofar) =>
                values.flatMap((e) => {
                  const value = sampler.value(e, sofar.state);
                  const next = sofar.state.with(sampler.names.indexOf(path.unknowns[i]), value);
                  const isOpen = Number.isFinite(value) && sampler.holds(guard, next);
                  return isOpen ? [{ values: [...sofar.values, e], state: next }] : [];
                }),
              )
              .slice(0, MOST_MOVES),
          [{ values: [] as Term[], state }],
        )
        .map(({ values }) => ({ move: { path, values }, size: sizeOf(values) })),
    )
    .sort((a, b) => a.size - b.size)
    .map(({ move }) => move);

/** A node in terms of a path's unknowns, with the move's values for them. */
export const withValues = <N extends Term | Formula>({ path, values }: Move, node: N): N =>
  path.unknowns.reduceRight((sofar, u, i) => substitute(sofar, [u], [values[i]]), node);

/** The route to <α>P by the move, from a route to P. */
export const byMove = (arithmetic: Arithmetic, { path, values }: Move, route: Route): Route =>
  path.unknowns.reduceRight(
    (sofar, u, i) => choosing(arithmetic, sofar, u, values[i]),
    path.through(route),
  );

/** What must hold before the move for P to hold after it. */
export const afterMove = (ring: Ring, move: Move, p: Formula): Formula => {
  const shape = shapeOf(p);
  return shape.kind === 'literal'
    ? normalised(
        ring,
        withValues(move, move.path.after(shape.positive ? shape.atom : not(shape.atom))),
      )
    : junction(
        shape.kind,
        shape.parts.map((part) => afterMove(ring, move, part)),
      );
};
