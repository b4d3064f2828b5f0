/** What a portrait shows: two axes, some runs, and the sets of a claim `initial -> [program]safe`. */
import * as S from '@odecert/certificate';
import type { Certificate, Formula, Node, Ode, Program } from '@odecert/certificate';
import { uniformSource } from '../../numerics/xorshift';
import { counterexampleOf } from '../narration';
import { compile, isMeasurable, isName, project, TOLERANCE, type State } from './evaluation';
import { fieldOf, simulator, type Trace } from './runs';

export interface Axis {
  /** A position in `names`. */
  readonly slot: number;
  readonly low: number;
  readonly high: number;
}

export interface Scene {
  readonly names: readonly Node[];
  readonly axes: readonly [Axis, Axis];
  /** The state through which the sets are sliced. */
  readonly reference: State;
  /** The names that are not on an axis, and on which the picture depends. */
  readonly fixed: readonly Node[];
  readonly initial: Formula;
  readonly unsafe: Formula;
  readonly domain: Formula;
  readonly invariant?: Formula;
  readonly field?: (state: State) => State;
  readonly runs: readonly Trace[];
  readonly counterexample?: Trace;
}

interface Problem {
  readonly initial: Formula;
  readonly program: Program;
  readonly safe: Formula;
}

/** No variable of a model has this name. */
const TIME = S.variable('(time)');
const [MOST_NAMES, MOST_NODES, RUNS, SAMPLES] = [60, 3_000, 8, 60];

const problemOf = (p: Formula, assumed: readonly Formula[] = []): Problem | undefined => {
  if (p.kind === 'forall') return problemOf(p.args[1], assumed);
  if (p.kind === 'implies') return problemOf(p.args[1], [...assumed, p.args[0]]);
  if (p.kind !== 'box') return undefined;
  const [program, safe] = p.args;
  return safe.kind === 'box'
    ? problemOf(S.box(S.sequence(program, safe.args[0]), safe.args[1]), assumed)
    : { initial: S.and(assumed), program, safe };
};

const STATEMENTS = ['assign', 'havoc', 'test', 'ode', 'equation', 'sequence', 'choice', 'loop'];

const isRunnable = (node: Node, names: readonly Node[]): boolean =>
  [...S.descendants([node])]
    .filter(({ kind }) => STATEMENTS.includes(kind))
    .flatMap(S.children)
    .every((part) => STATEMENTS.includes(part.kind) || isMeasurable(part, names));

/** The formulas that the proof cuts in or inducts on, of which the runs contradict none. */
const invariantOf = (
  { steps }: Certificate,
  names: readonly Node[],
  runs: readonly Trace[],
): Formula | undefined => {
  const usedBy = (rules: readonly S.Rule[]): Formula[] =>
    steps.flatMap(({ rule, formulas }) => (rules.includes(rule) ? [formulas[0]] : []));
  const states = runs.flat(2).filter((_, i) => i % 4 === 0);
  const holds = (p: Formula): boolean => {
    if (S.descendants([p]).size > MOST_NODES / 4 || !isMeasurable(p, names)) return false;
    const margin = compile(p, names);
    return states.every((x) => !(margin(x) < -1e-3 * (1 + Math.hypot(...x))));
  };
  const found = [usedBy(['I']), usedBy(['DC', 'RI', 'DI', 'DG_EXISTS', 'DG_FORALL'])]
    .map((candidates) => [...new Set(candidates)].slice(0, 60).filter(holds).slice(0, 12))
    .find((parts) => parts.length > 0);
  return found && S.and(found);
};

/** The values that a disproof gives, by position in `names`. */
const givenValues = (certificate: Certificate, names: readonly Node[]): Map<number, number> => {
  const state = counterexampleOf(certificate)?.state ?? S.TRUE;
  const equations = state.kind === 'and' ? state.args : state === S.TRUE ? [] : [state];
  const known = (equations as S.Comparison[]).filter(
    ({ args }) => names.includes(args[0]) && isMeasurable(args[1], []),
  );
  return new Map(known.map(({ args }) => [names.indexOf(args[0]), compile(args[1], [])([])]));
};

const extent = (values: readonly number[]): [number, number] => [
  Math.min(...values),
  Math.max(...values),
];

/** Covers the anchors, and as much of the runs as stays near them. */
const axisFor = (
  slot: number,
  anchors: readonly State[],
  runs: readonly Trace[],
  reach: number,
): Axis => {
  const [least, most] = extent(anchors.map((x) => x[slot]));
  const passed = runs.flat(2).map((x) => Math.min(Math.max(x[slot], least - reach), most + reach));
  const [low, high] = extent([least, most, ...passed]);
  const margin = Math.max(0.2 * (high - low), 0.15 * reach);
  return { slot, low: low - margin, high: high + margin };
};

