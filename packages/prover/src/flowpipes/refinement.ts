/** Attempts of rising precision on the initial set, and on its halves where none succeeds. */
import { descendants, not, type Formula, type Node, type Variable } from '@odecert/certificate';
import {
  above,
  below,
  centreOf,
  inside,
  nonNegative,
  radiusOf,
  type Range,
} from '../functions/bands';
import { assume, cut, infer, labelled } from '../proof/fact';
import { freeVariables, freshVariables, isName } from '../proof/variables';
import { followed } from './execution';
import { initialSetOf, isWide, startOf, type InitialSet } from './initial-set';
import type { Attempt, Plan, Precision, Tally } from './state';

export type Means = Pick<Attempt, 'arithmetic' | 'enclosures' | 'fuel' | 'isEndless'>;

interface Problem extends Means {
  readonly formula: Formula;
  readonly initial: InitialSet;
  readonly fresh: (stem: string) => Variable;
}

interface Rung extends Precision {
  readonly isParametric: boolean;
}

// prettier-ignore
const FOR_POINTS: readonly Rung[] = [
  { tolerance: 2 ** -22, order: 10, noise: 1 / 200, rounding: 1 / 10, isParametric: false },
  { tolerance: 2 ** -32, order: 14, noise: 1 / 400, rounding: 1 / 20, isParametric: false },
  { tolerance: 2 ** -42, order: 18, noise: 1 / 1000, rounding: 1 / 100, isParametric: false },
];

// prettier-ignore
const FOR_SETS: readonly Rung[] = [
  { tolerance: 2 ** -17, order: 10, noise: 1 / 400, rounding: 1 / 100, isParametric: false },
  { tolerance: 2 ** -19, order: 10, noise: 1 / 100, rounding: 1 / 50, isParametric: true },
  { tolerance: 2 ** -26, order: 12, noise: 1 / 400, rounding: 1 / 100, isParametric: true },
  { tolerance: 2 ** -30, order: 13, noise: 1 / 700, rounding: 1 / 100, isParametric: true },
  { tolerance: 2 ** -36, order: 14, noise: 1 / 1000, rounding: 1 / 100, isParametric: true },
  { tolerance: 2 ** -42, order: 16, noise: 1 / 1000, rounding: 1 / 200, isParametric: true },
];

/** Without parameters, an application such as sin(x) would start with no tie to its argument. */
const needsParameters = ({ ranges }: InitialSet, formula: Formula): boolean =>
  ranges.some(isWide) &&
  [...descendants([formula])].some(
    (f) => ['builtin', 'implicit'].includes(f.kind) && freeVariables(f).size > 0,
  );

/** Leaves room, under the checker's limit of 10⁸, for the errors of the estimate. */
const MOST_WORK = 9e7;
/** Past this, a set without parameters is wide enough for them to save work. */
const MOST_WORK_WITHOUT_PARAMETERS = 2e7;

/** A proof for a cell, with the number of its parts and pieces, and the work of checking it. */
interface Found {
  readonly derive: Plan;
  readonly cells: number;
  readonly pieces: number;
  readonly work: number;
  /** The rung of its last part. */
  readonly rung: number;
}

const attempted = (
  problem: Problem,
  cell: readonly Range[],
  precision: Rung,
  spent: number,
): { tally: Tally; derive?: Plan } => {
  const tally: Tally = { time: 0, pieces: 0, work: spent, isTooWide: false, influences: [] };
  const mostWork = precision === FOR_SETS[0] ? MOST_WORK_WITHOUT_PARAMETERS : MOST_WORK;
  const attempt: Attempt = { ...problem, ...precision, mostWork, tally, depth: 0 };
  const { state, discharge } = startOf(attempt, problem.initial, cell, precision.isParametric);
  const proof = followed(attempt, state, problem.formula);
  return { tally, derive: proof && (() => discharge(proof())) };
};

const [MOST_HALVINGS, MOST_STALLS] = [8, 2];

/** The range with the most influence, or if that is not known the widest. */
const toHalve = (
  { ranges }: InitialSet,
  cell: readonly Range[],
  influences: readonly number[],
): number => {
  const wide = [...cell.keys()].filter((i) => isWide(ranges[i]));
  const weights = wide.map((i, k) =>
    influences.length === wide.length ? influences[k] : radiusOf(cell[i]).toNumber(),
  );
  return wide[weights.indexOf(Math.max(...weights))];
};

