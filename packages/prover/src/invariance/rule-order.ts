/** The rules for invariance, tried from the cheapest to the most complete. */
import { and, box, not, type Formula } from '@odecert/certificate';
import { failed, failure, type Failure } from '../arithmetic/failure';
import { hasFunctions } from '../arithmetic/lemmas';
import { comparisonIn } from '../proof/formulas';
import { weaken } from '../rules/domains';
import { byWidening } from './many-faces';
import {
  byCofactorSearch,
  byDivision,
  byProduct,
  byRadical,
  candidateOf,
  leaks,
  type Candidate,
  type Invariance,
  type Setting,
} from './comparisons';
import { acrossNonsmoothPoints } from './nonsmooth';
import { byProgress } from './progress';

/** dW */
export const byWeakening = (setting: Setting, p: Formula): Invariance | undefined => {
  const proof = setting.arithmetic.prove(setting.hypotheses, p, setting);
  return failed(proof)
    ? undefined
    : { needs: proof.given, isWeakening: true, derive: (system) => weaken(system, proof) };
};

/** Up to here, sAI& on a conjunction is cheap. */
const FEW_FACES = 3;

type Rung = readonly [Formula, () => Invariance | undefined];

function* rungs(
  setting: Setting,
  formulas: readonly Formula[],
  holdsInitially: (p: Formula) => boolean,
): Generator<Rung> {
  const cheap: Setting = { ...setting, effort: setting.effort === 0 ? 0 : 1 };
  const shared = (): Setting => ({ ...setting, fuel: setting.fuel.share(0.5) });
  const candidates: Candidate[] = [];
  for (const p of formulas) {
    yield [p, () => byWeakening({ ...setting, effort: 0 }, p)];
    const c = candidateOf(setting, p);
    if (c === undefined) continue;
    candidates.push(c);
    yield [p, () => byProduct(setting, c) ?? byDivision(cheap, c)];
  }
  const equations = candidates.filter(({ form }) => form.name === '=');
  for (const group of [...(equations.length > 1 ? [equations] : []), ...equations.map((c) => [c])])
    yield [and(group.map((c) => c.literal)), () => byRadical(setting, group, holdsInitially)];
  if (setting.effort === 0) return;

  for (const c of candidates) yield [c.literal, () => acrossNonsmoothPoints(shared(), c)];
  const tight = candidates.filter((c) => !leaks(setting, c));
  for (const c of tight) yield [c.literal, () => byCofactorSearch(shared(), c)];
  const faces = candidates.filter(({ form }) => form.name === '>=');
  if (faces.length > FEW_FACES)
    yield [and(faces.map((c) => c.literal)), () => byWidening(shared(), faces)];
  const compound = formulas.filter((p) => comparisonIn(p) === undefined);
  for (const p of [...tight.map((c) => c.literal), ...compound])
    yield [p, () => byProgress(shared(), p)];
  if (formulas.length > 1) yield [and(formulas), () => byProgress(setting, and(formulas))];
  if (setting.effort > 1) for (const c of tight) yield [c.literal, () => byDivision(shared(), c)];
  for (const p of formulas) yield [p, () => byWeakening(cheap, p)];
}

/** One of the formulas, or a conjunction of some, and why it is invariant. */
export const firstInvariant = (
  setting: Setting,
  formulas: readonly Formula[],
  holdsInitially: (p: Formula) => boolean,
): readonly [Formula, Invariance] | undefined => {
  for (const [formula, find] of rungs(setting, formulas, holdsInitially)) {
    if (setting.fuel.isSpent) break;
    const found = find();
    if (found !== undefined) return [formula, found];
  }
  return undefined;
};

/** The boundary condition of the first formula, as the goal that was left open. */
export const notInvariant = (setting: Setting, formulas: readonly Formula[]): Failure => {
  const { arithmetic, field, hypotheses } = setting;
  const { ring } = arithmetic;
  const candidate = candidateOf(setting, formulas[0]);
  if (candidate === undefined)
    return failure([...hypotheses, ...formulas], box(field.system, and(formulas)));
  const { e, derivative, form } = candidate;
  const boundary = [
    ...hypotheses,
    ...formulas.slice(1),
    ring.formula({ polynomial: e, sign: '=' }),
  ];
  const goal = ring.formula({
    polynomial: derivative,
    sign: form.name.startsWith('>') ? '>=' : '=',
  });
  const isNumerical = boundary.every(comparisonIn) && !hasFunctions(ring, [goal, ...boundary]);
  return {
    ...failure(boundary, goal, 'the Lie derivative on the boundary'),
    counterexample: isNumerical
      ? arithmetic.counterexample([...boundary, not(goal)], setting)
      : undefined,
  };
};
