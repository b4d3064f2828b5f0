/** The sources of candidate invariants, the cheapest first. */
import type { Deadline } from '../algebra/deadline';
import { monomialsUpTo } from '../algebra/monomial';
import { Polynomial } from '../algebra/polynomial';
import { indeterminatesOf } from '../algebra/renaming';
import type { Effort } from '../arithmetic/search/refute';
import {
  pencilBarriers,
  programSize,
  type BarrierSearch,
  type Certificates,
} from './barrier/search';
import { balances } from './balances';
import { darbouxPolynomials, rationalIntegrals } from './darboux-polynomials';
import { eigenforms } from './eigenforms';
import { enclosures } from './enclosures';
import { energies } from './energy';
import { atoms, coordinates, derivedFactors, diagonals } from './factors';
import { firstIntegrals } from './first-integrals';
import { seemsInitial } from './induction';
import { distinct } from './kernel';
import {
  increments,
  levelLadder,
  ratioLadders,
  signLadders,
  vanishingMembers,
  type Ladder,
} from './levels';
import { lyapunovFunctions } from './lyapunov';
import { inductiveFaces, neededFaces } from './polyhedra';
import { seemsImplied } from './region';
import { affordableDegree, monomialCount } from './size';
import type { Study } from './study';
import { evolves, solvedForms, type Conjunction } from './subsystem';

export type Proposal =
  /** Worth cutting in whenever they hold. Each is tried again after the others have been. */
  | { readonly kind: 'ladders'; readonly ladders: readonly Ladder[] }
  /** Cuts in order, each a conjunction, that numerics has found to be invariant. */
  | { readonly kind: 'cuts'; readonly cuts: readonly Conjunction[] };

export interface Method {
  readonly name: string;
  /** The most of the remaining time that it may take. */
  readonly share: number;
  /** For the proofs of its ladders; 1 by default. */
  readonly effort?: Effort;
  readonly propose: (study: Study, deadline: Deadline) => Iterable<Proposal>;
}

/** The most monomials in the exact and in the numerical search for Darboux polynomials. */
const [FEW_MONOMIALS, MANY_MONOMIALS, NEWTON_MONOMIALS] = [100, 800, 40];
const MOST_STATES_FOR_DIAGONALS = 3;
const ROUNDS = 25;
const MOST_ENERGIES = 4;
const LARGEST_PROGRAM = 1000;

const signs = (polynomials: readonly Polynomial[]): Proposal => ({
  kind: 'ladders',
  ladders: distinct(polynomials).flatMap(signLadders),
});

const boundsOf = (
  { system, reach }: Study,
  functions: readonly Polynomial[],
  deadline: Deadline,
): Ladder[] =>
  distinct(functions.map((p) => p.sub(Polynomial.constant(p.constantTerm))))
    .flatMap((p) => [p, p.neg()])
    .map((p) => (deadline.passed ? [] : levelLadder(system, reach, p)));

const levels = (study: Study, functions: readonly Polynomial[], deadline: Deadline): Proposal => ({
  kind: 'ladders',
  ladders: boundsOf(study, functions, deadline),
});

function* inTurn(certificates: Certificates): Generator<Proposal> {
  for (const certificate of certificates) yield { kind: 'cuts', cuts: certificate.map((c) => [c]) };
}

function* ownAtoms({ system }: Study, deadline: Deadline): Generator<Proposal> {
  yield signs(atoms(system));
  yield signs(increments(system, coordinates(system.rates), deadline));
}

/** Values and bounds of parameters that hold in every case of the precondition. */
function* parameters(study: Study, deadline: Deadline): Generator<Proposal> {
  const { rates, initial } = study.system;
  const occurring = indeterminatesOf(rates).filter((x) => rates[x].isZero);
  const constants = occurring.map((x) => Polynomial.indeterminate(x));
  const values = initial.flatMap((part) => {
    const forms = solvedForms(part, (_, image) => image.isConstant);
    return constants.map((u) => u.sub(u.substitute(forms)));
  });
  yield signs(values);
  if (initial.length > 1) yield levels(study, constants, deadline);
}

