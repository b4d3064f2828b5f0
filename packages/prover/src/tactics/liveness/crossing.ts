/** Diamonds over ODEs with a domain, or with a target that a run must stop in. */
import {
  box,
  diamond,
  domainOf,
  evolving,
  not,
  print,
  TRUE,
  withDomain,
  type Formula,
  type Modal,
} from '@odecert/certificate';
import { failed } from '../../arithmetic/failure';
import { stoppingLevels } from '../../candidates/liveness/levels';
import { rememberStart } from '../../candidates/liveness/start';
import { cut, infer, type Fact } from '../../proof/fact';
import { comparisonIn, isPlain } from '../../proof/formulas';
import { crossingPremises, reachByCrossing } from '../../rules/crossing';
import { refineDiamond } from '../../rules/domains';
import { Field } from '../../rules/field';
import { signForm } from '../../rules/signs';
import type { Goal } from '../goal';
import { prove, sharing, type Refinement, type Search, type Tactic } from '../tactic';
import { boxByCases } from './cases';

const isInequality = (p: Formula): boolean =>
  comparisonIn(p) !== undefined && signForm(p).name !== '=';

/** DR⟨·⟩: the domain is never left at all. */
export const lastingDomain: Tactic = ({ context, formula }) => {
  const [system, target] = (formula as Modal).args;
  if (system.kind !== 'ode' || domainOf(system) === TRUE) return [];
  const free = withDomain(system, TRUE);
  const goals = [diamond(free, target), box(free, domainOf(system))];
  return [
    {
      goals: goals.map((premise) => ({ context, formula: premise })),
      build: ([reach, stays]) => refineDiamond(reach, stays),
      // Any other target is entered by a crossing, which keeps the domain by itself.
      delay: isInequality(target) ? 0 : 2,
    },
  ];
};

/** The run stops at the first zero of a level. A start beyond that level is a case of its own. */
export function* crossing({ context, formula }: Goal, search: Search): Generator<Refinement> {
  const [system, target] = (formula as Modal).args;
  if (system.kind !== 'ode') return;
  const { arithmetic, advice, notebook } = search;
  const [field, domain] = [new Field(arithmetic.ring, system), domainOf(system)];

  if (!field.hasSmoothRates || (domain === TRUE && isInequality(target))) return;
  const start = rememberStart([], evolving(system), []);
  const known = context.filter(isPlain);
  for (const level of stoppingLevels(field.ring, start, target, domain)) {
    const e = field.ring.term(level);
    if (!field.isSmooth(e) || field.lie(level).isZero) continue;
    const { starts, passes, onTheWay } = crossingPremises(system, target, e);
    const [before, beyond] = [starts, passes.args[1]].map((p) =>
      arithmetic.prove(known, p, sharing(search, 0.2)),
    );
    if (!failed(beyond)) continue;
    const ahead = [...new Set([...context, starts])];
    const goals = [
      ...[passes, onTheWay].map((premise) => ({ context: ahead, formula: premise })),
      ...(failed(before) ? [{ context: [...context, not(starts)], formula }] : []),
    ];
    const build = ([reach, stays, otherwise]: readonly Fact[]): Fact => {
      const fact = reachByCrossing(field.ring, reach, stays);
      notebook.withFinding('the run that stops at', `${print(e)}=0`, fact);
      if (context.includes(starts)) return fact;
      return failed(before)
        ? infer(formula, [fact, otherwise], [starts, not(starts)])
        : cut(fact, [before]);
    };
    const stays =
      advice.cuts.length > 0 && prove(search, ahead, passes) && boxByCases(goals[1], search);
    yield stays
      ? { goals: goals.toSpliced(1, 1), build: (facts) => build(facts.toSpliced(1, 0, stays)) }
      : { goals, build };
  }
}
