/** The methods whose functions come from exact algebra. */
import type { Fuel } from '../../fuel/fuel';
import { monomialsUpTo } from '../../algebra/monomial';
import { Polynomial } from '../../algebra/polynomial';
import { indeterminatesOf } from '../../algebra/renaming';
import { pencilBarriers } from './barrier/search';
import { intervalOf } from './barrier/uncertainty';
import { darbouxPolynomials, rationalIntegrals } from './darboux-polynomials';
import { eigenforms } from './eigenforms';
import { energies } from './energy';
import { atoms, coordinates, derivedFactors } from './factors';
import { firstIntegrals } from './first-integrals';
import { continuations, increments, ratioLadders, vanishingMembers } from './levels';
import { inTurn, affords, levels, signs, slants, type Method, type Proposal } from './proposal';
import { affordableDegree, monomialCount } from './size';
import type { Study } from './study';
import { evolves } from './subsystem';
import { solvedForms } from '../../algebra/conjunction';

/** The most monomials in a quick and in a thorough exact search, and in Newton's method. */
export const [FEW_MONOMIALS, MANY_MONOMIALS] = [100, 800];
const NEWTON_MONOMIALS = 40;
const MOST_ENERGIES = 4;

export function* ownAtoms({ system }: Study, fuel: Fuel): Generator<Proposal> {
  yield signs(atoms(system));
  yield signs(increments(system, coordinates(system.rates), fuel));
}

/** Values and bounds of parameters that hold in every case of the precondition. */
export function* parameters(study: Study, fuel: Fuel): Generator<Proposal> {
  const { rates, initial } = study.system;
  const occurring = indeterminatesOf(rates).filter((x) => rates[x].isZero);
  const constants = occurring.map((x) => Polynomial.indeterminate(x));
  const values = initial.flatMap((part) => {
    const forms = solvedForms(part, (_, image) => image.isConstant);
    return constants.map((u) => u.sub(u.substitute(forms)));
  });
  yield signs(values);
  if (initial.length > 1) yield levels(study, constants, fuel);
}

/** The parameters without numerical bounds. */
const symbolsOf = ({ system: { rates, domain } }: Study): number[] =>
  [...rates.keys()].filter((x) => rates[x].isZero && intervalOf(domain, x) === undefined);

/** 1, and as many monomials in the parameters as a level of the functions may need. */
const symbolicLevels = (study: Study, functions: readonly Polynomial[]): Polynomial[] => {
  const constants = symbolsOf(study);
  const degree = Math.max(...functions.map((p) => p.degree));
  return monomialsUpTo(constants, affordableDegree(constants.length, FEW_MONOMIALS, degree)).map(
    (m) => Polynomial.monomial(m),
  );
};

const combinations = (
  study: Study,
  basis: readonly Polynomial[],
  fuel: Fuel,
): Iterable<Proposal> => {
  const degree = Math.max(...basis.map((p) => p.degree));
  return affords(monomialCount(study.system.rates.length, degree + (degree % 2)), fuel)
    ? inTurn(pencilBarriers(study.parametricChart, basis, fuel))
    : [];
};

/** Levels of functions that are conserved or monotone: exact, numerical, then symbolic. */
function* monotone(
  study: Study,
  functions: readonly Polynomial[],
  fuel: Fuel,
): Generator<Proposal> {
  const { system } = study;
  yield signs([
    ...increments(system, functions, fuel),
    ...vanishingMembers(system, [Polynomial.ONE, ...functions], fuel),
  ]);
  const open = functions.filter(
    (p) => increments(system, [p], fuel).length < system.initial.length,
  );
  if (open.length === 0) return;
  const basis = [...symbolicLevels(study, open), ...open];
  yield signs(continuations(system, basis, fuel));
  yield levels(study, open, fuel);
  if (basis.length > 2) yield* combinations(study, basis, fuel);
}

export const conserved =
  (size: number): Method['propose'] =>
  (study, fuel) =>
    monotone(study, firstIntegrals(study.system, size, fuel), fuel);

/** Barriers are slow with symbolic parameters, so there energies go before them, and else after. */
export const dissipated =
  (isSymbolic: boolean): Method['propose'] =>
  (study, fuel) => {
    if (symbolsOf(study).length > 0 !== isSymbolic) return [];
    const found = energies(study.system, MANY_MONOMIALS, fuel);
    return monotone(study, found.slice(0, MOST_ENERGIES), fuel);
  };

export function* factors(study: Study, fuel: Fuel): Generator<Proposal> {
  const { system } = study;
  const forms = eigenforms(system.rates, fuel).filter((p) => evolves(system.rates, p));
  yield signs([...forms, ...derivedFactors(system, fuel), ...slants(study)]);
  yield levels(study, forms, fuel);
}

export function* darboux(study: Study, fuel: Fuel): Generator<Proposal> {
  const { system, reach } = study;
  const seeds = [...derivedFactors(system, fuel), ...eigenforms(system.rates, fuel)];
  const found = darbouxPolynomials(system.rates, seeds, NEWTON_MONOMIALS, fuel.share(0.5));
  const pencils = rationalIntegrals(found);
  const polynomials = found.map(({ polynomial }) => polynomial);
  yield signs([
    ...polynomials,
    ...pencils.flatMap(({ basis }) => vanishingMembers(system, basis, fuel)),
  ]);
  yield levels(study, polynomials, fuel);
  for (const { basis } of pencils) yield* combinations(study, basis, fuel);
  const [p, q] = pencils[0]?.basis ?? [];
  if (q !== undefined && Math.max(p.degree, q.degree) <= 4) {
    const ladders = ratioLadders(reach, p, q);
    yield { kind: 'ladders', ladders: ladders.length > 0 ? ladders : ratioLadders(reach, q, p) };
  }
}
