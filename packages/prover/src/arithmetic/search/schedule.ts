/** The order in which the methods are tried. */
import type { Deadline } from '../../algebra/deadline';
import type { Refutation } from '../refutation';
import { eliminateByEquation } from './elimination';
import { eliminateByBounds } from './fourier-motzkin';
import { refuteByIdeal } from './ideal';
import { normalise } from './normalisation';
import { LINEAR, refuteByProducts } from './products';
import { exhaust, type Hypothesis, type Reduction } from './reduction';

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
  const nonlinear: Method = (hs) =>
    refuteByIdeal(hs, 30, deadline) ??
    refuteByProducts(hs, { raise: 0, factors: 2, candidates: 600 }, deadline) ??
    refuteByProducts(hs, { raise: 1, factors: 3, candidates: 1500 }, deadline);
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
