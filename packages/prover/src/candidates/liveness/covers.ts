/** A few moves through a program, one of which ends in the postcondition from every start. */
import { and, or, TRUE, type Formula, type Term } from '@odecert/certificate';
import type { Arithmetic } from '../../arithmetic/arithmetic';
import type { Fuel } from '../../fuel/fuel';
import { comparisonIn, conjuncts } from '../../proof/formulas';
import { substitute } from '../../proof/variables';
import { choosing, direct } from '../../rules/route';
import { instance } from '../../rules/substitution';
import { guesses } from '../values/guesses';
import { namesIn } from '../values/valuations';
import { enabled, movesAt, optionsOf, withValues, type Move } from './moves';
import type { Path } from './paths';
import { Sampler } from './samples';

const MOST_MOVES = 4;

/** The path without the unknowns that linear equations of its guard determine, the last first. */
const determined = (arithmetic: Arithmetic, path: Path): Path => {
  const { ring } = arithmetic;
  for (const u of path.unknowns.toReversed())
    for (const p of conjuncts(path.guard)) {
      const { polynomial, sign } = ring.constraint(p) ?? {};
      const [root] =
        sign === '=' && polynomial?.degreeIn(ring.indexOf(u)) === 1 ? guesses(ring, u, p) : [];
      if (root !== undefined)
        return determined(arithmetic, {
          after: (node) => substitute(path.after(node), [u], [root]),
          unknowns: path.unknowns.filter((other) => other !== u),
          guard: instance(ring, path.guard, [u], [root]),
          through: (route) => choosing(arithmetic, path.through(route), u, root),
        });
    }
  return path;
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
    .map((path) => determined(arithmetic, { ...path, guard: path.through(direct(post)).condition }))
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
