/** Boxes over programs that cannot go on yet: a test or a domain holds them up until a clock is due. */
import { and, box, domainOf, not, TRUE, type Formula, type Program } from '@odecert/certificate';
import type { Arithmetic } from '../arithmetic/arithmetic';
import { CHOICE, DX, ITERATE, SEQUENCE, TEST } from '../proof/axioms';
import { assume, infer, type Fact } from '../proof/fact';
import { comparisonIn, conjuncts, isPlain, junction } from '../proof/formulas';

/** The formula follows from the condition, which has no modalities, and the literal `early`. */
export interface Waiting {
  readonly condition: Formula;
  /** Theorems that make this a matter of propositional logic. */
  readonly lemmas: () => Fact[];
}

/** The axiom that takes a box's program apart, and what it leaves to prove. */
export const unfolded = (
  a: Program,
  p: Formula,
): { axiom: () => Fact; parts: Formula[] } | undefined => {
  switch (a.kind) {
    case 'sequence':
      return { axiom: () => SEQUENCE(...a.args, p), parts: [box(a.args[0], box(a.args[1], p))] };
    case 'choice':
      return { axiom: () => CHOICE(...a.args, p), parts: a.args.map((branch) => box(branch, p)) };
    case 'loop':
      return { axiom: () => ITERATE(a.args[0], p), parts: [p, box(a.args[0], box(a, p))] };
    default:
      return undefined;
  }
};

export const waiting = (
  arithmetic: Arithmetic,
  early: Formula,
  formula: Formula,
  open: readonly Formula[] = [],
): Waiting | undefined => {
  if (isPlain(formula)) return { condition: formula, lemmas: () => [] };
  const allOf = (formulas: readonly Formula[], axioms: () => Fact[]): Waiting | undefined => {
    const parts = formulas.flatMap((p) => waiting(arithmetic, early, p, [...open, formula]) ?? []);
    if (parts.length !== formulas.length) return undefined;
    return {
      condition: junction(
        'and',
        parts.map(({ condition }) => condition),
      ),
      lemmas: () => [...axioms(), ...parts.flatMap(({ lemmas }) => lemmas())],
    };
  };
  if (formula.kind === 'and') return allOf(formula.args, () => []);
  if (formula.kind !== 'box' || open.includes(formula)) return undefined;
  const [a, p] = formula.args;
  if (a.kind === 'test' || a.kind === 'ode') {
    const q = a.kind === 'test' ? a.args[0] : domainOf(a);
    const lemmas = (): Fact[] => [
      a.kind === 'test' ? TEST(q, p) : DX(a, p),
      infer(not(and([early, q])), [arithmetic.derive(not(q), [assume(early)])], [early]),
    ];
    return arithmetic.evidentlyFalse([early, ...conjuncts(q).filter(comparisonIn)])
      ? { condition: TRUE, lemmas }
      : undefined;
  }
  const step = unfolded(a, p);
  return step && allOf(step.parts, () => [step.axiom()]);
};
