/** Differential variants by sums of squares. */
import type { Formula } from '@odecert/certificate';
import { mapConstraints, solvedForms } from '../../algebra/conjunction';
import { monomialsUpTo } from '../../algebra/monomial';
import { Polynomial } from '../../algebra/polynomial';
import type { Fuel } from '../../fuel/fuel';
import type { Field } from '../../rules/field';
import { Form, nonnegative, solveProgram } from '../../sos/program';
import type { Start } from './start';

const MOST_MONOMIALS = 40;

/** A polynomial p of this degree with p<=0 and L(p)>=1 wherever the known comparisons of numbers hold. */
export const synthesisedQuantity = (
  field: Field,
  { xs }: Start,
  known: readonly Formula[],
  degree: number,
  fuel: Fuel,
): Polynomial[] => {
  const { ring } = field;
  const states = xs.map((x) => ring.indexOf(x));
  const constraints = known.flatMap((p) => ring.constraint(p) ?? []);
  const values = solvedForms(constraints, (x, image) => !states.includes(x) && image.isConstant);
  const isNumeric = (p: Polynomial): boolean => p.indeterminates.every((x) => states.includes(x));
  const lie = (p: Polynomial): Polynomial => field.lie(p).substitute(values);
  const template = monomialsUpTo(states, degree).map((m) => Polynomial.monomial(m));
  if (template.length > MOST_MONOMIALS || !xs.every((x) => isNumeric(lie(ring.polynomial(x)))))
    return [];
  const stage = mapConstraints(constraints, (p) => p.substitute(values)).filter(({ polynomial }) =>
    isNumeric(polynomial),
  );
  const p = Form.unknown(template);
  const conditions = [p.neg(), p.map(lie).sub(Form.known(1))].map((form) =>
    nonnegative(form, stage),
  );
  const solution = solveProgram(conditions, fuel);
  return solution ? [solution.valueOf(p)] : [];
};
