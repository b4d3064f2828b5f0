/** Conjunctions of constraints, and the equations in them that can be solved. */
import { signHolds, type Constraint } from './constraint';
import { rootIn } from './linear-root';
import type { Polynomial } from './polynomial';

export type Conjunction = readonly Constraint[];

export const keyOf = (constraints: Conjunction): string =>
  constraints.map(({ polynomial, sign }) => polynomial.primitive.key + sign).join('&');

/** The images of the constraints, without repetitions and those that become trivially true. */
export const mapConstraints = (
  constraints: Conjunction,
  image: (p: Polynomial) => Polynomial,
): Constraint[] => {
  const images = constraints
    .map(({ polynomial, sign }) => ({ polynomial: image(polynomial), sign }))
    .filter(({ polynomial: p, sign }) => !(p.isConstant && signHolds(sign, p.constantTerm.sign)));
  return [...new Map(images.map((c) => [keyOf([c]), c])).values()];
};

/** Solves equations c·x + r = 0, the simplest first, each for the x of least burden that `admits` allows. */
export const solvedForms = (
  constraints: Conjunction,
  admits: (x: number, image: Polynomial) => boolean,
  burden: (x: number) => number = () => 0,
): Map<number, Polynomial> => {
  const forms = new Map<number, Polynomial>();
  let equations = constraints.filter(({ sign }) => sign === '=').map((c) => c.polynomial);
  for (;;) {
    const [form] = equations
      .toSorted((p, q) => p.degree - q.degree || p.terms.size - q.terms.size)
      .flatMap((p) =>
        p.indeterminates
          .reverse()
          .sort((x, y) => burden(x) - burden(y))
          .flatMap((x) => {
            const image = rootIn(p, x);
            return image && admits(x, image) ? [{ x, image }] : [];
          }),
      );
    if (form === undefined) return forms;
    const step = new Map([[form.x, form.image]]);
    for (const [x, image] of forms) forms.set(x, image.substitute(step));
    forms.set(form.x, form.image);
    equations = equations.map((p) => p.substitute(step));
  }
};
