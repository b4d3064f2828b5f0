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
import { alternating, constant, rescaled, vectorial } from '../../candidates/odes/barrier/methods';
import { bounds, box, orthant, tube } from '../../candidates/odes/geometric-methods';
import type { Method } from '../../candidates/odes/proposal';
import { saturating } from '../odes/saturation';
import type { Row } from '../tactic';

const source = (name: string, priority: number, fuel: number, method: Method): Row => ({
  name,
  takes: ['ode'],
  priority,
  fuel,
  tactic: saturating(method),
});

export const ODE_SOURCES: readonly Row[] = [
  source('parameter values', 2, 1_000, { propose: parameters }),
  source('own polynomials', 2, 1_000, { propose: ownAtoms }),
  source('first integrals', 2, 1_000, { propose: conserved(FEW_MONOMIALS) }),
  source('orthant', 2, 1_000, { propose: orthant }),
  source('factors', 2, 1_000, { propose: factors }),
  source('symbolic energies', 2, 1_000, { propose: dissipated(true) }),
  source('large first integrals', 3, 2_000, { propose: conserved(MANY_MONOMIALS) }),
  source('enclosures', 3, 1_000, { propose: tube }),
  ...[1, 2].map((d) => source(`barriers of degree ${d}`, 3, 600, constant(d))),
  source('energies', 3, 2_000, { propose: dissipated(false) }),
  source('Darboux polynomials', 3, 2_000, { propose: darboux }),
  source('bounds', 3, 2_000, { propose: bounds }),
  source('polyhedra', 3, 2_000, { propose: box }),
  ...[1, 2].flatMap((d) => [
    source(`vector barriers of degree ${d}`, 4, 2_000, vectorial(d)),
    source(`alternation at degree ${d}`, 4, 3_000, alternating(d, 0)),
  ]),
  ...[3, 4].map((d) => source(`barriers of degree ${d}`, 4, 4_000, constant(d))),
  source('factors, by sums of squares', 5, 3_000, { effort: 2, propose: factors }),
  ...[3, 4].map((d) => source(`alternation at degree ${d}`, 5, 5_000, alternating(d, 0))),
  ...[5, 6].map((d) => source(`barriers of degree ${d}`, 5, 6_000, constant(d))),
  ...[8, 10].map((d) => source(`barriers of degree ${d}`, 6, 8_000, constant(d))),
  source('alternation at degree 6', 6, 8_000, alternating(6, 0)),
  ...[3, 4].map((d) => source(`vector barriers of degree ${d}`, 6, 4_000, vectorial(d))),
  ...[1, 2].flatMap((rank) =>
    [2, 4, 6].map((d) =>
      source(`alternation ${rank + 1} at degree ${d}`, 7, 8_000, alternating(d, rank)),
    ),
  ),
  ...[2, 4, 6].flatMap((d) =>
    [1 / 2, 2].map((zoom) =>
      source(`barriers of degree ${d}, scaled by ${zoom}`, 7, 8_000, rescaled(d, zoom)),
    ),
  ),
  source('barriers of degree 12', 8, 16_000, constant(12)),
  ...[8, 10].map((d) => source(`alternation at degree ${d}`, 8, 16_000, alternating(d, 0))),
  ...[8, 10].flatMap((d) =>
    [1 / 2, 2].map((zoom) =>
      source(`barriers of degree ${d}, scaled by ${zoom}`, 8, 16_000, rescaled(d, zoom)),
    ),
  ),
];