/** 1, and as many monomials in the parameters as a level of the functions may need. */
const symbolicLevels = (
  { system: { rates } }: Study,
  functions: readonly Polynomial[],
): Polynomial[] => {
  const constants = [...rates.keys()].filter((x) => rates[x].isZero);
  const degree = Math.max(...functions.map((p) => p.degree));
  return monomialsUpTo(constants, affordableDegree(constants.length, FEW_MONOMIALS, degree)).map(
    (m) => Polynomial.monomial(m),
  );
};

/** Levels of functions that are conserved or monotone: exact, numerical, then symbolic. */
function* monotone(
  study: Study,
  functions: readonly Polynomial[],
  deadline: Deadline,
): Generator<Proposal> {
  const { system } = study;
  yield signs([
    ...increments(system, functions, deadline),
    ...vanishingMembers(system, { basis: [Polynomial.ONE, ...functions] }, deadline),
  ]);
  const open = functions.filter(
    (p) => increments(system, [p], deadline).length < system.initial.length,
  );
  if (open.length === 0) return;
  yield levels(study, open, deadline);
  const basis = [...symbolicLevels(study, open), ...open];
  if (basis.length > 2) yield* combinations(study, basis, deadline);
}

const combinations = (
  study: Study,
  basis: readonly Polynomial[],
  deadline: Deadline,
): Iterable<Proposal> => {
  const degree = Math.max(...basis.map((p) => p.degree));
  return monomialCount(study.system.rates.length, degree + (degree % 2)) <= LARGEST_PROGRAM
    ? inTurn(pencilBarriers(study.parametricChart, basis, deadline))
    : [];
};

const conserved =
  (size: number): Method['propose'] =>
  (study, deadline) =>
    monotone(study, firstIntegrals(study.system, size, deadline), deadline);

const dissipated: Method['propose'] = (study, deadline) =>
  monotone(
    study,
    energies(study.system, MANY_MONOMIALS, deadline).slice(0, MOST_ENERGIES),
    deadline,
  );

function* factors(study: Study, deadline: Deadline): Generator<Proposal> {
  const { system } = study;
  const forms = eigenforms(system.rates, deadline).filter((p) => evolves(system.rates, p));
  yield signs([...forms, ...derivedFactors(system, deadline), ...slants(study)]);
  yield levels(study, forms, deadline);
}

const slants = ({ system: { rates } }: Study): Polynomial[] =>
  coordinates(rates).length <= MOST_STATES_FOR_DIAGONALS ? diagonals(rates) : [];

function* darboux(study: Study, deadline: Deadline): Generator<Proposal> {
  const { system, reach } = study;
  const seeds = [...derivedFactors(system, deadline), ...eigenforms(system.rates, deadline)];
  const found = darbouxPolynomials(system.rates, seeds, NEWTON_MONOMIALS, deadline.share(0.5));
  const pencils = rationalIntegrals(found);
  const polynomials = found.map(({ polynomial }) => polynomial);
  yield signs([
    ...polynomials,
    ...pencils.flatMap((pencil) => vanishingMembers(system, pencil, deadline)),
  ]);
  yield levels(study, polynomials, deadline);
  for (const { basis } of pencils) yield* combinations(study, basis, deadline);
  const [p, q] = pencils[0]?.basis ?? [];
  if (q !== undefined && Math.max(p.degree, q.degree) <= 4) {
    const ladders = ratioLadders(reach, p, q);
    yield { kind: 'ladders', ladders: ladders.length > 0 ? ladders : ratioLadders(reach, q, p) };
  }
}

function* bounds(study: Study, deadline: Deadline): Generator<Proposal> {
  const { system, reach } = study;
  const states = coordinates(system.rates);
  const claimed = system.unsafe.map((c) => c.polynomial).filter((p) => evolves(system.rates, p));
  yield levels(
    study,
    [...states, ...balances(system.rates, deadline), Polynomial.sum(states), ...claimed],
    deadline,
  );
  const ends = reach.orbits.slice(0, 4).flatMap((visits) => visits.at(-1)?.point ?? []);
  yield levels(study, lyapunovFunctions(system, ends, deadline), deadline);
}

