/** Reaching a set at once: the half of DRI& and SAI& that refutes. */
import { and, domainOf, not, type Formula, type Ode } from '@odecert/certificate';
import type { Arithmetic } from '../arithmetic/arithmetic';
import { DW } from '../proof/axioms';
import { assume, infer, labelled, type Fact } from '../proof/fact';
import { junction } from '../proof/formulas';
import { intersect, systemOf, widenDomain } from './domains';
import { dropGhostFromDiamond } from './ghosts';
import { localProgress } from './local-progress';
import { underDiamond } from './modalities';
import { includeStart, leaveMoment, momentOf } from './moment';
import type { Progress } from './progress-formula';

/** The solution starts in the domain, stays there for a moment, and is in the target meanwhile. */
export const entryCondition = (progress: Progress, target: Formula): Formula => {
  const q = domainOf(progress.field.system);
  return junction('and', [q, progress.formula(q), progress.formula(target)]);
};

/** <x'=f & Q>target, assuming the `entryCondition`. */
export const entersAtOnce = (arithmetic: Arithmetic, progress: Progress, target: Formula): Fact => {
  const system: Ode = progress.field.system;
  const [q, moment] = [domainOf(system), momentOf(arithmetic.ring, system, [target])];
  const inDomain = includeStart(moment, q, localProgress(arithmetic, moment, progress, q));
  const both = intersect(inDomain, localProgress(arithmetic, moment, progress, target));
  const domain = assume(domainOf(systemOf(both)));
  const arrives = underDiamond(
    both,
    [DW(systemOf(both))],
    infer(target, [domain, assume(not(moment.here))]),
  );
  const clocked = widenDomain(arrives, infer(q, [domain]));
  const reach = moment.ghost ? dropGhostFromDiamond(system, moment.ghost, clocked) : clocked;
  const parts = [q, progress.formula(q), progress.formula(target)];
  const fact = infer(
    reach.formula,
    [leaveMoment(moment, reach), assume(entryCondition(progress, target))],
    parts.filter((p) => p !== entryCondition(progress, target)),
  );
  return labelled('local entry', { into: target, when: and(parts) }, fact);
};
