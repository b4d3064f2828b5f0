/** A guess, from their names alone, at the hypotheses that a goal needs. It may drop too much. */
import { descendants, type Formula, type Node } from '@odecert/certificate';
import { spend } from '../fuel/meter';
import { NODE_VISIT } from '../fuel/prices';
import type { Ring } from '../proof/ring';
import { isName } from '../proof/variables';

const known = new WeakMap<Formula, readonly Node[]>();

const namesOf = (p: Formula): readonly Node[] => {
  let names = known.get(p);
  if (names === undefined) known.set(p, (names = [...descendants([p])].filter(isName)));
  spend(names.length * NODE_VISIT);
  return names;
};

/** A comparison of linear forms in the names costs arithmetic next to nothing. */
export const isLinear = (ring: Ring, p: Formula): boolean => {
  const polynomial = ring.constraint(p)?.polynomial;
  return (
    polynomial !== undefined && polynomial.degree <= 1 && ring.atomsOf(polynomial).every(isName)
  );
};

const stemOf = ({ name }: Node): string => name.replace(/_\d+$/, '');

/** Without what speaks of an overwritten value x_0, if no equation and no later x is tied to that. */
const withoutOverwritten = (ring: Ring, all: readonly Formula[], goal: Formula): Formula[] => {
  const tied = new Set(namesOf(goal));
  for (const p of all) {
    const names = namesOf(p);
    const isEquation = ring.constraint(p)?.sign === '=' && p.args.some(isName);
    for (const x of names)
      if (isEquation || names.some((y) => y !== x && stemOf(y) === stemOf(x))) tied.add(x);
  }
  return all.filter((p) => namesOf(p).every((x) => stemOf(x) === x.name || tied.has(x)));
};

/** Without each hypothesis that has a name of its own, and so can mostly be met by choosing that. */
const withoutLooseEnds = (all: readonly Formula[], goal: Formula): readonly Formula[] => {
  const counts = new Map<Node, number>();
  for (const x of [goal, ...all].flatMap(namesOf)) counts.set(x, 1 + (counts.get(x) ?? 0));
  const kept = all.filter((p) => namesOf(p).every((x) => counts.get(x) !== 1));
  return kept.length === all.length ? all : withoutLooseEnds(kept, goal);
};

/** The hypotheses that are linked to the goal by names other than `except`. */
const linked = (all: readonly Formula[], goal: Formula, except: Node): Set<Formula> => {
  const [names, found] = [new Set(namesOf(goal)), new Set<Formula>()];
  for (let size = -1; size < found.size;) {
    size = found.size;
    for (const p of all)
      if (!found.has(p) && namesOf(p).some((x) => x !== except && names.has(x))) {
        found.add(p);
        namesOf(p).forEach((x) => names.add(x));
      }
  }
  return found;
};

/** Without the nonlinear hypotheses that hang on the rest by a single name, which is all they can bound. */
const withoutAppendages = (ring: Ring, all: readonly Formula[], goal: Formula): Formula[] => {
  const costly = all.filter((p) => !isLinear(ring, p));
  const joints = [...new Set(costly.flatMap(namesOf))].filter((x) => !namesOf(goal).includes(x));
  const hanging = joints.flatMap((x) => {
    const attached = linked(all, goal, x);
    return costly.filter((p) => !attached.has(p) && namesOf(p).some((y) => y !== x));
  });
  return all.filter((p) => !hanging.includes(p));
};

export const likelyHypotheses = (
  ring: Ring,
  all: readonly Formula[],
  goal: Formula,
): readonly Formula[] => {
  const current = withoutLooseEnds(withoutOverwritten(ring, all, goal), goal);
  return withoutLooseEnds(withoutAppendages(ring, current, goal), goal);
};
