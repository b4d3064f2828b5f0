/** The rule BOUND, foreseen in floating point: how small terms are in a scope, and the steps that show it. */
import { and, implies, minus, ZERO, type Term } from '@odecert/certificate';
import { Rational } from '../algebra/rational';
import { spend } from '../fuel/meter';
import { NODE_VISIT } from '../fuel/prices';
import { infer, proved, type Fact } from '../proof/fact';
import { step } from '../proof/theorem';
import { evaluator, groundsOf, type Algebra, type Scope } from './scope';
import {
  added,
  constantOf,
  constantSeries,
  enclosedProduct,
  mass,
  roundedUp,
  stretched,
  variableSeries,
  variation,
  type Series,
} from './series';
import { inUnitBall, multiple, numberTerm } from './witnesses';

/** What a term leaves of another is radius·term, for a term between -1 and 1. */
export interface Remainder {
  readonly term: Term;
  readonly radius: number;
}

/** An interval about a term, and the most that an error of one part in one anywhere inside could change it. */
interface Size {
  readonly centre: number;
  readonly radius: number;
  readonly reach: number;
}

const sized = (centre: number, radius: number): Size => ({
  centre,
  radius,
  reach: Math.abs(centre) + radius,
});

const SIZES: Algebra<Size> = {
  number: (c) => sized(c.toNumber(), 0),
  atom: () => sized(0, 1),
  sum: (sizes) => {
    spend(sizes.length * NODE_VISIT);
    return sizes.reduce((a, b) => ({
      centre: a.centre + b.centre,
      radius: a.radius + b.radius,
      reach: a.reach + b.reach,
    }));
  },
  times: (a, b) => {
    const [x, y] = [Math.abs(a.centre) + a.radius, Math.abs(b.centre) + b.radius];
    const centre = a.centre * b.centre;
    const radius = Math.abs(a.centre) * b.radius + a.radius * y;
    return { centre, radius, reach: Math.max(a.reach * y, x * b.reach) };
  },
  negative: (a) => ({ ...a, centre: -a.centre }),
};

/** What errors in a term are relative to. `given` has values that stand for definitions. */
export const sizer = (
  scope: Scope,
  given: ReadonlyMap<Term, Series> = new Map(),
): ((term: Term) => number) => {
  const known = new Map([...given].map(([x, p]) => [x, sized(constantOf(p), variation(p))]));
  const size = evaluator(scope, SIZES, known);
  return (term) => size(term).reach;
};

/** The checker's work for a node, and for a term that is made or added. */
const WORK = { node: 36, term: 9 };

/** Enclosures, which report about what the checker will pay for them. */
export const enclosing = (
  share: number,
  pay: (work: number) => void = () => undefined,
): Algebra<Series> => {
  const paid = (p: Series, terms: number): Series => {
    spend(3 * NODE_VISIT);
    pay(WORK.node + WORK.term * terms);
    return p;
  };
  return {
    number: (c) => paid(constantSeries(c.toNumber()), 0),
    atom: variableSeries,
    sum: (ps) =>
      paid(
        added(ps),
        ps.reduce((all, { size }) => all + size, 0),
      ),
    times: (p, q) => {
      const { product, pairs } = enclosedProduct(p, q, share);
      return paid(product, pairs + Math.max(p.size, q.size) / 2);
    },
    negative: (p) => paid(stretched(p, -1), 1.5 * p.size),
  };
};

/** Well above the rounding errors of a few operations on doubles. */
const ROUNDING = 2 ** -48;
const LEAST_RADIUS = 2 ** -200;
/** Floating point may put a pair of terms on the other side of the threshold. */
const SLACK = 1.001;

export class Bounds {
  readonly enclose: (term: Term) => Series;
  /** Estimates what the checker pays for all that has been enclosed. */
  work: number = 0;

  /** The share is a power of 2, or 0 for exact products. */
  constructor(
    readonly scope: Scope,
    private readonly share: number,
    readonly size: (term: Term) => number = sizer(scope),
  ) {
    this.enclose = evaluator(
      scope,
      enclosing(share, (work) => (this.work += work)),
    );
  }

  /** With a share at which each term loses only pairs below its threshold. */
  static for(scope: Scope, terms: readonly Term[], thresholds: readonly number[]): Bounds {
    const size = sizer(scope);
    const share = Math.min(2 ** -4, ...terms.map((term, i) => thresholds[i] / size(term)));
    return new Bounds(scope, 2 ** Math.floor(Math.log2(share)), size);
  }

  remainder(g: Term, kept: Term = ZERO): Remainder {
    const rest = kept === ZERO ? g : minus(g, kept);
    const bound = SLACK * mass(this.enclose(rest)) + ROUNDING * this.size(rest) + LEAST_RADIUS;
    // An enclosure that has overflowed is given up before any of its terms is used.
    if (!Number.isFinite(bound)) return { term: rest, radius: Infinity };
    const radius = roundedUp(bound, 8);
    return { term: multiple(Rational.fromNumber(radius).inverse(), rest), radius };
  }

  /** The conjunction of 1-e²>=0 for terms whose enclosures have a mass of at most 1, in one step. */
  prove(terms: readonly Term[]): Fact {
    const { atoms, definitions } = groundsOf(this.scope, terms);
    const equations = definitions.map(({ equation }) => equation());
    const [opaque, formulas] = [atoms.map(({ term }) => term), equations.map((e) => e.formula)];
    const goal = and(terms.map((e) => inUnitBall([e])));
    const bound = step(
      'BOUND',
      implies(and([...opaque.map((a) => inUnitBall([a])), ...formulas]), goal),
      { terms: [numberTerm(Rational.fromNumber(this.share)), ...terms], formulas, opaque },
    );
    return infer(goal, [proved(bound), ...atoms.map(({ bounded }) => bounded()), ...equations]);
  }
}
