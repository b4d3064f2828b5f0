/** A claim `initial -> [program]safe`, and the plane in which to draw it. */
import * as S from '@odecert/certificate';
import type { Formula, Node, Ode, Program } from '@odecert/certificate';
import { isMeasurable, isName } from './evaluation';

interface Parts {
  readonly initial: Formula;
  readonly program: Program;
  readonly safe: Formula;
}

export interface Problem extends Parts {
  /** The domain, if the program has just one ODE. */
  readonly domain: Formula;
  /** The coordinates of a state. The last is `TIME`. */
  readonly names: readonly Node[];
  readonly evolving: readonly Node[];
  /** The horizontal and the vertical axis. */
  readonly plane: readonly [Node, Node];
}

/** No variable of a model has this name. */
export const TIME: S.Variable = S.variable('(time)');

const [MOST_NAMES, MOST_NODES] = [60, 3_000];
const STATEMENTS = ['assign', 'havoc', 'test', 'ode', 'equation', 'sequence', 'choice', 'loop'];

const partsOf = (p: Formula, assumed: readonly Formula[] = []): Parts | undefined => {
  if (p.kind === 'forall') return partsOf(p.args[1], assumed);
  if (p.kind === 'implies') return partsOf(p.args[1], [...assumed, p.args[0]]);
  if (p.kind !== 'box') return undefined;
  const [program, safe] = p.args;
  return safe.kind === 'box'
    ? partsOf(S.box(S.sequence(program, safe.args[0]), safe.args[1]), assumed)
    : { initial: S.and(assumed), program, safe };
};

const isRunnable = (program: Program, names: readonly Node[]): boolean =>
  [...S.descendants([program])]
    .filter(({ kind }) => STATEMENTS.includes(kind))
    .flatMap(S.children)
    .every((part) => STATEMENTS.includes(part.kind) || isMeasurable(part, names));

/**
 * The variables of the safe set come first and clocks last; a timer that is reset gives way to the time.
 * A position goes across, its speed up.
 */
const planeOf = (systems: readonly Ode[], { program, safe }: Parts): Problem['plane'] => {
  const [equations, watched] = [systems.flatMap(S.equationsOf), S.descendants([safe])];
  const rank = ({ args }: S.Equation): number =>
    watched.has(args[0]) ? 0 : args[1].kind === 'number' ? 2 : 1;
  const reset = [...S.descendants([program])].flatMap((a) =>
    a.kind === 'assign' ? a.args[0] : [],
  );
  const isTimer = (e: S.Equation): boolean => rank(e) === 2 && reset.includes(e.args[0]);
  const shown = equations.every(isTimer) ? equations : equations.filter((e) => !isTimer(e));
  const ranked = new Set(shown.toSorted((a, b) => rank(a) - rank(b)).map(({ args }) => args[0]));
  const [a, b] = [...ranked].slice(0, 2).sort((x, y) => (x.name < y.name ? -1 : 1));
  if (b === undefined) return [TIME, a];
  const isRate = (x: S.Variable, of: S.Variable): boolean => equations.includes(S.equation(of, x));
  return isRate(a, b) && !isRate(b, a) ? [b, a] : [a, b];
};

/** The problem, or why it cannot be drawn. */
export const problemOf = (claim: Formula): Problem | string => {
  const [parts, nodes] = [partsOf(claim), [...S.descendants([claim])]];
  const systems = nodes.filter((node) => node.kind === 'ode');
  if (parts === undefined || systems.length === 0) return 'the claim has no ODE that can be run';
  const names = [...nodes.filter(isName), TIME];
  if (names.length > MOST_NAMES || nodes.length > MOST_NODES) return 'the claim is too large';
  if (!isRunnable(parts.program, names) || !isMeasurable(S.and([parts.initial, parts.safe]), names))
    return 'the claim has parts that cannot be evaluated numerically';
  return {
    ...parts,
    names,
    domain: systems.length === 1 ? S.domainOf(systems[0]) : S.TRUE,
    evolving: systems.flatMap(S.evolving),
    plane: planeOf(systems, parts),
  };
};
