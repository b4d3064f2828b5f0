/** Real arithmetic: a polynomial identity that no solution of the hypotheses could satisfy. */
import { and, not } from '@odecert/certificate';
import type { Combination, Formula, Relation, Square, Witness } from '@odecert/certificate';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Meter } from '../meter';
import { normaliser, type Normaliser } from '../normal-form';
import { add, constant, isZero, multiply, subtract, type Polynomial } from '../polynomial';
import { conditions, demand, refuse, type Checked, type Condition } from '../refusal';
import { axiom, type Axiom } from './axiom';

/** polynomial ⋈ 0 */
interface Hypothesis {
  readonly polynomial: Polynomial;
  readonly sign: '=' | '!=' | '>=' | '>';
}

const OPPOSITE: Readonly<Record<Relation, Relation>> = {
  '=': '!=',
  '!=': '=',
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
};

/** a⋈b is a-b⋈0, except that a<b is b-a>0 and a<=b is b-a>=0. A negation flips the relation. */
const hypothesis = (literal: Formula, normalise: Normaliser, meter: Meter): Checked<Hypothesis> => {
  const atom = literal.kind === 'not' ? literal.args[0] : literal;
  if (atom.kind !== 'compare') return refuse('hypothesis', literal, ' is not a comparison');
  const relation = atom === literal ? atom.name : OPPOSITE[atom.name];
  const [a, b] = atom.args.map(normalise);
  return E.right(
    relation === '<' || relation === '<='
      ? { polynomial: subtract(b, a, meter), sign: relation === '<' ? '>' : '>=' }
      : { polynomial: subtract(a, b, meter), sign: relation },
  );
};

/** Under the hypotheses, the ideal part is zero, the cone part is ≥0 and the strict part is >0. */
const wellSigned = (witness: Witness, hypotheses: readonly Hypothesis[]): Checked<void> => {
  const signed =
    (signs: readonly string[], condition: Condition) =>
    (i: number): Checked<void> =>
      demand(
        signs.includes(hypotheses[i]?.sign),
        condition,
        `hypothesis ${i} is missing, or its sign is not ${signs.join(' or ')}`,
      );
  const positive = ({ weight }: Square): Checked<void> =>
    demand(weight.numerator > 0n, 'weight', 'the weight of a square is not positive');
  return conditions([
    ...witness.ideal.map(({ hypothesis: i }) => i).map(signed(['='], 'hypothesis')),
    ...witness.cone.flatMap(({ factors }) => factors).map(signed(['>=', '>'], 'hypothesis')),
    ...witness.cone.flatMap(({ squares }) => squares).map(positive),
    ...witness.strict.map(signed(['>', '!='], 'strict')),
  ]);
};

/** Σ g·h + Σ w·s²·Πq + Π(strict q, n²) */
const total = (
  { ideal, cone, strict }: Witness,
  hypotheses: readonly Hypothesis[],
  normalise: Normaliser,
  meter: Meter,
): Polynomial => {
  const times = (factors: readonly Polynomial[]): Polynomial => multiply(factors, meter);
  const at = (i: number): Polynomial => hypotheses[i].polynomial;
  const scaled = ({ coefficient, term }: Combination[number]): Polynomial =>
    times([constant(coefficient, meter), normalise(term)]);
  const expand = (combination: Combination): Polynomial => add(combination.map(scaled), meter);
  const square = ({ weight, base }: Square): Polynomial => {
    const s = expand(base);
    return times([constant(weight, meter), s, s]);
  };
  const zero = ideal.map(({ hypothesis: i, cofactor }) => times([expand(cofactor), at(i)]));
  const nonnegative = cone.map(({ factors, squares }) =>
    times([add(squares.map(square), meter), ...factors.map(at)]),
  );
  const positive = strict.flatMap((i) => (hypotheses[i].sign === '>' ? [at(i)] : [at(i), at(i)]));
  return add([...zero, ...nonnegative, times(positive)], meter);
};

/** !(C₁ & … & Cₙ), for comparisons or negated comparisons that the witness refutes */
export const REAL: Axiom = axiom(
  { formulas: 'any', opaque: 'any' },
  ({ formulas, opaque, witness }, meter) => {
    if (witness === undefined) return refuse('instance', 'the rule takes a witness');
    const [normalise, all] = [normaliser(opaque, meter), and(formulas)];
    return pipe(
      formulas,
      E.traverseArray((literal) => hypothesis(literal, normalise, meter)),
      E.chainFirst((hypotheses) => wellSigned(witness, hypotheses)),
      E.map((hypotheses) => isZero(total(witness, hypotheses, normalise, meter))),
      E.chain((zero) => demand(zero, 'identity', 'the witness against ', all, ' is no identity')),
      E.map(() => not(all)),
    );
  },
);
