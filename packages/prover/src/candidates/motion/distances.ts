/** Comparisons that keep a Euclidean distance above a bound. */
import { ZERO, type Formula, type Term } from '@odecert/certificate';
import type { Vector } from '../../rules/projection';
import { signForm } from '../../rules/signs';
import { sidesOf, squaresIn } from './balls';

/** |e|²>bound², or with a root |e|>bound; or the same with >=. */
export interface Distance extends Vector {
  readonly literal: Formula;
  readonly relation: '>' | '>=';
  readonly bound: Term;
  readonly hasRoot: boolean;
}

export const distanceIn = (literal: Formula): Distance | undefined => {
  const sides = sidesOf(literal);
  if (sides.length !== 1) return undefined;
  const [[small, large]] = sides;
  const hasRoot = large.kind === 'builtin' && large.name === 'sqrt';
  const squared = hasRoot ? (large.args[0] as Term) : large;
  const components = squaresIn(squared) ?? [];
  const bounds = hasRoot || small === ZERO ? [small] : (squaresIn(small) ?? []);
  if (components.length < 2 || bounds.length !== 1) return undefined;
  const relation = signForm(literal).name as Distance['relation'];
  return { literal, relation, components, squared, bound: bounds[0], hasRoot };
};
