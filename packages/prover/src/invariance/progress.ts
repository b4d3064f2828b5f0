/** Finds the premises of sAI&, with as few Lie derivatives as will do. */
import { domainOf, not, rightHandSides, type Formula } from '@odecert/certificate';
import { failed } from '../arithmetic/failure';
import { hasFunctions } from '../arithmetic/lemmas';
import { isSatisfiable } from '../arithmetic/states';
import { reversed } from '../proof/axioms';
import { comparisonsIn, conjuncts, isPlain } from '../proof/formulas';
import { identitiesAlong } from '../rules/analytic';
import { Field } from '../rules/field';
import { Progress, type Depth } from '../rules/progress-formula';
import { remainsIn, semianalyticInvariant, type ProgressPremise } from '../rules/real-induction';
import type { Invariance, Setting } from './comparisons';

/** Order 0 settles the premise that is trivial for an open or a closed set. */
const RUNGS: readonly Depth[] = [
  { order: 0, ranks: false },
  { order: 1, ranks: false },
  ...[1, 2, 3, 4, 6].map((order) => ({ order, ranks: true })),
];

/** In a Lie derivative. The Gröbner bases of longer ones seldom finish. */
const MOST_TERMS_FOR_RANKS = 60;

export const byProgress = (
  setting: Setting,
  p: Formula,
  seeksRanks: boolean = true,
): Invariance | undefined => {
  const { arithmetic, field, hypotheses, effort, fuel } = setting;
  const { ring } = arithmetic;
  if (!field.hasSmoothRates || !isPlain(p)) return undefined;
  const degreeOf = (degrees: readonly number[]): number => Math.max(1, ...degrees);
  const growth = degreeOf(rightHandSides(field.system).map((f) => ring.polynomial(f).degree)) - 1;
  const degree = degreeOf(
    arithmetic.constraints(comparisonsIn([p])).map((c) => c.polynomial.degree),
  );
  const isSparse = arithmetic
    .constraints(comparisonsIn([p]))
    .every(
      ({ polynomial }) =>
        !ring.atomsOf(polynomial).every((atom) => field.isSmooth(atom)) ||
        field.lie(polynomial).terms.size <= MOST_TERMS_FOR_RANKS,
    );
  const findsRanks = seeksRanks && isSparse;
  const rungs = RUNGS.filter(
    ({ order, ranks }) =>
      !ranks ||
      (findsRanks && order <= 2 * effort && degree + (order + 1) * growth <= 6 + 6 * effort),
  );
  const identities = identitiesAlong(arithmetic, field, p);
  const lasting = hypotheses.filter(
    (q) => !field.isConstant(q) && isPlain(q) && ring.constraint(q)?.sign !== '=',
  );
  const directions = [
    { along: field, set: p },
    { along: new Field(ring, reversed(field.system)), set: not(p) },
  ];
  const premises: (ProgressPremise | undefined)[] = [undefined, undefined];

  for (const rung of rungs)
    for (const [i, { along, set }] of directions.entries()) {
      if (premises[i] !== undefined || fuel.isSpent) continue;
      const progress = new Progress(along, { ...rung, identities, fuel: fuel.share(0.2) });
      const context = [...conjuncts(set), ...hypotheses];
      const remaining = rung.ranks ? lasting.map((q) => remainsIn(progress, q)) : [];
      const budget = {
        effort: rung.order === 0 ? 0 : effort,
        fuel: fuel.share(0.6),
      } as const;
      const proof = arithmetic.prove([...context, ...remaining], progress.formula(set), budget);
      if (!failed(proof)) premises[i] = { progress, proof };
      else if (proof.counterexample !== undefined) {
        const escapes = [progress.formula(not(set)), progress.formula(domainOf(field.system))];
        const isPolynomial = !hasFunctions(ring, [field.system, p]);
        if (isPolynomial && isSatisfiable(arithmetic, [...context, ...escapes], fuel))
          return undefined;
      }
    }

  const [forward, backward] = premises;
  if (forward === undefined || backward === undefined) return undefined;
  const uses = (q: Formula): boolean =>
    [forward, backward].some(({ progress, proof }) => proof.given.includes(remainsIn(progress, q)));
  const kept = lasting.filter(uses);
  const assumed = [forward, backward].flatMap(({ proof }) => proof.given);
  return {
    needs: [...kept, ...hypotheses.filter((q) => assumed.includes(q))],
    derive: (system) => semianalyticInvariant(arithmetic, system, p, forward, backward, kept),
  };
};
