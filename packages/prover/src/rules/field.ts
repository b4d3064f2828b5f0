/** An ODE's right-hand sides as a vector field on the ring's indeterminates. */
import {
  compare,
  descendants,
  equationsOf,
  negate,
  power,
  rightHandSides,
  ZERO,
  type Formula,
  type Node,
  type Ode,
  type Term,
} from '@odecert/certificate';
import { Polynomial } from '../algebra/polynomial';
import { noetherianFunction } from '../proof/functions';
import type { Ring } from '../proof/ring';
import { isConstantFor } from '../proof/variables';

const isInverse = (node: Node): boolean => node.kind === 'builtin' && node.name === 'inv';

export class Field {
  private readonly rates = new Map<Term, Polynomial>();

  constructor(
    readonly ring: Ring,
    readonly system: Ode,
  ) {
    for (const { args } of equationsOf(system)) this.rates.set(args[0], ring.polynomial(args[1]));
  }

  isConstant(node: Node): boolean {
    return isConstantFor(this.system, node);
  }

  /** Whether a term is smooth wherever its `denominators` hold. */
  isDifferentiable(term: Term): boolean {
    return this.evolvingCalls([term]).every(
      (f) => isInverse(f) || noetherianFunction(f) !== undefined,
    );
  }

  /** Whether `lie` applies to the polynomial. */
  differentiates(p: Polynomial): boolean {
    return this.ring.atomsOf(p).every((atom) => this.isDifferentiable(atom));
  }

  /** d!=0, for each evolving d that the nodes divide by, the innermost first. */
  denominators(nodes: readonly Node[]): Formula[] {
    return this.evolvingCalls(nodes)
      .filter(isInverse)
      .sort((f, g) => f.depth - g.depth)
      .map((f) => compare(f.args[0] as Term, '!=', ZERO));
  }

  isSmooth(term: Term): boolean {
    return this.evolvingCalls([term]).every((f) => noetherianFunction(f) !== undefined);
  }

  /** Whether the extended axioms apply. */
  get hasSmoothRates(): boolean {
    return rightHandSides(this.system).every((f) => this.isSmooth(f));
  }

  /** The Lie derivative of a differentiable atom. */
  rate(atom: Term): Polynomial {
    let rate = this.rates.get(atom);
    if (rate === undefined) this.rates.set(atom, (rate = this.chainRule(atom)));
    return rate;
  }

  /** The Lie derivative of a differentiable polynomial. */
  lie(p: Polynomial): Polynomial {
    return Polynomial.sum(
      p.indeterminates.map((i) => p.derivative(i).mul(this.rate(this.ring.atoms[i]))),
    );
  }

  private chainRule(atom: Term): Polynomial {
    if (this.isConstant(atom)) return Polynomial.ZERO;
    const { argument, derivative } = noetherianFunction(atom) ?? {
      argument: atom.args[0] as Term,
      derivative: negate(power(atom, 2)),
    };
    return this.ring.polynomial(derivative).mul(this.lie(this.ring.polynomial(argument)));
  }

  private evolvingCalls(nodes: readonly Node[]): Term[] {
    return [...descendants(nodes)].filter(
      (node): node is Term =>
        (node.kind === 'builtin' || node.kind === 'symbol' || node.kind === 'implicit') &&
        !this.isConstant(node),
    );
  }
}
