/** Case distinctions, which stop at a case whose refutation does not need it. */
import { complement, type Constraint } from '../../algebra/constraint';
import type { Polynomial } from '../../algebra/polynomial';
import type { Refutation } from '../refutation';
import { identityOf, productOf } from './cone';
import { split, uses } from './identity';

type Case = (assumption: Constraint) => Refutation | undefined;

export const byCases = (
  on: Constraint,
  ifHolds: Case,
  ifFails: Case = ifHolds,
): Refutation | undefined => {
  const holds = ifHolds(on);
  if (holds === undefined || !uses(holds, on)) return holds;
  const fails = ifFails(complement(on));
  return fails && split(on, holds, fails);
};

/** The cases f > 0, -f > 0 and f = 0. What remains after the first two is f·(-f) + f² ≡ 0. */
export const bySign = (
  f: Polynomial,
  ifStrict: Case,
  ifZero: Case = ifStrict,
): Refutation | undefined =>
  byCases({ polynomial: f, sign: '>' }, ifStrict, (atMost) =>
    byCases({ polynomial: f.neg(), sign: '>' }, ifStrict, (atLeast) =>
      byCases({ polynomial: f, sign: '=' }, ifZero, (nonzero) =>
        identityOf([productOf(nonzero), productOf(atMost, atLeast)]),
      ),
    ),
  );
