/** The methods whose functions come from exact algebra. */
import type { Fuel } from '../../fuel/fuel';
import { monomialsUpTo } from '../../algebra/monomial';
import { Polynomial } from '../../algebra/polynomial';
import { indeterminatesOf } from '../../algebra/renaming';
import { pencilBarriers } from './barrier/search';
import { rangeOf } from './barrier/uncertainty';
import { darbouxPolynomials, rationalIntegrals } from './darboux-polynomials';
import { eigenforms } from './eigenforms';
import { energies } from './energy';
import { atoms, coordinates, derivedFactors } from './factors';
import { firstIntegrals } from './first-integrals';
import { continuations, increments, ratioLadders, vanishingMembers } from './levels';
import { inTurn, affords, levels, signs, slants, type Proposal, type Source } from './proposal';
import { affordableDegree, monomialCount } from '../../algebra/monomial-count';
import type { Analysis } from './analysis';
import { evolves } from './subsystem';
import { solvedForms } from '../../algebra/conjunction';

/** The most monomials in a quick and in a thorough exact search, and in Newton's method. */
export const [FEW_MONOMIALS, MANY_MONOMIALS] = [100, 800];
const NEWTON_MONOMIALS = 40;
const MOST_ENERGIES = 4;

export function* ownAtoms({ system }: Analysis, fuel: Fuel): Generator<Proposal> {
  yield signs(atoms(system));
  yield signs(increments(system, coordinates(system.rates), fuel));
}

/** Values and bounds of parameters that hold in every case of the precondition. */
export function* parameters(analysis: Analysis, fuel: Fuel): Generator<Proposal> {
  const { rates, initial } = analysis.system;
  const occurring = indeterminatesOf(rates).filter((x) => rates[x].isZero);
  const constants = occurring.map((x) => Polynomial.indeterminate(x));
  const values = initial.flatMap((part) => {
    const forms = solvedForms(part, (_, image) => image.isConstant);
    return constants.map((u) => u.sub(u.substitute(forms)));
  });
  yield signs(values);
  if (initial.length > 1) yield levels(analysis, constants, fuel);
}

/** The parameters without numerical bounds. */
const symbolsOf = ({ system: { rates, domain } }: Analysis): number[] =>
  [...rates.keys()].filter((x) => rates[x].isZero && rangeOf(domain, x) === undefined);

/** 1, and as many monomials in the parameters as a level of the functions may need. */
const symbolicLevels = (analysis: Analysis, functions: readonly Polynomial[]): Polynomial[] => {
  const constants = symbolsOf(analysis);
  const degree = Math.max(...functions.map((p) => p.degree));
  return monomialsUpTo(constants, affordableDegree(constants.length, FEW_MONOMIALS, degree)).map(
    (m) => Polynomial.monomial(m),
  );
};

const combinations = (
  analysis: Analysis,
  basis: readonly Polynomial[],
  fuel: Fuel,
): Iterable<Proposal> => {
  const degree = Math.max(...basis.map((p) => p.degree));
  return affords(monomialCount(analysis.system.rates.length, degree + (degree % 2)), fuel)
    ? inTurn(pencilBarriers(analysis.parametricChart, basis, fuel))
    : [];
};

/** Levels of functions that are conserved or monotone: exact, numerical, then symbolic. */
function* monotone(
  analysis: Analysis,
  functions: readonly Polynomial[],
  fuel: Fuel,
): Generator<Proposal> {
  const { system } = analysis;
  yield signs([
    ...increments(system, functions, fuel),
    ...vanishingMembers(system, [Polynomial.ONE, ...functions], fuel),
  ]);
  const open = functions.filter(
    (p) => increments(system, [p], fuel).length < system.initial.length,
  );
  if (open.length === 0) return;
  const basis = [...symbolicLevels(analysis, open), ...open];
  yield signs(continuations(system, basis, fuel));
  yield levels(analysis, open, fuel);
  if (basis.length > 2) yield* combinations(analysis, basis, fuel);
}

export const conserved =
  (size: number): Source =>
  (analysis, fuel) =>
    monotone(analysis, firstIntegrals(analysis.system, size, fuel), fuel);

export const dissipated: Source = (analysis, fuel) =>
  monotone(analysis, energies(analysis.system, MANY_MONOMIALS, fuel).slice(0, MOST_ENERGIES), fuel);

export function* factors(analysis: Analysis, fuel: Fuel): Generator<Proposal> {
  const { system } = analysis;
  const forms = eigenforms(system.rates, fuel).filter((p) => evolves(system.rates, p));
  yield signs([...forms, ...derivedFactors(system, fuel), ...slants(analysis)]);
  yield levels(analysis, forms, fuel);
}

export function* darboux(analysis: Analysis, fuel: Fuel): Generator<Proposal> {
  const { system, reach } = analysis;
  const seeds = [...derivedFactors(system, fuel), ...eigenforms(system.rates, fuel)];
  const found = darbouxPolynomials(system.rates, seeds, NEWTON_MONOMIALS, fuel.share(0.5));
  const pencils = rationalIntegrals(found);
  const polynomials = found.map(({ polynomial }) => polynomial);
  yield signs([
    ...polynomials,
    ...pencils.flatMap(({ basis }) => vanishingMembers(system, basis, fuel)),
  ]);
  yield levels(analysis, polynomials, fuel);
  for (const { basis } of pencils) yield* combinations(analysis, basis, fuel);
  const [p, q] = pencils[0]?.basis ?? [];
  if (q !== undefined && Math.max(p.degree, q.degree) <= 4) {
    const ladders = ratioLadders(reach, p, q);
    yield { kind: 'ladders', ladders: ladders.length > 0 ? ladders : ratioLadders(reach, q, p) };
  }
}
