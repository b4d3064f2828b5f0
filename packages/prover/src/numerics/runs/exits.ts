/** When simulated solutions of an ODE leave the safe set. */
import { TRUE } from '@odecert/certificate';
import { uniformSource } from '../xorshift';
import { compile, type State } from './evaluation';
import type { Problem } from './problem';
import { simulator } from './simulator';
import { startingStates } from './starts';

export interface Exit {
  readonly start: State;
  /** The first time outside. */
  readonly time: number;
  /** The time, not much later, at which the solution is furthest outside. */
  readonly clearest: number;
}

/** Well above the errors of integration. */
export const CLEAR_MARGIN = 1e-3;
export const HORIZON = 50;

/** The earliest first. The problem's program is one ODE. */
export const exits = (problem: Problem): Exit[] => {
  const { names, program, safe } = problem;
  const [random, margin, clock] = [uniformSource(1), compile(safe, names), names.length - 1];
  const exitFrom = (start: State): Exit[] => {
    const stride = 0.05 * Math.max(1, ...start.map(Math.abs));
    const path = simulator(program, { names, random, clock, stride, horizon: HORIZON })(start);
    const outside = path.flat().filter((state) => margin(state) < -CLEAR_MARGIN);
    if (outside.length === 0) return [];
    const time = outside[0][clock];
    const furthest = outside
      .filter((state) => state[clock] <= 1.5 * time)
      .reduce((a, b) => (margin(b) < margin(a) ? b : a));
    return [{ start, time, clearest: furthest[clock] }];
  };
  return startingStates(problem, TRUE, random)
    .flatMap(exitFrom)
    .sort((a, b) => a.time - b.time);
};
