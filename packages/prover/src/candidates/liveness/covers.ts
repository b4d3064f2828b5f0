/** A few moves through a program, one of which ends in the postcondition from every start. */
import { and, or, TRUE, type Formula, type Term } from '@odecert/certificate';
import type { Arithmetic } from '../../arithmetic/arithmetic';
import type { Fuel } from '../../fuel/fuel';
import { comparisonIn, conjuncts } from '../../proof/formulas';
import { substitute } from '../../proof/variables';
import { choosing, direct } from '../../rules/route';
import { instance } from '../../rules/substitution';
import { rootOf } from '../values/guesses';
import { namesIn } from '../values/valuations';
import { equationsIn } from './levels';
import { enabled, movesAt, optionsOf, withValues, type Move } from './moves';
import type { Path } from './paths';
import { Sampler } from './samples';

const MOST_MOVES = 4;

/** The path without the unknowns that the equations are linear in, the last first. */
const determined = (arithmetic: Arithmetic, path: Path, equations: readonly Formula[]): Path => {
  const { ring } = arithmetic;
  for (const u of path.unknowns.toReversed())
    for (const equation of equations) {
      const row = ring.constraint(equation)?.polynomial.coefficientsIn(ring.indexOf(u));
      if (row?.length !== 2) continue;
      const root = ring.term(rootOf(ring, row, 1));
      const solved = (p: Formula): Formula => instance(ring, p, [u], [root]);
      const shorter: Path = {
        unknowns: path.unknowns.filter((other) => other !== u),
        guard: solved(path.guard),
        after: (node) => substitute(path.after(node), [u], [root]),
        through: (route) => choosing(arithmetic, path.through(route), u, root),
      };
      return determined(arithmetic, shorter, equations.filter((p) => p !== equation).map(solved));
    }
  return path;
};

/** The path, with the postcondition among its guards. */
const endingIn = (arithmetic: Arithmetic, path: Path, post: Formula): Path => {
  const guard = path.through(direct(post)).condition;
  return determined(arithmetic, { ...path, guard }, equationsIn(arithmetic.ring, guard));
};

/** As far as numerics can tell. A path's unknowns are chosen from its start, or else from its end. */
export const coveringMoves = (
  arithmetic: Arithmetic,
  known: readonly Formula[],
  [paths, post]: readonly [readonly Path[], Formula],
  offered: readonly Term[],
  fuel: Fuel,
): Move[] | undefined => {
  const viable = paths
    .map((path) => endingIn(arithmetic, path, post))
    .filter(
      ({ guard }) =>
        !arithmetic.evidentlyFalse([...known, ...conjuncts(guard)].filter(comparisonIn)),
    );
  const options = viable
    .flatMap((path) =>
      path.unknowns.length > 1 ? [path, { ...path, unknowns: path.unknowns.toReversed() }] : [path],
    )
    .map((path) => optionsOf(arithmetic, path, TRUE, offered));
  const names = namesIn(and([...known, ...viable.map(({ guard }) => guard)]));
  const sampler = new Sampler(arithmetic, [
    ...new Set([...names, ...viable.flatMap(({ unknowns }) => unknowns)]),
  ]);
  const moves: Move[] = [];
  let open = sampler.spread(known, fuel);
  while (!fuel.isSpent) {
    if (open.length === 0) {
      const covered = or(moves.map((move) => withValues(move, move.path.guard)));
      const missed = sampler.counterexample(known, covered, fuel);
      if (missed === undefined) return moves;
      open = [missed];
    }
    const [best] = movesAt(sampler, options, open[0])
      .map((move) => ({ move, left: open.filter((state) => !enabled(sampler, move, state)) }))
      .sort((a, b) => a.left.length - b.left.length);
    if (best === undefined || moves.push(best.move) > MOST_MOVES) break;
    open = best.left;
  }
  return undefined;
};
