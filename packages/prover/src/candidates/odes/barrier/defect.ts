/** How far an ansatz is from a barrier certificate, and the change of cofactors that helps most. */
import { monomialProduct } from '../../../algebra/monomial';
import { Polynomial } from '../../../algebra/polynomial';
import { Rational } from '../../../algebra/rational';
import type { Fuel } from '../../../fuel/fuel';
import { Form, minimise, vanishing, type Condition } from '../../../sos/program';
import { compiled } from '../../../numerics/compiled-polynomial';
import type { Chart } from './chart';
import { barrierProgram, type Ansatz } from './conditions';

/** Lets the cofactor change by a combination of the directions, with small coefficients. */
export interface Variation {
  /** The barrier at which the product of cofactor and barrier is linearised. */
  readonly barrier: Polynomial;
  readonly directions: readonly Polynomial[];
  readonly radius: number;
}

export interface Fit {
  /** The defect, plus a little for the size of the certificate. */
  readonly merit: number;
  /** Whether the defect is too small to tell from zero. */
  readonly isTight: boolean;
  readonly barrier: Polynomial;
  /** The change of the cofactor, with short coefficients. */
  readonly step: Polynomial;
}

const SIZE_PENALTY = 1e-6;
const GRID = 4096;
/** How far a simulated state may be on the wrong side. */
const TRESPASS = 1e-3;

const atLeast = (number: Form, bound: number): Condition =>
  vanishing(Form.sum([number, Form.known(-bound), Form.nonnegativeNumber().neg()]));

/** An unknown number between -1 and 1, with its condition. */
const withinOne = (): [Form, Condition] => {
  const [up, down] = [Form.nonnegativeNumber(), Form.nonnegativeNumber()];
  return [up.sub(down), vanishing(Form.sum([up, down, Form.known(-1)]))];
};

/** Σ m², over the condition's first Gram basis. */
const squaresIn = ({ summands }: Condition): Polynomial =>
  Polynomial.sum(summands[0].basis.map((m) => Polynomial.monomial(monomialProduct(m, m))));

const simulatedSides = ({ reachable, unsafeLater }: Chart, barrier: Form): Condition[] => {
  const at = (x: Float64Array): Form =>
    barrier.map((p) => Polynomial.constant(Math.fround(compiled(p).at(x))));
  const values = [...reachable.map(at), ...unsafeLater.map((x) => at(x).neg())];
  return values.map((value) => atLeast(value, -TRESPASS));
};

/**
 * The least s for which the flow condition holds up to s·Σ m², over its Gram basis, while B
 * separates the initial from the unsafe set by 1. Simulated states are kept on their proper sides,
 * which every certificate does anyway and which steers the search for cofactors.
 */
export const leastDefect = (
  chart: Chart,
  ansatz: Ansatz,
  fuel: Fuel,
  variation?: Variation,
): Fit | undefined => {
  const { barriers, initial, unsafe, flows, auxiliary } = barrierProgram(chart, ansatz);
  const { barrier = Polynomial.ZERO, directions = [], radius = 0 } = variation ?? {};
  const defect = Form.nonnegativeNumber();
  const steps = directions.map(withinOne);
  const change = Form.sum(
    steps.map(([step], k) => step.times(radius).times(directions[k].mul(barrier))),
  );
  const relaxed = flows.map((flow) => ({
    ...flow,
    form: Form.sum([flow.form, defect.times(squaresIn(flow)), change.neg()]),
  }));
  const gaps = initial.map((part) => Form.sum([part, ...unsafe].flatMap(({ gap }) => gap ?? [])));
  const conditions = [
    ...[unsafe, initial, relaxed, auxiliary].flat(),
    ...gaps.map((gap) => atLeast(gap, 1)),
    ...(barriers[0].degree > 1 ? simulatedSides(chart, barriers[0]) : []),
    ...steps.map(([, bounds]) => bounds),
  ];
  const gap = Form.sum([...initial, ...unsafe].flatMap((c) => c.gap ?? []));
  const optimum = minimise(defect.add(gap.times(SIZE_PENALTY)), conditions, fuel, SIZE_PENALTY);
  if (optimum === undefined) return undefined;
  const [s, size] = [optimum.numberOf(defect), optimum.trace + optimum.numberOf(gap)];
  return {
    merit: s + SIZE_PENALTY * size,
    isTight: s < SIZE_PENALTY * (1 + size),
    barrier: optimum.valueOf(barriers[0]),
    step: Polynomial.sum(
      steps.map(([step], k) =>
        directions[k].scale(Rational.of(Math.round(GRID * radius * optimum.numberOf(step)), GRID)),
      ),
    ),
  };
};
