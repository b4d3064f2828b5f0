/** Barrier certificates as sources of candidates, by degree and by the form of the cofactor. */
import type { Fuel } from '../../../fuel/fuel';
import { affords, inTurn, type Method } from '../proposal';
import { programSize, type BarrierFamily } from './family';
import { byAlternation, chained, withConstantCofactors, type Certificates } from './search';

const barrierMethod = (
  degree: number,
  search: (family: BarrierFamily, fuel: Fuel) => Certificates,
  zoom: number = 1,
): Method => ({
  propose: (analysis, fuel) =>
    affords(programSize(analysis.chart, degree), fuel)
      ? inTurn(search(analysis.barriers(degree, zoom), fuel))
      : [],
});

export const constant = (degree: number): Method => barrierMethod(degree, withConstantCofactors);

export const vectorial = (degree: number): Method => barrierMethod(degree, chained);

export const alternating = (degree: number, rank: number): Method =>
  barrierMethod(degree, (family, fuel) => byAlternation(family, rank, fuel));

/** The same search in other units, in which its numerical errors and local optima differ. */
export const rescaled = (degree: number, zoom: number): Method =>
  barrierMethod(degree, (family, fuel) => byAlternation(family, 0, fuel), zoom);
