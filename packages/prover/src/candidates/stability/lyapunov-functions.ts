/** The sources of Lyapunov functions for a switched system, of which one ODE is the simplest kind. */
import { evolving, type Formula, type Node, type Term } from '@odecert/certificate';
import type { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import type { Fuel } from '../../fuel/fuel';
import { freeVariables, mentions, substitute } from '../../proof/variables';
import type { Frame } from '../../rules/stability/frame';
import type { Advice } from '../advice';
import { dwellTimes, type Dwell } from './dwell';
import { isHomogeneous, linearised, magnified, onBall, type Plant } from './plant';
import { energies, lyapunovEquations } from './quadratic';
import type { SwitchedSystem } from './switching';
import { synthesise } from './synthesis';

/** What a claim needs of its Lyapunov functions. */
export interface Demand {
  /** Whether it is enough that they work near the centre. */
  readonly isLocal: boolean;
  /** That they do not rise, that their derivatives are negative definite, or that they decay exponentially. */
  readonly fall: 'weak' | 'definite' | 'exponential';
}

export interface Problem {
  readonly frame: Frame;
  readonly system: SwitchedSystem;
  /** Whether no run can change a term or a formula, and the assumptions of which that is so. */
  readonly isParameter: (node: Node) => boolean;
  readonly parameters: readonly Formula[];
  readonly plant: Plant;
  readonly demand: Demand;
}

/** For each mode, a polynomial in the offsets. */
export interface Candidate {
  readonly functions: readonly Polynomial[];
  readonly dwells?: readonly Dwell[];
}

export type Source = (problem: Problem, advice: Advice, fuel: Fuel) => Iterable<Candidate>;

const RADII = [Rational.of(1, 2), Rational.of(1, 8)];

const common = ({ plant }: Problem, v: Polynomial): Candidate => ({
  functions: plant.modes.map(() => v),
});

/** A definition's own names for its arguments stand for the frame's variables, in alphabetical order. */
const inFrame = ({ variables }: Frame, term: Term): Term => {
  const byName = (a: Term, b: Term): number => (a.name < b.name ? -1 : 1);
  const own = [...freeVariables(term)].sort(byName);
  const isForeign = !mentions(term, variables) && own.length === variables.length;
  return isForeign ? substitute(term, own, variables.toSorted(byName)) : term;
};

function* advised(problem: Problem, advice: Advice, fuel: Fuel): Generator<Candidate> {
  const { frame, system, parameters, plant } = problem;
  const defined = advice.functions
    .map((v) => inFrame(frame, v))
    .filter((v) => mentions(v, frame.variables));
  for (const terms of [...advice.lyapunov, defined, ...defined.map((v) => [v])]) {
    const polynomials = terms.map((v) => frame.centred(frame.ring.polynomial(v)));
    if (terms.length !== 1 && terms.length !== plant.modes.length) continue;
    const functions = plant.modes.map((_, i) => polynomials[i % terms.length]);
    yield { functions };
    yield* dwellTimes(frame, system, parameters, plant, fuel, functions);
  }
}

/** The advice, the squared distance, energies, and the solutions of Lyapunov's equation. */
export function* functionsAtHand(
  problem: Problem,
  advice: Advice,
  fuel: Fuel,
): Generator<Candidate> {
  const { frame, system, plant } = problem;
  yield* advised(problem, advice, fuel);
  yield common(problem, frame.centred(frame.ring.polynomial(frame.norm)));
  const moving = system.modes.flatMap((mode) =>
    evolving(mode.system).map((x) => frame.ring.indexOf(x)),
  );
  for (const v of energies(plant, moving, fuel)) yield common(problem, v);
  for (const v of lyapunovEquations(plant, fuel)) yield common(problem, v);
}

/** By sums of squares of a degree: on the whole space, for the linearisation, and on small balls. */
export const functionsOfDegree = (degree: number): Source =>
  function* ({ frame, system, parameters, plant, demand }, _, fuel) {
    const isNonlinear = demand.isLocal && !isHomogeneous(plant);
    const models = [
      { model: plant, radius: Rational.ONE },
      ...(isNonlinear && degree === 2 ? [{ model: linearised(plant), radius: Rational.ONE }] : []),
      ...(isNonlinear ? RADII.map((radius) => ({ model: onBall(plant, radius), radius })) : []),
    ];
    if (degree > 2 && demand.fall === 'exponential') return;
    for (const { model, radius } of models) {
      const restored = (v: Polynomial): Polynomial => magnified(v, plant.states, radius.inverse());
      for (const isStrict of demand.fall === 'weak' ? [true, false] : [true])
        for (const isCommon of plant.modes.length > 1 ? [true, false] : [true]) {
          const functions = synthesise(model, { degree, isCommon, isStrict }, fuel);
          if (functions !== undefined) yield { functions: functions.map(restored) };
        }
      if (degree === 2 && radius === Rational.ONE)
        yield* dwellTimes(frame, system, parameters, model, fuel);
    }
  };
