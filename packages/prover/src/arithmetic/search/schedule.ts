/** The order in which the methods are tried. */
import type { Deadline } from '../../algebra/deadline';
import type { Refutation } from '../refutation';
import { Budget } from './budget';
import { eliminateByEquation } from './elimination';
import { eliminateByBounds } from './fourier-motzkin';
import { refuteByIdeal } from './ideal';
import { normalise } from './normalisation';
import { LINEAR, refuteByProducts } from './products';
import { exhaust, type Hypothesis, type Reduction } from './reduction';
import { independentGroups, numericalCore, seemsSatisfiable } from './relevance';
import { refuteBySquares } from './sos/ladder';

export type Effort = 0 | 1 | 2 | 3;

type Method = (hypotheses: readonly Hypothesis[]) => Refutation | undefined;

const after = (reduction: Reduction, method: Method): Refutation | undefined => {
  const refutation = method(reduction.hypotheses);
  return refutation && reduction.lift(refutation);
};

export const search = (
  hypotheses: readonly Hypothesis[],
  effort: Effort,
  deadline: Deadline,
): Refutation | undefined => {
  const linear: Method = (hs) => refuteByProducts(hs, LINEAR, deadline);
  const budget = new Budget([0, 4e7, 1e9, 1e12][effort], deadline);
  const group: Method = (hs) => {
    const quick =
      refuteByIdeal(hs, 30, deadline) ??
      refuteByProducts(hs, { raise: 0, factors: 2, candidates: 300 }, deadline);
    if (quick || seemsSatisfiable(hs, 4, deadline)) return quick;
    const core = numericalCore(hs, 6, deadline);
    return (
      refuteByProducts(core, { raise: 1, factors: 3, candidates: 600 }, deadline) ??
      refuteBySquares(core, 2 * effort, budget) ??
      (core === hs ? undefined : refuteBySquares(hs, 2 * effort, budget))
    );
  };
  const nonlinear: Method = (hs) =>
    independentGroups(hs).reduce<Refutation | undefined>(
      (found, g) => found ?? group(g),
      undefined,
    );
  return after(
    normalise(hypotheses),
    (normal) =>
      linear(normal) ??
      after(
        exhaust(normal, eliminateByEquation),
        (solved) =>
          (solved === normal ? undefined : linear(solved)) ??
          (effort === 0 ? undefined : after(exhaust(solved, eliminateByBounds), nonlinear)),
      ),
  );
};
