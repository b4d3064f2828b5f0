import {
  conserved,
  darboux,
  dissipated,
  factors,
  FEW_MONOMIALS,
  MANY_MONOMIALS,
  ownAtoms,
  parameters,
} from '../../candidates/odes/algebraic-methods';
import { alternating, constant, general } from '../../candidates/odes/barrier/methods';
import { bounds, box, orthant } from '../../candidates/odes/geometric-methods';
import { saturating } from '../odes/saturation';
import type { Row } from '../tactic';

// prettier-ignore
export const ODE_SOURCES: readonly Row[] = [
  { name: 'parameter values', takes: ['ode'], priority: 2, fuel: 1_000, tactic: saturating(parameters) },
  { name: 'own polynomials', takes: ['ode'], priority: 2, fuel: 1_000, tactic: saturating(ownAtoms) },
  { name: 'first integrals', takes: ['ode'], priority: 2, fuel: 1_000, tactic: saturating(conserved(FEW_MONOMIALS)) },
  { name: 'orthant', takes: ['ode'], priority: 2, fuel: 1_000, tactic: saturating(orthant) },
  { name: 'factors', takes: ['ode'], priority: 2, fuel: 1_000, tactic: saturating(factors) },
  { name: 'large first integrals', takes: ['ode'], priority: 3, fuel: 2_000, tactic: saturating(conserved(MANY_MONOMIALS)) },
  { name: 'barriers up to degree 2', takes: ['ode'], priority: 3, fuel: 800, tactic: saturating(constant(1, 2)) },
  { name: 'energies', takes: ['ode'], priority: 3, fuel: 2_000, tactic: saturating(dissipated) },
  { name: 'Darboux polynomials', takes: ['ode'], priority: 3, fuel: 2_000, tactic: saturating(darboux) },
  { name: 'polyhedra', takes: ['ode'], priority: 3, fuel: 2_000, tactic: saturating(box) },
  { name: 'bounds', takes: ['ode'], priority: 3, fuel: 2_000, tactic: saturating(bounds) },
  { name: 'alternation up to degree 2', takes: ['ode'], priority: 4, fuel: 4_000, tactic: saturating(alternating(1, 2)) },
  { name: 'barriers of degree 3 and 4', takes: ['ode'], priority: 5, fuel: 8_000, tactic: saturating(general([3, 4], [3, 4])) },
  { name: 'barriers of high degree', takes: ['ode'], priority: 5, fuel: 5_000, tactic: saturating(general([5, 6, 8, 10, 12], [6, 8, 10])) },
];
