/** Candidates that can be read off a claim's own formulas, tried before the invariant generator. */
import { compare, domainOf, rightHandSides, ZERO, type Formula } from '@odecert/certificate';
import type { Budget } from '../../arithmetic/arithmetic';
import { hasFunctions } from '../../arithmetic/lemmas';
import { comparisonsIn, isPlain } from '../../proof/formulas';
import type { Flow } from '../../invariance/flow';
import { recurrenceCone } from './recurrence-cone';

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

export const cutFirstCandidates = (flow: Flow, budget: Budget): void => {
  const assumed = flow.initial.filter((p) => isPlain(p) && !flow.field.isConstant(p));
  flow.cutIn(assumed, { ...budget, effort: 0 });
  flow.cutIn(atomSigns(flow), { ...budget, effort: 1 });
  // A solution cannot cross a gap between the pieces of a disjunctive domain.
  const pieces = comparisonsIn([domainOf(flow.system)]).filter((p) => !flow.initial.includes(p));
  pieces.forEach((p) => flow.cutIn([p], budget));
  flow.open.forEach((goal) => flow.cutIn(recurrenceCone(flow.field, goal, budget.fuel), budget));
};
