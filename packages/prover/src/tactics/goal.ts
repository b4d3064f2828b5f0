/** Goals, and the kinds by which the table chooses their tactics. */
import {
  domainOf,
  type Formula,
  type Modal,
  type Node,
  type Quantified,
} from '@odecert/certificate';
import { conjuncts, isPlain, shapeOf } from '../proof/formulas';
import { isConstantFor } from '../proof/variables';
import { dualOf } from '../rules/duals';

/** Why a goal arises from the one above it, in the model's terms. */
export interface Origin {
  /** Reads after "from", as in "from the branch x:=1;". */
  readonly text: () => string;
  /** The part of the model that it is about. */
  readonly source: Node;
  /** For the premises of a loop's induction: which one it is, and whether a hint gave the invariant. */
  readonly induction?: {
    readonly premise: 'start' | 'step' | 'end';
    readonly invariant: Formula;
    readonly isHint: boolean;
  };
}

/** The formula is to be proved, resting only on formulas of the context. */
export interface Goal {
  readonly context: readonly Formula[];
  readonly formula: Formula;
  readonly origin?: Origin;
  /** Only at the top of the graph: the formula is the claim, to be settled either way or disproved. */
  readonly aim?: 'verdict' | 'disproof';
}

export type Kind =
  | 'verdict'
  | 'disproof'
  /** The context has an existential formula. It is opened before anything else. */
  | 'assumed existential'
  /** No quantifier or modality is in the formula, though some may be in the context. */
  | 'arithmetic'
  | 'implication'
  | 'conjunction'
  | 'disjunction'
  | 'negated binder'
  | 'forall'
  | 'exists'
  | 'diamond'
  /** The rest are boxes, by their program. */
  | 'assign'
  | 'havoc'
  | 'test'
  | 'sequence'
  | 'choice'
  | 'loop'
  /** A box over an ODE, whose domain is not yet in the context. */
  | 'ode domain'
  /** A box over an ODE that cannot change its postcondition. */
  | 'ode without effect'
  | 'ode';

/** A literal as a quantified or modal formula; a negated one as its dual. */
export const asBinder = (p: Formula): Quantified | Modal | undefined => {
  const shape = shapeOf(p);
  if (shape.kind !== 'literal' || isPlain(shape.atom)) return undefined;
  const atom = shape.atom as Quantified | Modal;
  return shape.positive ? atom : dualOf(atom);
};

export const isExistential = (p: Formula): boolean => asBinder(p)?.kind === 'exists';

export const kindOf = ({ context, formula, aim }: Goal): Kind => {
  if (aim !== undefined) return aim;
  if (context.some(isExistential)) return 'assumed existential';
  if (isPlain(formula)) return 'arithmetic';
  switch (formula.kind) {
    case 'implies':
      return 'implication';
    case 'forall':
    case 'exists':
    case 'diamond':
      return formula.kind;
    case 'box': {
      const [a, post] = formula.args;
      if (a.kind !== 'ode') return a.kind;
      if (conjuncts(domainOf(a)).some((p) => !context.includes(p))) return 'ode domain';
      return isConstantFor(a, post) ? 'ode without effect' : 'ode';
    }
    default: {
      const { kind } = shapeOf(formula);
      return kind === 'and' ? 'conjunction' : kind === 'or' ? 'disjunction' : 'negated binder';
    }
  }
};
