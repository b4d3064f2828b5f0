/** Barrier certificates as sources of candidates, by the form of the cofactor and by degree. */
import type { Fuel } from '../../../fuel/fuel';
import { affords, inTurn, type Source } from '../proposal';
import { programSize, type BarrierFamily } from './family';
import { byAlternation, withConstantCofactors, type Certificates } from './search';

const atDegrees =
  (search: (family: BarrierFamily, fuel: Fuel) => Certificates) =>
  (...degrees: readonly number[]): Source =>
    function* (analysis, fuel) {
      for (const degree of degrees) {
        if (!affords(programSize(analysis.chart, degree), fuel)) return;
        yield* inTurn(search(analysis.barriers(degree), fuel));
      }
    };

export const constant = atDegrees(withConstantCofactors);
export const alternating = atDegrees(byAlternation);

/** Constant cofactors at all of the first degrees, and then the costlier alternation at the second. */
export const general = (first: readonly number[], second: readonly number[]): Source =>
  function* (analysis, fuel) {
    yield* constant(...first)(analysis, fuel);
    yield* alternating(...second)(analysis, fuel);
  };
