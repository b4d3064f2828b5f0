/** Turns identities and refutations into REAL steps. */
import {
  and,
  not,
  ONE,
  product,
  type Formula,
  type Term,
  type Witness,
} from '@odecert/certificate';
import { complement, type Constraint } from '../algebra/constraint';
import type { Polynomial } from '../algebra/polynomial';
import { Rational } from '../algebra/rational';
import { DerivationError, infer, proved, type Fact } from '../proof/fact';
import { opposite } from '../proof/formulas';
import type { Ring } from '../proof/ring';
import { step, type Theorem } from '../proof/theorem';
import type { Identity, Refutation } from './refutation';
import { constraintKey, perPart } from './search/identity';

/** The theorem is !(literals). */
export interface Conflict {
  readonly literals: readonly Formula[];
  readonly theorem: Theorem;
}

/** A witness written out by a derived rule, with its hypotheses in place of their positions. */
export interface Recipe {
  readonly ideal?: readonly (readonly [Formula, Term])[];
  /** weight·base²·Π factors; the weight and the base are 1 when left out. */
  readonly cone?: readonly { factors?: readonly Formula[]; base?: Term; weight?: Rational }[];
  readonly strict?: readonly Formula[];
  readonly opaque?: readonly Term[];
}

const real = (
  build: (position: (literal: Formula) => number) => Witness,
  opaque: readonly Term[] = [],
): Conflict => {
  const literals: Formula[] = [];
  const witness = build((p) => (literals.includes(p) ? literals.indexOf(p) : literals.push(p) - 1));
  const theorem = step('REAL', not(and(literals)), { formulas: literals, opaque, witness });
  return { literals, theorem };
};

/** The negation of the conjunction of the recipe's hypotheses. */
export const byWitness = ({ ideal = [], cone = [], strict = [], opaque }: Recipe): Fact =>
  proved(
    real(
      (position) => ({
        ideal: ideal.map(([h, term]) => ({
          hypothesis: position(h),
          cofactor: [{ coefficient: Rational.ONE, term }],
        })),
        cone: cone.map(({ factors = [], base = ONE, weight = Rational.ONE }) => ({
          factors: factors.map(position),
          squares: [{ weight, base: [{ coefficient: Rational.ONE, term: base }] }],
        })),
        strict: strict.map(position),
      }),
      opaque,
    ).theorem,
  );

const fromIdentity = (
  ring: Ring,
  { ideal, cone, strict }: Identity,
  literalOf: (constraint: Constraint) => Formula,
): Conflict =>
  real((position) => {
    const at = (constraint: Constraint): number => position(literalOf(constraint));
    return {
      ideal: ideal
        .filter(({ cofactor }) => !cofactor.isZero)
        .map(({ equation, cofactor }) => ({
          hypothesis: at(equation),
          cofactor: ring.combination(cofactor),
        })),
      cone: cone
        .filter(({ squares }) => squares.length > 0)
        .map(({ factors, squares }) => ({
          factors: factors.map(at),
          squares: squares.map(({ weight, base }) => ({ weight, base: ring.combination(base) })),
        })),
      strict: strict.map(at),
    };
  });

/** The steps of a refutation of the literals' constraints. */
export const conflictOf = (
  ring: Ring,
  literals: readonly Formula[],
  refutation: Refutation,
): Conflict => {
  const given = new Map(literals.map((p) => [constraintKey(ring.constraint(p) as Constraint), p]));
  const known = new Map(given);
  const literalOf = (constraint: Constraint): Formula => {
    const literal = known.get(constraintKey(constraint));
    if (literal === undefined) throw new DerivationError('a witness uses an unknown hypothesis');
    return literal;
  };
  const walk: (node: Refutation) => Conflict = perPart((node) => {
    if (node.kind === 'identity') return fromIdentity(ring, node, literalOf);
    const [key, denied] = [node.on, complement(node.on)].map(constraintKey);
    if (given.has(key) || given.has(denied)) return walk(given.has(key) ? node.holds : node.fails);
    const on = known.get(key) ?? ring.formula(node.on);
    known.set(key, on).set(denied, opposite(on));
    const holds = walk(node.holds);
    if (!holds.literals.includes(on)) return holds;
    const fails = walk(node.fails);
    if (!fails.literals.includes(opposite(on))) return fails;
    const rest = new Set([
      ...holds.literals.filter((p) => p !== on),
      ...fails.literals.filter((p) => p !== opposite(on)),
    ]);
    return {
      literals: [...rest],
      theorem: step('PROP', not(and([...rest])), {}, [holds.theorem, fails.theorem]),
    };
  });
  return walk(refutation);
};

/** The equation `goal`, whose polynomial is Σ cofactors[i]·equations[i]. */
export const byCofactors = (
  ring: Ring,
  goal: Formula,
  equations: readonly Fact[],
  cofactors: readonly Polynomial[],
): Fact => {
  const used = equations.flatMap((fact, i) =>
    cofactors[i].isZero ? [] : [[fact, cofactors[i]] as const],
  );
  // With p = Σ g·h, the identity is p² - Σ p·g·h ≡ 0.
  const minusP = ring.term((ring.constraint(goal) as Constraint).polynomial.neg());
  const witness = byWitness({
    ideal: used.map(([{ formula }, g]) => [formula, product([minusP, ring.term(g)])]),
    strict: [not(goal)],
  });
  return infer(goal, [witness, ...used.map(([fact]) => fact)]);
};
