/** Candidates that can be read off a claim's own formulas, tried before the invariant generator. */
import { compare, domainOf, rightHandSides, ZERO, type Formula } from '@odecert/certificate';
import { Fuel } from '../../fuel/fuel';
import { differentialRadical } from '../../algebra/radical';
import { Rational } from '../../algebra/rational';
import type { Budget } from '../../arithmetic/arithmetic';
import { hasFunctions } from '../../arithmetic/lemmas';
import { comparisonsIn, isPlain } from '../../proof/formulas';
import type { Flow } from '../../invariance/flow';

/**
 * Signs of parameters that follow from the start but are not stated, as y>=0 does from y=x². Where
 * functions occur, of which the generator's numerics know too little, also signs of what evolves.
 */
const atomSigns = ({ field, system, hypotheses, initial }: Flow): Formula[] => {
  const { ring } = field;
  const stated = hypotheses
    .flatMap((p) => ring.constraint(p) ?? [])
    .flatMap((c) => ring.atomsOf(c.polynomial));
  const isTranscendental = hasFunctions(ring, [system, ...initial]);
  return [...new Set(rightHandSides(system).flatMap((f) => ring.atomsOf(ring.polynomial(f))))]
    .filter((atom) =>
      field.isConstant(atom) ? atom.name !== 'inv' && !stated.includes(atom) : isTranscendental,
    )
    .flatMap((atom) =>
      (['>', '<', '>=', '<='] as const).map((relation) => compare(atom, relation, ZERO)),
    );
};

/** Where L²(e)=p*L(e)+q*e with constant p and q, e>=0 and L(e)-p/2*e>=0 keep each other if p²+4q>=0. */
const overdampedCone = ({ field }: Flow, goal: Formula): Formula[] => {
  const { ring } = field;
  const constraint = ring.constraint(goal);
  const isSmooth = ring
    .atomsOf(constraint?.polynomial ?? ring.polynomial(ZERO))
    .every((atom) => field.isSmooth(atom));
  if (
    constraint === undefined ||
    !constraint.sign.startsWith('>') ||
    constraint.polynomial.degree > 1
  )
    return [];
  if (!isSmooth || !field.hasSmoothRates) return [];
  const radical = differentialRadical([constraint.polynomial], (p) => field.lie(p), {
    admits: (_, count) => count < 2,
    fuel: Fuel.UNLIMITED,
  });
  const row = radical?.matrix[1];
  if (
    radical === undefined ||
    row === undefined ||
    !row.every((g) => field.isConstant(ring.term(g)))
  )
    return [];
  const [e, derivative] = radical.polynomials;
  const side = derivative.sub(row[1].mul(e).scale(Rational.of(1, 2)));
  return [goal, ring.formula({ polynomial: side, sign: '>=' })];
};

export const cutFirstCandidates = (flow: Flow, budget: Budget): void => {
  const assumed = flow.initial.filter((p) => isPlain(p) && !flow.field.isConstant(p));
  flow.cutIn(assumed, { ...budget, effort: 0 });
  flow.cutIn(atomSigns(flow), { ...budget, effort: 1 });
  // A solution cannot cross a gap between the pieces of a disjunctive domain.
  const pieces = comparisonsIn([domainOf(flow.system)]).filter((p) => !flow.initial.includes(p));
  pieces.forEach((p) => flow.cutIn([p], budget));
  flow.open.forEach((goal) => flow.cutIn(overdampedCone(flow, goal), budget));
};
