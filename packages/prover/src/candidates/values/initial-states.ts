/** The states that a precondition allows, by free coordinates that an optimiser can move. */
import {
  and,
  builtin,
  compare,
  product,
  type Comparison,
  type Formula,
  type Term,
} from '@odecert/certificate';
import { intervalOf, isBound, type Interval } from '../../algebra/bounds';
import { signHolds, type Constraint } from '../../algebra/constraint';
import { Polynomial } from '../../algebra/polynomial';
import { Rational } from '../../algebra/rational';
import { solved } from '../../flowpipes/initial-set';
import type { Fuel } from '../../fuel/fuel';
import { compile, isMeasurable, type State } from '../../numerics/runs/evaluation';
import { sample } from '../../numerics/satisfy';
import { uniformSource } from '../../numerics/xorshift';
import { conjuncts } from '../../proof/formulas';
import { rationalTerm, type Ring } from '../../proof/ring';

export interface InitialStates {
  /** Points to begin with, in the free coordinates: corners of their box, and others inside. */
  readonly seeds: readonly State[];
  /** The values of all names at the nearest point of the box, if the precondition holds there. */
  readonly stateAt: (point: State) => State | undefined;
  /** A point with this many digits, and equations that give each name its exact value there. */
  readonly rounded: (
    point: State,
    digits: number,
  ) => { point: State; equations: Comparison[] } | undefined;
}

/** lead·x²+rest=0, for the positive x. */
interface Root {
  readonly x: Term;
  readonly lead: Polynomial;
  readonly rest: Polynomial;
}

/** Each equation must have a name of its own, which occurs only as a square. */
const rootsOf = (
  ring: Ring,
  equations: readonly Polynomial[],
  names: readonly Term[],
): Root[] | undefined => {
  const roots = equations.flatMap((p) => {
    const isOwn = (i: number): boolean =>
      names.includes(ring.atoms[i]) && equations.every((q) => q === p || q.degreeIn(i) === 0);
    const i = p.indeterminates.find(
      (k) => isOwn(k) && p.degreeIn(k) === 2 && p.coefficientsIn(k)[1].isZero,
    );
    return i === undefined
      ? []
      : [{ x: ring.atoms[i], rest: p.coefficientsIn(i)[0], lead: p.coefficientsIn(i)[2] }];
  });
  return roots.length === equations.length ? roots : undefined;
};

const rootTerm = (ring: Ring, { lead, rest }: Root): Term =>
  builtin(
    'sqrt',
    ring.term(ring.polynomial(product([ring.term(rest.neg()), builtin('inv', ring.term(lead))]))),
  );

/** The bounds on an indeterminate, a little narrower where they are strict. */
const closedInterval = (i: number, constraints: readonly Constraint[]): Interval => {
  const { low, high } = intervalOf(i, constraints);
  const isStrict = constraints.some(
    (c) => c.sign === '>' && isBound(c) && c.polynomial.degreeIn(i) > 0,
  );
  const room = isStrict
    ? (low && high ? high.sub(low) : Rational.ONE).mul(Rational.of(1, 1000))
    : Rational.ZERO;
  return { low: low?.add(room), high: high?.sub(room) };
};

const [CORNERS, SAMPLES] = [16, 8];
/** The sizes that are tried for a name without bounds. */
const SIZES = [1, 1, 10, 1000];

const seedsIn = (box: readonly Interval[]): State[] => {
  const random = uniformSource(1);
  const pointAt = (position: (i: number) => number, size: number): State =>
    box.map((interval, i) => {
      const [low, high] = [interval.low?.toNumber(), interval.high?.toNumber()];
      const [from, to] = [low ?? (high ?? size) - 2 * size, high ?? (low ?? -size) + 2 * size];
      return from + position(i) * (to - from);
    });
  const isFew = 2 ** box.length <= CORNERS;
  return [
    pointAt(() => 1 / 2, 1),
    ...Array.from({ length: Math.min(CORNERS, 2 ** box.length) }, (_, k) =>
      pointAt((i) => (isFew ? (k >> i) % 2 : Math.round(random())), 1),
    ),
    ...Array.from({ length: box.length === 0 ? 0 : SAMPLES }, (_, k) =>
      pointAt(random, SIZES[k % SIZES.length]),
    ),
  ];
};