const newFaces = ({ system, reach }: Study, ladders: readonly Ladder[]): Ladder[] =>
  ladders.filter(
    ([face]) =>
      face !== undefined &&
      !reach.refutes(face) &&
      !seemsImplied(face, system.domain, system.rates.length),
  );

/** Signs of states that keep one another, as the concentrations of a reaction network do. */
function* orthant(study: Study, deadline: Deadline): Generator<Proposal> {
  const { system, reach } = study;
  const sides = coordinates(system.rates)
    .flatMap((x) => [x, x.neg()])
    .map((polynomial): Ladder => [{ polynomial, sign: '>=' }]);
  const initial = newFaces(study, sides).filter(([face]) => seemsInitial(system, reach, face));
  const faces = inductiveFaces(system, reach, initial, deadline);
  if (faces.length > 0) yield { kind: 'cuts', cuts: [faces] };
}

function* polyhedron(
  study: Study,
  ladders: readonly Ladder[],
  deadline: Deadline,
): Generator<Proposal> {
  const { system, reach } = study;
  const inductive = inductiveFaces(system, reach, newFaces(study, ladders), deadline);
  const faces = inductive.length > 0 ? neededFaces(system, reach, inductive, deadline) : undefined;
  if (faces !== undefined) yield { kind: 'cuts', cuts: [faces] };
}

/** A box, with slanted corners in low dimensions. */
const box: Method['propose'] = (study, deadline) =>
  polyhedron(
    study,
    boundsOf(study, [...coordinates(study.system.rates), ...slants(study)], deadline),
    deadline,
  );

const tube: Method['propose'] = (study, deadline) =>
  polyhedron(study, enclosures(study.system, study.reach), deadline);

const barrierMethod = (
  name: string,
  degree: number,
  share: number,
  run: (search: BarrierSearch, deadline: Deadline) => Certificates,
  zoom: number = 1,
): Method => ({
  name: `${name} of degree ${degree}`,
  share,
  propose: (study, deadline) =>
    programSize(study.chart, degree) <= LARGEST_PROGRAM
      ? inTurn(run(study.barriers(degree, zoom), deadline))
      : [],
});

const constant = (degree: number): Method =>
  barrierMethod('barriers', degree, 0.4, (search, deadline) =>
    search.withConstantCofactors(deadline),
  );

const chained = (degree: number): Method =>
  barrierMethod('vector barriers', degree, 0.2, (search, deadline) => search.chained(deadline));

const alternating = (degree: number, rank: number): Method =>
  barrierMethod('alternation', degree, 0.3, (search, deadline) =>
    search.byAlternation(rank, ROUNDS, deadline),
  );

/** The same search in other units, in which its numerical errors and local optima differ. */
const rescaled = (degree: number, zoom: number): Method =>
  barrierMethod(
    'rescaled barriers',
    degree,
    0.3,
    function* (search, deadline) {
      yield* search.withConstantCofactors(deadline);
      yield* search.byAlternation(0, ROUNDS, deadline);
    },
    zoom,
  );

export const METHODS: readonly Method[] = [
  { name: 'parameters', share: 0.2, propose: parameters },
  { name: 'atoms', share: 0.3, propose: ownAtoms },
  { name: 'first integrals', share: 0.4, propose: conserved(FEW_MONOMIALS) },
  { name: 'orthant', share: 0.15, propose: orthant },
  { name: 'factors and eigenforms', share: 0.3, propose: factors },
  { name: 'energies', share: 0.15, propose: dissipated },
  { name: 'more first integrals', share: 0.15, propose: conserved(MANY_MONOMIALS) },
  { name: 'enclosures in time', share: 0.15, propose: tube },
  ...[1, 2].map((degree) => ({ ...constant(degree), share: 0.15 })),
  { name: 'Darboux polynomials', share: 0.25, propose: darboux },
  { name: 'bounds and Lyapunov functions', share: 0.2, propose: bounds },
  { name: 'polyhedra', share: 0.15, propose: box },
  ...[1, 2].flatMap((degree) => [constant(degree), chained(degree), alternating(degree, 0)]),
  ...[3, 4].map(constant),
  { name: 'factors and eigenforms', share: 0.15, effort: 2, propose: factors },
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
