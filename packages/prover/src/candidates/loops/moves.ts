/** The ways in which a loop's body changes the state, and states from which one of them breaks a formula. */
import {
  compare,
  descendants,
  domainOf,
  not,
  ZERO,
  type Formula,
  type Loop,
  type Ode,
} from '@odecert/certificate';
import type { Polynomial } from '../../algebra/polynomial';
import type { Arithmetic } from '../../arithmetic/arithmetic';
import { hasFunctions } from '../../arithmetic/lemmas';
import { states } from '../../arithmetic/states';
import type { Fuel } from '../../fuel/fuel';
import { compile, isMeasurable, TOLERANCE } from '../../numerics/runs/evaluation';
import { conjuncts, isPlain } from '../../proof/formulas';
import type { Ring } from '../../proof/ring';
import { freshVariables } from '../../proof/variables';
import { Field } from '../../rules/field';
import { after, discretePathsOf, throughSolution, type DiscretePath } from './discrete-paths';

/** A jump, or a flow without a polynomial solution. All is in terms of the state before it, and inputs. */
export interface Move {
  readonly isJump: boolean;
  readonly tests: readonly Formula[];
  /** The increment of a polynomial, or its rate. */
  readonly change: (p: Polynomial) => Polynomial | undefined;
  /** When the move breaks a formula that holds before it. */
  readonly breaks: (p: Formula) => Formula[] | undefined;
}

const jump = (ring: Ring, path: DiscretePath, more: readonly Formula[] = []): Move => ({
  isJump: true,
  tests: [...path.tests, ...more],
  change: (p) => ring.polynomial(after(path, ring.term(p))).sub(p),
  breaks: (p) => [not(after(path, p))],
});

const flow = (ring: Ring, path: DiscretePath, system: Ode): Move => {
  const field = new Field(ring, system);
  const change = (p: Polynomial): Polynomial | undefined =>
    field.differentiates(p) ? ring.polynomial(after(path, ring.term(field.lie(p)))) : undefined;
  // On the domain's boundary a solution may stop.
  const interior = conjuncts(domainOf(system))
    .filter(isPlain)
    .map((p) => {
      const constraint = ring.constraint(p);
      return constraint?.sign === '>=' ? ring.formula({ ...constraint, sign: '>' }) : p;
    });
  return {
    isJump: false,
    tests: [...path.tests, ...interior.map((p) => after(path, p))],
    change,
    breaks: (p) => {
      const { polynomial, sign } = ring.constraint(p) ?? {};
      const rate = polynomial && change(polynomial);
      if (polynomial === undefined || rate === undefined) return undefined;
      // A strict bound is left from near its boundary, where it still holds.
      const near = sign === '>' ? [] : [compare(after(path, ring.term(polynomial)), '=', ZERO)];
      return [...near, compare(ring.term(rate), sign === '=' ? '!=' : '<', ZERO)];
    },
  };
};

export const movesOf = (ring: Ring, loop: Loop): Move[] => {
  const [time] = freshVariables(['time'], [loop]);
  return discretePathsOf(loop.args[0]).flatMap((path) => {
    const solved = throughSolution(ring, path, time);
    if (solved !== undefined) return [jump(ring, solved, [compare(time, '>=', ZERO)])];
    return [jump(ring, path), ...(path.next ? [flow(ring, path, path.next)] : [])];
  });
};

/** A state that satisfies the known formulas and from which a move breaks p; without moves, one where p fails. */
export const failingState = (
  arithmetic: Arithmetic,
  known: readonly Formula[],
  p: Formula,
  moves: readonly Move[],
  fuel: Fuel,
): readonly number[] | undefined => {
  if (!isPlain(p)) return undefined;
  const failures = moves.flatMap(({ tests, breaks }) => {
    const broken = breaks(p);
    return broken ? [[...tests, ...broken]] : [];
  });
  for (const failure of moves.length > 0 ? failures : [[not(p)]])
    for (const state of states(arithmetic, [...known.filter(isPlain), ...failure], fuel, false))
      return state.approximate;
  return undefined;
};

/**
 * Whether the body ends with its only ODE, and that crosses the boundary of p. An attempt to prove such a
 * step would search for invariants until its fuel ran out.
 */
export const leaksThrough = (
  arithmetic: Arithmetic,
  loop: Loop,
  fuel: Fuel,
): { applies: boolean; at: (known: readonly Formula[], p: Formula) => boolean } => {
  const { ring } = arithmetic;
  let last = loop.args[0];
  while (last.kind === 'sequence') last = last.args[1];
  const parts = [...descendants(loop.args)];
  const isSimple =
    last.kind === 'ode' &&
    parts.every((a) => a.kind !== 'loop' && (a.kind !== 'ode' || a === last)) &&
    conjuncts(domainOf(last)).every((p) => ring.constraint(p)?.sign.startsWith('>'));
  const flows = isSimple ? movesOf(ring, loop).filter(({ isJump }) => !isJump) : [];
  const applies = flows.length > 0;
  const at = (known: readonly Formula[], p: Formula): boolean =>
    applies &&
    ['>=', '='].includes(ring.constraint(p)?.sign ?? '') &&
    !hasFunctions(ring, [loop, p, ...known]) &&
    known.every(isPlain) &&
    failingState(arithmetic, known, p, flows, fuel) !== undefined;
  return { applies, at };
};

/** The formulas that are false in the state, by the ring's indeterminates. */
export const excluding = (
  { atoms }: Ring,
  state: readonly number[],
  formulas: readonly Formula[],
): Formula[] => {
  const values = atoms.map((_, i) => state[i] ?? 0);
  return formulas.filter((p) => isMeasurable(p, atoms) && compile(p, atoms)(values) < -TOLERANCE);
};