/** What the cells that a cell is a part of have shown. */
interface Descent {
  readonly halvings: number;
  /** The first rung to try. */
  readonly lowest: number;
  /** How far the last of them came, and how many in a row came no further than the one before. */
  readonly reached: number;
  readonly stalls: number;
}

const onCell = (
  problem: Problem,
  cell: readonly Range[],
  spent: number,
  { halvings, lowest, reached, stalls }: Descent,
): Found | undefined => {
  const isSet = problem.initial.ranges.some(isWide);
  let [furthest, influences] = [0, [] as readonly number[]];
  for (const [rung, precision] of [...(isSet ? FOR_SETS : FOR_POINTS).entries()].slice(lowest)) {
    const { tally, derive } = attempted(problem, cell, precision, spent);
    if (derive !== undefined)
      return { derive, cells: 1, pieces: tally.pieces, work: tally.work - spent, rung };
    if (!tally.isTooWide || tally.work >= MOST_WORK || problem.fuel.isSpent) return undefined;
    if (precision.isParametric) influences = tally.influences;
    // A finer attempt is worth making only while each gets further than the one before.
    if (precision.isParametric && tally.time <= furthest) break;
    if (precision.isParametric) furthest = tally.time;
  }
  const isStalled = furthest > 0 && furthest <= 1.01 * reached;
  const next = {
    halvings: halvings + 1,
    lowest: 1,
    reached: furthest,
    stalls: isStalled ? stalls + 1 : 0,
  };
  if (!isSet || halvings === MOST_HALVINGS || next.stalls === MOST_STALLS) return undefined;

  const i = toHalve(problem.initial, cell, influences);
  const halves = [
    { ...cell[i], high: centreOf(cell[i]) },
    { ...cell[i], low: centreOf(cell[i]) },
  ];
  const lower = onCell(problem, cell.with(i, halves[0]), spent, next);
  const upper =
    lower &&
    onCell(problem, cell.with(i, halves[1]), spent + lower.work, {
      ...next,
      lowest: Math.min(lower.rung, 2),
    });
  if (lower === undefined || upper === undefined) return undefined;
  const either = (): ReturnType<Plan> =>
    nonNegative(above(halves[1]), { cone: [{ factors: [not(below(halves[0]))] }] });
  return {
    derive: () =>
      infer(
        problem.formula,
        [lower.derive(), upper.derive(), either(), assume(inside(cell[i]))],
        halves.map(inside),
      ),
    cells: lower.cells + upper.cells,
    pieces: lower.pieces + upper.pieces,
    work: lower.work + upper.work,
    rung: upper.rung,
  };
};

const variablesBeyond = (nodes: readonly Node[]): Problem['fresh'] => {
  const taken: Node[] = [...descendants(nodes)].filter(({ name }) => /^[A-Za-z_]/.test(name));
  let count = 0;
  return (stem) => freshVariables([`${stem}${count++}`], taken)[0];
};

/** How to prove the formula from the context by flowpipes, and how many it takes. */
export const byFlowpipes = (
  means: Means,
  context: readonly Formula[],
  formula: Formula,
): Omit<Found, 'work' | 'rung'> | undefined => {
  const names = [...descendants([formula])].filter(isName);
  const initial = initialSetOf(means.arithmetic, context, names, { effort: 1, fuel: means.fuel });
  const found = onCell(
    { ...means, formula, initial, fresh: variablesBeyond([formula, ...context]) },
    initial.ranges,
    0,
    { halvings: 0, lowest: needsParameters(initial, formula) ? 1 : 0, reached: 0, stalls: 0 },
  );
  if (found === undefined) return undefined;
  const derive: Plan = () => {
    const fact = found.derive();
    const bounded = cut(
      fact,
      initial.ranges
        .filter((range) => fact.given.includes(inside(range)))
        .map((range) => range.derive()),
    );
    const notes = { pieces: `${found.pieces}`, 'parts of the initial set': `${found.cells}` };
    return labelled(
      'flowpipe',
      notes,
      infer(
        formula,
        [bounded, ...context.map(assume)],
        bounded.given.filter((p) => !context.includes(p)),
      ),
    );
  };
  return { ...found, derive };
};
