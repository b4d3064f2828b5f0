/** Flowpipes for an ODE that only the bounds of its states can stop. An invariant is the likelier proof. */
import { rightHandSides, type Formula } from '@odecert/certificate';
import type { Ring } from '../../proof/ring';
import type { Tactic } from '../tactic';
import { flowpipes } from './flowpipes';

const isClockless = (ring: Ring, formula: Formula): boolean =>
  formula.kind === 'box' &&
  formula.args[0].kind === 'ode' &&
  rightHandSides(formula.args[0]).every((f) => {
    const rate = ring.polynomial(f);
    return rate.isZero || !rate.isConstant;
  });

export const flowpipesWithClock: Tactic = (goal, search) =>
  isClockless(search.arithmetic.ring, goal.formula) ? [] : flowpipes(goal, search);

export const flowpipesWithoutClock: Tactic = (goal, search) =>
  isClockless(search.arithmetic.ring, goal.formula) ? flowpipes(goal, search) : [];
