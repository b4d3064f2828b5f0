/** The propositional shape of formulas. */
import {
  and,
  descendants,
  FALSE,
  not,
  or,
  TRUE,
  type Comparison,
  type Formula,
  type Node,
} from '@odecert/certificate';

/** !P, without a double negation. */
export const opposite = (p: Formula): Formula => (p.kind === 'not' ? p.args[0] : not(p));

/** A formula as a conjunction, a disjunction, or an atom that may be negated. */
export type Shape =
  | { readonly kind: 'and' | 'or'; readonly parts: readonly Formula[] }
  | { readonly kind: 'literal'; readonly atom: Formula; readonly positive: boolean };

export const shapeOf = (p: Formula, positive: boolean = true): Shape => {
  const signed = (q: Formula): Formula => (positive ? q : opposite(q));
  const [all, any] = positive ? (['and', 'or'] as const) : (['or', 'and'] as const);
  switch (p.kind) {
    case 'not':
      return shapeOf(p.args[0], !positive);
    case 'true':
    case 'and':
      return { kind: all, parts: p.args.map(signed) };
    case 'false':
    case 'or':
      return { kind: any, parts: p.args.map(signed) };
    case 'implies':
      return { kind: any, parts: [signed(opposite(p.args[0])), signed(p.args[1])] };
    case 'iff': {
      const [a, b] = [p.args[0], signed(p.args[1])];
      return { kind: 'and', parts: [or([opposite(a), b]), or([a, opposite(b)])] };
    }
    default:
      return { kind: 'literal', atom: p, positive };
  }
};

/** The parts that unit propagation gets from a formula, also through negations. */
export const conjuncts = (p: Formula): Formula[] => {
  const core = p.kind === 'not' ? p.args[0] : p;
  if (p.kind === 'not' && core.kind === 'not') return conjuncts(core.args[0]);
  const shape = shapeOf(p);
  return shape.kind === 'and' && core.kind !== 'iff'
    ? [...new Set(shape.parts.flatMap(conjuncts))]
    : [p];
};

export const disjuncts = (p: Formula): Formula[] => {
  const shape = shapeOf(p);
  return shape.kind === 'or' ? shape.parts.flatMap(disjuncts) : [p];
};

/** A conjunction or disjunction without its constant parts. */
export const junction = (kind: 'and' | 'or', parts: readonly Formula[]): Formula => {
  const [unit, absorbing, join] = kind === 'and' ? [TRUE, FALSE, and] : [FALSE, TRUE, or];
  const flat = parts.flatMap((p) => (p.kind === kind ? p.args : [p]));
  return flat.includes(absorbing) ? absorbing : join([...new Set(flat)].filter((p) => p !== unit));
};

/** The literals of a formula, each with the sign that it has once the negations are moved inwards. */
export const literalsIn = (p: Formula): Formula[] => {
  const shape = shapeOf(p);
  return shape.kind === 'literal' ? [p] : shape.parts.flatMap(literalsIn);
};

/** The formula with images in place of some of its `literalsIn`. */
export const withLiterals = (p: Formula, images: ReadonlyMap<Formula, Formula>): Formula => {
  const shape = shapeOf(p);
  if (shape.kind === 'literal') return images.get(p) ?? p;
  const parts = shape.parts.map((part) => withLiterals(part, images));
  return parts.every((part, i) => part === shape.parts[i]) ? p : junction(shape.kind, parts);
};

/** The comparison in a literal. */
export const comparisonIn = (p: Formula): Comparison | undefined => {
  const atom = p.kind === 'not' ? p.args[0] : p;
  return atom.kind === 'compare' ? atom : undefined;
};

export const comparisonsIn = (roots: readonly Node[]): Comparison[] =>
  [...descendants(roots)].filter((node) => node.kind === 'compare');

/** Whether a formula has neither quantifiers nor modalities. */
export const isPlain = (p: Formula): boolean => {
  switch (p.kind) {
    case 'forall':
    case 'exists':
    case 'box':
    case 'diamond':
      return false;
    case 'compare':
    case 'predicate':
      return true;
    default:
      return p.args.every(isPlain);
  }
};
