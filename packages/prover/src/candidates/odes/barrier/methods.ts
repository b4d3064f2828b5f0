/** Barrier certificates as sources of candidates, by the form of the cofactor and by degree. */
import type { Fuel } from '../../../fuel/fuel';
import { affords, inTurn, type Source } from '../proposal';
import { programSize, type BarrierFamily } from './family';
import { byAlternation, chained, withConstantCofactors, type Certificates } from './search';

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
export const vectorial = atDegrees(chained);
export const alternating = atDegrees(byAlternation);

/** Where programs are large, constant cofactors go first at all degrees. */
export const highDegrees: Source = function* (analysis, fuel) {
  yield* constant(5, 6, 8, 10, 12)(analysis, fuel);
  yield* alternating(6, 8, 10)(analysis, fuel);
};
