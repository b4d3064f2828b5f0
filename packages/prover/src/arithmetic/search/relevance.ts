/** Finding the hypotheses that matter, with numerical solutions as the guide. */
import type { Deadline } from '../../algebra/deadline';
import { indeterminatesOf } from '../../algebra/renaming';
import { satisfy } from '../../numerics/satisfy';
import type { Hypothesis } from './reduction';

/** The classes of hypotheses that share indeterminates, those with a focus first. */
export const independentGroups = (hypotheses: readonly Hypothesis[]): Hypothesis[][] => {
  let groups: { members: Hypothesis[]; xs: number[] }[] = [];
  for (const h of hypotheses) {
    const xs = h.polynomial.indeterminates;
    const linked = groups.filter((group) => group.xs.some((x) => xs.includes(x)));
    groups = [
      ...groups.filter((group) => !linked.includes(group)),
      {
        members: [...linked.flatMap((g) => g.members), h],
        xs: [...new Set([...linked.flatMap((g) => g.xs), ...xs])],
      },
    ];
  }
  const hasFocus = (members: readonly Hypothesis[]): number => Number(members.some((h) => h.focus));
  return groups.map(({ members }) => members).sort((a, b) => hasFocus(b) - hasFocus(a));
};

export const seemsSatisfiable = (
  hypotheses: readonly Hypothesis[],
  tries: number,
  deadline: Deadline,
): boolean => satisfy(hypotheses, { deadline, tries }) !== undefined;

/**
 * A part of the hypotheses that still seems to have no solution. The costliest are dropped first,
 * several at a time while that works.
 */
export const numericalCore = (
  hypotheses: readonly Hypothesis[],
  tries: number,
  deadline: Deadline,
): readonly Hypothesis[] => {
  const near = new Set(
    indeterminatesOf(hypotheses.filter((h) => h.focus).map((h) => h.polynomial)),
  );
  const burden = ({ polynomial, focus }: Hypothesis): number =>
    focus
      ? -1
      : 4 * polynomial.indeterminates.filter((x) => !near.has(x)).length + polynomial.degree;
  let core = hypotheses;
  const drop = (candidates: readonly Hypothesis[]): void => {
    const rest = core.filter((h) => !candidates.includes(h));
    if (rest.length > 0 && !seemsSatisfiable(rest, tries, deadline)) core = rest;
    else if (candidates.length > 1) {
      drop(candidates.slice(0, candidates.length >> 1));
      drop(candidates.slice(candidates.length >> 1));
    }
  };
  drop(hypotheses.toSorted((a, b) => burden(b) - burden(a)));
  return core;
};