/** The scene, or why there is none. */
export const sceneOf = (certificate: Certificate): Scene | string => {
  const problem = problemOf(certificate.claim);
  const parts = [...S.descendants([certificate.claim])];
  const systems = parts.filter((node): node is Ode => node.kind === 'ode');
  if (problem === undefined || systems.length === 0)
    return 'the claim is not a safety property of an ODE';
  const { program, safe } = problem;
  const names = [...parts.filter(isName), TIME];
  if (names.length > MOST_NAMES || parts.length > MOST_NODES) return 'the claim is too large';
  const domain = systems.length === 1 ? S.domainOf(systems[0]) : S.TRUE;
  if (!isRunnable(program, names) || !isMeasurable(S.and([problem.initial, safe]), names))
    return 'the claim has parts that cannot be evaluated numerically';

  const [random, clock] = [uniformSource(1), names.length - 1];
  const slotsOf = (nodes: readonly Node[]): number[] =>
    [...new Set(nodes)].map((x) => names.indexOf(x));
  const moving = systems.flatMap(S.evolving);
  const watched = S.descendants([safe]);
  const [first, second] = slotsOf([...moving.filter((x) => watched.has(x)), ...moving]);
  const plane =
    second === undefined
      ? [clock, first]
      : [first, second].sort((a, b) => (names[a].name < names[b].name ? -1 : 1));

  const admitted = compile(
    program.kind === 'ode' ? S.and([problem.initial, domain]) : problem.initial,
    names,
  );
  const sample = (base: State, free: readonly number[], spread: number): State[] => {
    const guess = base.map((x, i) => (free.includes(i) ? x + spread * (2 * random() - 1) : x));
    const found = project(admitted, guess, free);
    return found?.every((x) => Math.abs(x) < 1e9) ? [found] : [];
  };
  const given = givenValues(certificate, names);
  const origin = names.map((_, i) => given.get(i) ?? 0);
  const open = [...names.keys()].filter((i) => i !== clock && !given.has(i));
  const sampled = (draw: () => State[]): State[] => Array.from({ length: SAMPLES }, draw).flat();
  const isExact =
    certificate.verdict === 'disproved' && counterexampleOf(certificate)?.open.length === 0;
  const [reference] = sampled(() => sample(origin, open, 2))
    .slice(0, 12)
    .sort((a, b) => admitted(b) - admitted(a))
    .concat(given.size > 0 ? [origin] : []);
  if (reference === undefined) return 'no initial state was found numerically';
  const starts = [
    reference,
    ...sampled(() =>
      sample(
        reference,
        plane.filter((i) => i !== clock),
        2,
      ),
    ),
  ];

  const danger = compile(S.not(safe), names);
  const nearest = starts.slice(0, RUNS).flatMap((x) => {
    const found = project(
      danger,
      x,
      plane.filter((i) => i !== clock),
    );
    return found ? [{ found, gap: Math.hypot(...found.map((v, i) => v - x[i])) }] : [];
  });
  const anchors = [
    ...starts,
    ...nearest
      .sort((a, b) => a.gap - b.gap)
      .slice(0, 1)
      .map(({ found }) => found),
  ];
  const span = Math.max(
    ...plane.map((i) => extent(anchors.map((x) => x[i]))).map(([a, b]) => b - a),
  );
  const reach = span > 1e-3 ? span : 1;

  const horizon = second === undefined ? 5 : 40;
  const simulate = simulator(program, { names, random, clock, stride: reach / 25, horizon });
  const distinct = new Map(
    starts.map((x) => [plane.map((i) => Math.round((8 * x[i]) / reach)).join(), x]),
  );
  const chosen = [...distinct.values()];
  const count = program.kind === 'ode' ? Math.min(RUNS, chosen.length) : RUNS / 2;
  const runs = Array.from({ length: count }, (_, i) => simulate(chosen[i % chosen.length]));
  const fails = (trace: Trace): boolean => trace.flat().some((x) => danger(x) > TOLERANCE);
  const tries = isExact
    ? Array.from({ length: RUNS }, () => [[reference], ...simulate(reference)])
    : [];
  const counterexample = tries.find(fails) ?? tries.at(0);
  const failure =
    counterexample
      ?.flat()
      .filter((x) => danger(x) > TOLERANCE)
      .slice(0, 1) ?? [];

  const axis = (slot: number): Axis =>
    slot === clock
      ? { slot, low: -0.05 * horizon, high: horizon }
      : axisFor(slot, [...anchors, ...failure], runs, 0.8 * reach);
  return {
    names,
    axes: [axis(plane[0]), axis(plane[1])],
    reference,
    fixed: names.filter((_, i) => i !== clock && !plane.includes(i)),
    initial:
      second === undefined
        ? S.and([problem.initial, S.compare(TIME, '<=', S.ZERO)])
        : problem.initial,
    unsafe: S.not(safe),
    domain,
    invariant: certificate.verdict === 'proved' ? invariantOf(certificate, names, runs) : undefined,
    field: program.kind === 'ode' ? fieldOf(program, names, clock) : undefined,
    runs: counterexample === undefined ? runs : [],
    counterexample,
  };
};
