/** The order in which the methods are tried: the cheapest first, each for a share of the time. */
import type { Fuel } from '../../fuel/fuel';
import {
  FEW_MONOMIALS,
  MANY_MONOMIALS,
  conserved,
  darboux,
  dissipated,
  factors,
  ownAtoms,
  parameters,
} from './algebraic-methods';
import { programSize, type BarrierSearch, type Certificates } from './barrier/search';
import { bounds, box, orthant, tube } from './geometric-methods';
import { affords, inTurn, type Method } from './proposal';

/** The most rounds of one alternation. */
const ROUNDS = 25;

const barrierMethod = (
  degree: number,
  share: number,
  run: (search: BarrierSearch, fuel: Fuel) => Certificates,
  zoom: number = 1,
): Method => ({
  share,
  propose: (study, fuel) =>
    affords(programSize(study.chart, degree), fuel)
      ? inTurn(run(study.barriers(degree, zoom), fuel))
      : [],
});

const constant = (degree: number): Method =>
  barrierMethod(degree, 0.4, (search, fuel) => search.withConstantCofactors(fuel));

const chained = (degree: number): Method =>
  barrierMethod(degree, 0.2, (search, fuel) => search.chained(fuel));

const alternating = (degree: number, rank: number): Method =>
  barrierMethod(degree, 0.3, (search, fuel) => search.byAlternation(rank, ROUNDS, fuel));

/** The same search in other units, in which its numerical errors and local optima differ. */
const rescaled = (degree: number, zoom: number): Method =>
  barrierMethod(
    degree,
    0.3,
    function* (search, fuel) {
      yield* search.withConstantCofactors(fuel);
      yield* search.byAlternation(0, ROUNDS, fuel);
    },
    zoom,
  );

/** Constant cofactors that were cut short, or that new cuts may help, get a second turn. */
export const SCHEDULE: readonly Method[] = [
  { share: 0.2, propose: parameters },
  { share: 0.3, propose: ownAtoms },
  { share: 0.4, propose: conserved(FEW_MONOMIALS) },
  { share: 0.15, propose: orthant },
  { share: 0.3, propose: factors },
  { share: 0.15, propose: dissipated(true) },
  { share: 0.15, propose: conserved(MANY_MONOMIALS) },
  { share: 0.15, propose: tube },
  ...[1, 2].map((degree) => ({ ...constant(degree), share: 0.15 })),
  { share: 0.15, propose: dissipated(false) },
  { share: 0.25, propose: darboux },
  { share: 0.2, propose: bounds },
  { share: 0.15, propose: box },
  ...[1, 2].flatMap((degree) => [constant(degree), chained(degree), alternating(degree, 0)]),
  ...[3, 4].map(constant),
  { share: 0.15, effort: 2, propose: factors },
  ...[3, 4].map((degree) => alternating(degree, 0)),
  ...[5, 6].map(constant),
  alternating(6, 0),
  ...[3, 4].map(chained),
  ...[8, 10].map(constant),
  ...[1, 2].flatMap((rank) => [2, 4, 6].map((degree) => alternating(degree, rank))),
  ...[2, 4, 6].flatMap((degree) => [1 / 2, 2].map((zoom) => rescaled(degree, zoom))),
  constant(12),
  ...[8, 10].map((degree) => alternating(degree, 0)),
  ...[8, 10].flatMap((degree) => [1 / 2, 2].map((zoom) => rescaled(degree, zoom))),
];
