/** Instances of a test `\forall x (guard -> P)`, by which a controller checks a whole region. */
import { and, type Formula, type Term, type Variable } from '@odecert/certificate';
import { conjuncts, shapeOf } from '../../proof/formulas';
import { mentions, substitute } from '../../proof/variables';
import type { Universal } from '../../rules/instantiation';

/** Values for all the variables, and the part of the guard that they do not meet by construction. */
export interface Choice {
  readonly values: readonly Term[];
  readonly condition: Formula;
  readonly conclusion: Formula;
}

/** The alternatives of the guard, each as its conjuncts, and the conclusion. */
const guarded = ({ body }: Universal): { cases: Formula[][]; conclusion: Formula } => {
  if (body.kind !== 'implies') return { cases: [[]], conclusion: body };
  const [guard, conclusion] = body.args;
  const shape = shapeOf(guard);
  return { cases: (shape.kind === 'or' ? shape.parts : [guard]).map(conjuncts), conclusion };
};

/** The e of x=e or e=x. */
const definedBy = (x: Variable, p: Formula): Term | undefined =>
  p.kind === 'compare' && p.name === '=' && p.args.includes(x)
    ? p.args.find((side) => !mentions(side, [x]))
    : undefined;

const MOST_CHOICES = 8;

/**
 * A variable that the guard defines by an equation takes that value. Any other takes those that `offer`
 * gives, which is told the conjuncts of the guard that speak of it and of no later variable.
 */
export const choicesFor = (
  universal: Universal,
  offer: (x: Variable, guard: (value: Term) => Formula[]) => readonly Term[],
): Choice[] => {
  const { xs } = universal;
  const { cases, conclusion } = guarded(universal);
  return cases.flatMap((guard) => {
    const definitions = xs.map((x, i) =>
      guard.find((p) => definedBy(x, p) !== undefined && !mentions(p, xs.slice(i + 1))),
    );
    const valuesAfter = (earlier: readonly Term[]): readonly Term[] => {
      const i = earlier.length;
      const [x, definition] = [xs[i], definitions[i]];
      if (definition !== undefined)
        return [substitute(definedBy(x, definition) as Term, xs.slice(0, i), earlier)];
      const own = guard.filter((p) => mentions(p, [x]) && !mentions(p, xs.slice(i + 1)));
      return offer(x, (e) => own.map((p) => substitute(p, xs.slice(0, i + 1), [...earlier, e])));
    };
    const condition = and(guard.filter((p) => !definitions.includes(p)));
    return xs
      .reduce<Term[][]>(
        (all) => all.flatMap((es) => valuesAfter(es).map((e) => [...es, e])).slice(0, MOST_CHOICES),
        [[]],
      )
      .map((values) => ({
        values,
        condition: substitute(condition, xs, values),
        conclusion: substitute(conclusion, xs, values),
      }));
  });
};
