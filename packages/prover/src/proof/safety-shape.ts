/** The claims that speak of one ODE. */
import { and, type Formula, type Ode } from '@odecert/certificate';

/** pre -> [system]post */
export interface SafetyShape {
  readonly pre: Formula;
  readonly system: Ode;
  readonly post: Formula;
}

export const safetyShape = (
  claim: Formula,
  assumed: readonly Formula[] = [],
): SafetyShape | undefined => {
  if (claim.kind === 'implies') return safetyShape(claim.args[1], [...assumed, claim.args[0]]);
  if (claim.kind !== 'box' || claim.args[0].kind !== 'ode') return undefined;
  return { pre: and(assumed), system: claim.args[0], post: claim.args[1] };
};
