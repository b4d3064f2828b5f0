/** Disproofs that take time: an initial state, and a flowpipe about the one run from it. */
import {
  and,
  domainOf,
  not,
  rightHandSides,
  type Comparison,
  type Formula,
  type Modal,
  type Term,
} from '@odecert/certificate';
import { initialStates } from '../../candidates/values/initial-states';
import { namesIn } from '../../candidates/values/valuations';
import { violatingState, type Thoroughness } from '../../candidates/values/violations';
import { isMeasurable } from '../../numerics/runs/evaluation';
import { assume, infer, type Fact } from '../../proof/fact';
import { isPlain } from '../../proof/formulas';
import { hasOde } from '../../proof/programs';
import { disproofAt } from '../refutation/runs';
import type { Search, Tactic } from '../tactic';
import { enclosed } from './flowpipes';

/** The claim as pre -> rest. */
const partsOf = (
  claim: Formula,
  assumed: readonly Formula[] = [],
): { pre: Formula; rest: Formula } =>
  claim.kind === 'implies' && isPlain(claim.args[0])
    ? partsOf(claim.args[1], [...assumed, claim.args[0]])
    : { pre: and(assumed), rest: claim };

const isAboutOneOde = (p: Formula, names: readonly Term[]): p is Modal =>
  (p.kind === 'box' || p.kind === 'diamond') &&
  p.args[0].kind === 'ode' &&
  [p.args[1], domainOf(p.args[0]), ...rightHandSides(p.args[0])].every((part) =>
    isMeasurable(part, names),
  );

const SEED_DIGITS = 6;
/** For a start that no simulation has singled out, from which a loop might be followed without end. */
const GUESS_FUEL = 150;

/** For one ODE, the state that optimisation finds. For other programs, corners and samples of the initial set. */
const startsAgainst = (
  { arithmetic, fuel }: Search,
  claim: Formula,
  thoroughness: Thoroughness,
): Comparison[][] => {
  const [{ pre, rest }, names] = [partsOf(claim), namesIn(claim)];
  const states = initialStates(arithmetic.ring, pre, names, fuel.share(0.1));
  if (states === undefined) return [];
  if (isAboutOneOde(rest, names))
    return [violatingState(rest, names, states, thoroughness, fuel.share(0.7)) ?? []].filter(
      ({ length }) => length > 0,
    );
  const equations = states.seeds
    .slice(0, 1 + 4 * thoroughness.climbs)
    .flatMap((seed) => states.rounded(seed, SEED_DIGITS) ?? []);
  return [...new Map(equations.map((start) => [and(start.equations), start.equations])).values()];
};

export const violationInTime = (thoroughness: Thoroughness): Tactic =>
  function* ({ formula: claim }, search) {
    const { pre, rest } = partsOf(claim);
    if (!hasOde(rest)) return;
    const most = isAboutOneOde(rest, namesIn(claim))
      ? Infinity
      : GUESS_FUEL * (1 + thoroughness.climbs);
    for (const equations of startsAgainst(search, claim, thoroughness)) {
      const [run] = enclosed({ ...search, fuel: search.fuel.upTo(most) }, equations, not(rest));
      if (run === undefined) continue;
      const derive = (): Fact => infer(not(claim), [assume(pre), run.build([])]);
      yield disproofAt(search, claim, { goal: not(claim), condition: pre, derive }, { equations });
      return;
    }
  };
