/**
 * Case analysis with clause learning. Each closed case becomes one PROP step, so a formula is never
 * expanded to a normal form, and a split that a contradiction does not use is not repeated.
 */
import { and, not, type Formula } from '@odecert/certificate';
import { propagate, type Literal } from './propagation';
import { step, type Theorem } from './theorem';

/** The assumptions and the premises contradict each other, by unit propagation. */
export interface Contradiction {
  readonly assumptions: readonly Formula[];
  readonly premises: readonly Theorem[];
}

export type Advice =
  /** The theorem contradicts the case. */
  | { readonly kind: 'closed'; readonly theorem: Theorem }
  /** The theorems say more about the case's atoms. */
  | { readonly kind: 'lemmas'; readonly theorems: readonly Theorem[] }
  | { readonly kind: 'open' }
  | { readonly kind: 'stop' };

/** Looks at the atoms and negated atoms of a case; `final` when nothing is left to split on. */
export type Theory = (literals: readonly Formula[], final: boolean) => Advice;

const asFormula = ([p, value]: Literal): Formula => (value ? p : not(p));

/** A connective with this value needs all of its parts to have theirs, or any one of them. */
const requirement = (
  p: Formula,
  value: boolean,
): { all: boolean; parts: Literal[] } | undefined => {
  switch (p.kind) {
    case 'true':
    case 'false':
      return { all: true, parts: [] };
    case 'not':
      return { all: true, parts: [[p.args[0], !value]] };
    case 'and':
    case 'or':
      return { all: value === (p.kind === 'and'), parts: p.args.map((q) => [q, value]) };
    case 'implies':
      return {
        all: !value,
        parts: [
          [p.args[0], !value],
          [p.args[1], value],
        ],
      };
    default:
      return undefined;
  }
};

/** The atoms whose values make the roots true, and the next split if they do not suffice yet. */
const justify = (
  roots: readonly Formula[],
  values: ReadonlyMap<Formula, boolean>,
): { literals: Formula[]; split?: Formula } => {
  const literals: Formula[] = [];
  const seen = new Set<Formula>();
  let split: Formula | undefined;
  const visit = (p: Formula): void => {
    if (seen.has(p)) return;
    seen.add(p);
    const value = values.get(p) as boolean;
    const needs = requirement(p, value);
    if (p.kind === 'iff') {
      if (values.has(p.args[0])) p.args.forEach(visit);
      else split ??= p.args[0];
    } else if (needs === undefined) literals.push(asFormula([p, value]));
    else if (needs.all) needs.parts.forEach(([q]) => visit(q));
    else {
      const met = needs.parts.find(([q, wanted]) => values.get(q) === wanted);
      const open = needs.parts.find(([q]) => !values.has(q));
      if (met !== undefined) visit(met[0]);
      else split ??= asFormula(open as Literal);
      // The case in which an implication holds by its conclusion also knows its condition.
      if (met !== undefined && p.kind === 'implies' && values.has(p.args[0])) visit(p.args[0]);
    }
  };
  roots.forEach(visit);
  return { literals, split };
};

/** Splits are taken in the order of the assumptions, then of the premises. */
export const contradiction = (
  assumptions: readonly Formula[],
  premises: readonly Theorem[],
  theory: Theory = () => ({ kind: 'open' }),
): Contradiction | undefined => {
  const known = [...premises];
  const relevant = premises.map(({ conclusion }) => conclusion);
  const search = (assumed: readonly Formula[]): Contradiction | undefined => {
    for (;;) {
      const roots = [...assumed, ...known.map(({ conclusion }) => conclusion)];
      const { values, conflict } = propagate(roots.map((p) => [p, true]));
      if (conflict !== undefined)
        return {
          assumptions: assumed.filter((_, i) => conflict.has(i)),
          premises: known.filter((_, i) => conflict.has(assumed.length + i)),
        };
      const { literals, split } = justify([...assumed, ...relevant], values);
      const advice = theory(literals, split === undefined);
      if (advice.kind === 'closed') known.push(advice.theorem);
      else if (advice.kind === 'lemmas') {
        known.push(...advice.theorems);
        relevant.push(...advice.theorems.map(({ conclusion }) => conclusion));
      } else if (advice.kind === 'stop' || split === undefined) return undefined;
      else {
        const branch = search([...assumed, split]);
        if (branch === undefined || !branch.assumptions.includes(split)) return branch;
        known.push(step('PROP', not(and(branch.assumptions)), {}, branch.premises));
      }
    }
  };
  return search([...new Set(assumptions)]);
};
