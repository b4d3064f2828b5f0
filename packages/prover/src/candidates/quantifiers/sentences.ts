/** Formulas of real arithmetic over polynomials, with each bound variable an indeterminate of its own. */
import {
  descendants,
  not,
  variable,
  type Formula,
  type Modal,
  type Quantified,
  type Node,
  type Variable,
} from '@odecert/certificate';
import type { Constraint } from '../../algebra/constraint';
import { rootIn } from '../../algebra/linear-root';
import type { Polynomial } from '../../algebra/polynomial';
import { shapeOf } from '../../proof/formulas';
import type { Ring } from '../../proof/ring';
import { mentions, swap } from '../../proof/variables';
import { unfolding } from '../../rules/choices';

/** \exists y body */
export interface Existence {
  readonly y: number;
  readonly body: Sentence;
  /** The only value that an equation in the body allows. */
  readonly only?: Polynomial;
}

export type Sentence =
  | { readonly kind: 'and' | 'or'; readonly parts: readonly Sentence[] }
  | { readonly kind: 'sign'; readonly constraint: Constraint }
  | ({ readonly kind: 'some' | 'none' } & Existence);

const ALGEBRAIC: readonly string[] = ['abs', 'min', 'max', 'inv', 'sqrt'];

const isOpaque = ({ kind, name, args }: Node): boolean =>
  kind === 'predicate' ||
  kind === 'implicit' ||
  (kind === 'symbol' && args.length > 0) ||
  (kind === 'builtin' && !ALGEBRAIC.includes(name));

/** Whether the values of its names settle the formula, but for what inv and sqrt leave open. */
export const isAlgebraic = (p: Formula): boolean => ![...descendants([p])].some(isOpaque);

/** Whether it has no loop, ODE or predicate, and no other function than the algebraic ones of a bound variable. */
export const isFirstOrder = (p: Formula): boolean => {
  const nodes = [...descendants([p])];
  if (nodes.some(({ kind }) => kind === 'loop' || kind === 'ode' || kind === 'predicate'))
    return false;
  const bound = nodes.flatMap(({ kind, args }) =>
    ['forall', 'exists', 'assign', 'havoc'].includes(kind) ? [args[0] as Variable] : [],
  );
  return !nodes.some((node) => isOpaque(node) && mentions(node, bound));
};

const dependsOn = (ring: Ring, p: Polynomial, y: number): boolean =>
  ring.atomsOf(p).some((atom) => mentions(atom, [ring.atoms[y] as Variable]));

const onlyValue = (
  ring: Ring,
  y: number,
  s: Sentence,
  hidden: readonly number[],
): Polynomial | undefined => {
  if (s.kind === 'some') return onlyValue(ring, y, s.body, [...hidden, s.y]);
  if (s.kind === 'and')
    return s.parts.map((part) => onlyValue(ring, y, part, hidden)).find(Boolean);
  if (s.kind !== 'sign' || s.constraint.sign !== '=') return undefined;
  const root = rootIn(s.constraint.polynomial, y);
  return root && !hidden.some((z) => dependsOn(ring, root, z)) ? root : undefined;
};

/** \exists x P, for a first-order P. */
export const existenceOf = (ring: Ring, x: Variable, p: Formula): Existence => {
  // No model has such a name, and no certificate gets it.
  const own = variable(`${x.name}#${ring.atoms.length}`);
  const y = ring.indexOf(own);
  const body = sentenceOf(ring, swap(p, [x], [own]));
  return { y, body, only: onlyValue(ring, y, body, [y]) };
};

const sentenceOf = (ring: Ring, p: Formula): Sentence => {
  const shape = shapeOf(p);
  if (shape.kind !== 'literal')
    return { kind: shape.kind, parts: shape.parts.map((part) => sentenceOf(ring, part)) };
  const { atom, positive } = shape;
  const signed = (q: Formula): Formula => (positive ? q : not(q));
  if (atom.kind === 'compare')
    return { kind: 'sign', constraint: ring.constraint(signed(atom)) as Constraint };
  if (atom.kind === 'box' || atom.kind === 'diamond')
    return sentenceOf(ring, signed(unfolding(atom as Modal).formula.args[1] as Formula));
  const [x, body] = (atom as Quantified).args;
  const isExistential = atom.kind === 'exists';
  return {
    kind: isExistential === positive ? 'some' : 'none',
    ...existenceOf(ring, x, isExistential ? body : not(body)),
  };
};
