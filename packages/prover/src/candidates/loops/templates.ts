/** Bounds for a loop, with symbolic parameters, from its moves at the extremes of their inputs. */
import { box, TRUE, type Formula, type Loop } from '@odecert/certificate';
import { exactQuotient } from '../../algebra/division';
import { Polynomial } from '../../algebra/polynomial';
import { comparisonsIn } from '../../proof/formulas';
import type { Ring } from '../../proof/ring';
import { boundVariables, freeVariables, isConstantFor } from '../../proof/variables';
import { atCorners, eitherSide } from './boundaries';
import type { Move } from './moves';
import { distinct } from '../../algebra/kernel';

export interface LoopModel {
  readonly ring: Ring;
  readonly loop: Loop;
  readonly moves: readonly Move[];
}

/** The indeterminates that one round hands to the next. */
const statesOf = ({ ring, loop }: LoopModel): number[] => {
  const read = freeVariables(box(loop, TRUE));
  return [...boundVariables(loop)].filter((x) => read.has(x)).map((x) => ring.indexOf(x));
};

/** The indeterminates of p that are no parameters: the state's, the inputs and the duration. */
const changing = ({ ring, loop }: LoopModel, p: Polynomial): number[] => {
  const named = freeVariables(box(loop, TRUE));
  return p.indeterminates.filter((i) => {
    const atom = ring.atoms[i];
    return !isConstantFor(loop, atom) || [...freeVariables(atom)].some((x) => !named.has(x));
  });
};

const facesOf = (ring: Ring, formulas: readonly Formula[]): Polynomial[] =>
  distinct(comparisonsIn(formulas).flatMap((p) => ring.constraint(p)?.polynomial ?? []));

/** p at the corners of all that changes, but for the indeterminates that are kept. */
const extremes = (
  model: LoopModel,
  p: Polynomial,
  kept: readonly number[],
  bounds: readonly Formula[],
): Polynomial[] => {
  const eliminated = changing(model, p).filter((i) => !kept.includes(i));
  const faces = facesOf(model.ring, bounds).filter((face) =>
    changing(model, face).every((i) => kept.includes(i) || eliminated.includes(i)),
  );
  return atCorners(p, eliminated, faces);
};

/** Both sides of each polynomial, without a factor that is a polynomial in the parameters. */
const boundsBy = (model: LoopModel, polynomials: readonly Polynomial[]): Formula[] =>
  distinct(
    polynomials
      .filter((p) => changing(model, p).length > 0)
      .map((p) => {
        const factor = changing(model, p).reduce((c, x) => c.coefficientsIn(x).at(-1) ?? c, p);
        return exactQuotient(p, factor) ?? p;
      }),
  ).flatMap((p) => eitherSide(model.ring, p).toReversed());

/** The increment or rate of a variable, wherever that is at an extreme which the parameters give. */
const steps = (model: LoopModel, { change, tests }: Move, x: number): Polynomial[] => {
  const step = change(Polynomial.indeterminate(x));
  return step ? extremes(model, step, [], tests).filter((q) => !q.isZero) : [];
};

/** A total against a counter: d·x - c·n, where a move adds at most c to x and adds d to n. */
export const totals = (model: LoopModel): Polynomial[] => {
  const xs = statesOf(model);
  return distinct(
    model.moves.flatMap((move) =>
      xs.flatMap((x, k) =>
        xs.slice(0, k).flatMap((n) => {
          const [total, counter] = [x, n].map((i) => Polynomial.indeterminate(i));
          const counts = steps(model, move, n);
          return steps(model, move, x)
            .flatMap((c) =>
              counts.map((d) => ({ d, difference: d.mul(total).sub(c.mul(counter)) })),
            )
            .map(({ d, difference }) => exactQuotient(difference, d) ?? difference);
        }),
      ),
    ),
  );
};

/** A jump's tests, shifted by what it adds: after ?n<N; n:=n+1, it is n<N+1. */
export const carriedTests = (model: LoopModel): Formula[] => {
  const xs = statesOf(model);
  const shifted = (move: Move, face: Polynomial): Polynomial[] => {
    const step = changing(model, face).every((i) => xs.includes(i)) ? move.change(face) : undefined;
    return step ? extremes(model, step, [], move.tests).map((d) => face.sub(d)) : [];
  };
  const jumps = model.moves.filter(({ isJump }) => isJump);
  return boundsBy(
    model,
    jumps.flatMap((move) => facesOf(model.ring, move.tests).flatMap((face) => shifted(move, face))),
  );
};

/** Where a variable would come to rest, with all that drives it at a bound: x ≤ m/k for x'=u-k·x. */
export const steadyBounds = (model: LoopModel, known: readonly Formula[]): Formula[] =>
  boundsBy(
    model,
    model.moves.flatMap(({ change, tests }) =>
      statesOf(model).flatMap((x) => {
        const step = change(Polynomial.indeterminate(x));
        return step?.degreeIn(x) === 1 ? extremes(model, step, [x], [...tests, ...known]) : [];
      }),
    ),
  );

/** What the rest of the state must satisfy so that no move crosses the boundary of p, or leaves p at all. */
export const companions = (model: LoopModel, known: readonly Formula[], p: Formula): Formula[] => {
  const xs = statesOf(model);
  const conditions = (move: Move, face: Polynomial): Polynomial[] => {
    const step = move.change(face);
    if (step === undefined) return [];
    const onBoundary = xs
      .filter((x) => face.degreeIn(x) === 1)
      .flatMap((x) => atCorners(step, [x], [face]));
    return [...onBoundary, ...(move.isJump ? [face.add(step)] : [])].flatMap((q) => [
      ...xs.flatMap((x) => extremes(model, q, [x], [...move.tests, ...known])),
      ...extremes(model, q, xs, move.tests),
    ]);
  };
  return boundsBy(
    model,
    facesOf(model.ring, [p]).flatMap((face) => model.moves.flatMap((m) => conditions(m, face))),
  );
};
