/** Finding the hypotheses that matter, with numerical solutions as the guide. */
import type { Fuel } from '../../fuel/fuel';
import { independentParts } from '../../algebra/independence';
import { indeterminatesOf } from '../../algebra/renaming';
import { satisfy } from '../../numerics/satisfy';
import { isBound } from '../../algebra/bounds';
import { centredCoordinates } from './centring';
import type { Hypothesis } from './reduction';

/** The classes of hypotheses that share indeterminates, those with a focus first. */
export const independentGroups = (hypotheses: readonly Hypothesis[]): Hypothesis[][] => {
  const hasFocus = (members: readonly Hypothesis[]): number => Number(members.some((h) => h.focus));
  return independentParts(hypotheses).sort((a, b) => hasFocus(b) - hasFocus(a));
};

export const seemsSatisfiable = (
  hypotheses: readonly Hypothesis[],
  tries: number,
  fuel: Fuel,
): boolean => satisfy(hypotheses, { fuel, tries, wantsExact: false }) !== undefined;

/** Past this many, bounds on single indeterminates are tried only all at once. */
const MOST_BOUNDS = 8;

/**
 * A part of the hypotheses that still seems to have no solution. The costliest are dropped first,
 * several at a time while that works.
 */
export const numericalCore = (
  hypotheses: readonly Hypothesis[],
  tries: number,
  fuel: Fuel,
): readonly Hypothesis[] => {
  const near = new Set(
    indeterminatesOf(hypotheses.filter((h) => h.focus).map((h) => h.polynomial)),
  );
  const burden = ({ polynomial, focus }: Hypothesis): number =>
    focus
      ? -1
      : 4 * polynomial.indeterminates.filter((x) => !near.has(x)).length + polynomial.degree;
  const { express } = centredCoordinates(hypotheses);
  const centred = new Map(hypotheses.map((h) => [h, { ...h, polynomial: express(h.polynomial) }]));
  const hasSolution = (part: readonly Hypothesis[]): boolean =>
    seemsSatisfiable(
      part.map((h) => centred.get(h) ?? h),
      tries,
      fuel,
    );
  let core = hypotheses;
  const drop = (candidates: readonly Hypothesis[], isDivisible: boolean): void => {
    const rest = core.filter((h) => !candidates.includes(h));
    if (candidates.length === 0) return;
    if (rest.length > 0 && !hasSolution(rest)) core = rest;
    else if (candidates.length > 1 && isDivisible) {
      drop(candidates.slice(0, candidates.length >> 1), true);
      drop(candidates.slice(candidates.length >> 1), true);
    }
  };
  const sorted = hypotheses.toSorted((a, b) => burden(b) - burden(a));
  drop(
    sorted.filter((h) => !isBound(h)),
    true,
  );
  const linked = indeterminatesOf(core.filter((h) => !isBound(h)).map((h) => h.polynomial));
  const bounds = sorted.filter(isBound);
  drop(
    bounds.filter((h) => !linked.includes(h.polynomial.indeterminates[0])),
    false,
  );
  const rest = bounds.filter((h) => core.includes(h));
  drop(rest, rest.length <= MOST_BOUNDS);
  return core;
};

/** The hypotheses that mention only indeterminates of the core. */
export const surroundings = (
  core: readonly Hypothesis[],
  hypotheses: readonly Hypothesis[],
): Hypothesis[] => {
  const xs = indeterminatesOf(core.map((h) => h.polynomial));
  return hypotheses.filter((h) => h.polynomial.indeterminates.every((x) => xs.includes(x)));
};

/** Of a rising chain of parts, those that are larger than the one before. */
export const distinctParts = (
  chain: readonly (readonly Hypothesis[])[],
): (readonly Hypothesis[])[] =>
  chain.filter((part, k) => k === 0 || part.length > chain[k - 1].length);