/** There are none if an equation cannot be solved for a name, or the precondition cannot be evaluated. */
export const initialStates = (
  ring: Ring,
  pre: Formula,
  names: readonly Term[],
  fuel: Fuel,
): InitialStates | undefined => {
  const { definitions, rest } = solved(
    ring,
    conjuncts(pre).flatMap((p) => ring.constraint(p) ?? []),
  );
  const roots = rootsOf(
    ring,
    rest.filter(({ sign }) => sign === '=').map(({ polynomial }) => polynomial),
    names,
  );
  if (roots === undefined || !isMeasurable(pre, names)) return undefined;
  const free = names.filter((x) => !definitions.has(x) && roots.every((root) => root.x !== x));
  const box = free.map((x) => closedInterval(ring.indexOf(x), rest));
  const rules = [
    ...roots.map((root) => [root.x, rootTerm(ring, root)] as const),
    ...[...definitions].map(([x, p]) => [x, ring.term(p)] as const),
  ];
  const measures = rules.map(([x, e]) => [names.indexOf(x), compile(e, names)] as const);
  const margin = compile(
    and(conjuncts(pre).filter((p) => ring.constraint(p)?.sign !== '=')),
    names,
  );

  const stateAt = (point: State): State | undefined => {
    const clamped = point.map((x, i) =>
      Math.min(Math.max(x, box[i].low?.toNumber() ?? x), box[i].high?.toNumber() ?? Infinity),
    );
    const state = names.map((x) => clamped[free.indexOf(x)] ?? 0);
    for (const [i, measure] of measures) state[i] = measure(state);
    return state.every(Number.isFinite) && margin(state) >= -1e-12 ? state : undefined;
  };

  const rounded: InitialStates['rounded'] = (point, digits) => {
    const values = point.map((x, i) => {
      const [value, { low, high }] = [
        Rational.near(Number(x.toPrecision(digits)), 1e-14 * Math.abs(x)),
        box[i],
      ];
      return low && value.compare(low) < 0 ? low : high && value.compare(high) > 0 ? high : value;
    });
    const images = new Map(free.map((x, i) => [ring.indexOf(x), Polynomial.constant(values[i])]));
    const at = (p: Polynomial): Polynomial => p.substitute(images);
    if (
      rest.some(
        ({ polynomial, sign }) =>
          at(polynomial).isConstant && !signHolds(sign, at(polynomial).constantTerm.sign),
      )
    )
      return undefined;
    const radicals = roots.map((root) =>
      rootTerm(ring, { ...root, lead: at(root.lead), rest: at(root.rest) }),
    );
    roots.forEach(({ x }, i) => images.set(ring.indexOf(x), ring.polynomial(radicals[i])));
    const valueOf = (x: Term): Term =>
      free.includes(x)
        ? rationalTerm(values[free.indexOf(x)])
        : ring.term(at(definitions.get(x) ?? ring.polynomial(x)));
    return {
      point: values.map((value) => value.toNumber()),
      equations: names.map((x) => compare(x, '=', valueOf(x))),
    };
  };

  const curved = rest.filter((c) => c.sign !== '=' && !isBound(c)).length > 0;
  const inner = curved
    ? sample(rest, SAMPLES, { fuel }).map((point) => free.map((x) => point[ring.indexOf(x)] ?? 0))
    : [];
  return {
    seeds: [...seedsIn(box), ...inner].filter((point) => stateAt(point) !== undefined),
    stateAt,
    rounded,
  };
};
