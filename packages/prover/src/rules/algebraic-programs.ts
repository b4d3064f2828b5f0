/** The corollary "Analytic hybrid program completeness": [α]e=0 is equivalent to equations. */
import {
  and,
  box,
  domainOf,
  iff,
  implies,
  not,
  type Assignment,
  type Formula,
  type Loop,
  type Program,
} from '@odecert/certificate';
import type { Fuel } from '../fuel/fuel';
import { IdealBasis } from '../algebra/groebner';
import { Polynomial } from '../algebra/polynomial';
import type { Arithmetic } from '../arithmetic/arithmetic';
import { byCofactors } from '../arithmetic/witness';
import { CHOICE, DIAMOND, ITERATE, SEQUENCE, TEST } from '../proof/axioms';
import { assume, infer, labelled, type Fact } from '../proof/fact';
import { shapeOf } from '../proof/formulas';
import { substitute } from '../proof/variables';
import { analyticEquivalent, HIGHEST_RANK } from './analytic';
import { bothWays, boxCongruence } from './duals';
import { Field } from './field';
import { induction, under } from './modalities';
import { direct, throughAssignment } from './route';
import { backwardAssignment } from './substitution';

/** The box is equivalent to the conjunction of p=0 for these polynomials. */
export interface Precondition {
  readonly polynomials: readonly Polynomial[];
  readonly derive: () => Fact;
}

const distinct = (ps: readonly Polynomial[]): Polynomial[] => [
  ...new Map(ps.filter((p) => !p.isZero).map((p) => [p.key, p])).values(),
];

const products = (ps: readonly Polynomial[], qs: readonly Polynomial[]): Polynomial[] =>
  distinct(ps.flatMap((p) => qs.map((q) => p.mul(q))));

export class AlgebraicPrograms {
  constructor(
    private readonly arithmetic: Arithmetic,
    private readonly fuel: Fuel,
  ) {}

  equations(ps: readonly Polynomial[]): Formula {
    return and(ps.map((polynomial) => this.arithmetic.ring.formula({ polynomial, sign: '=' })));
  }

  /** The polynomials whose common zeros a formula made of equations, & and | describes. */
  variety(p: Formula): Polynomial[] | undefined {
    const shape = shapeOf(p);
    if (shape.kind === 'literal') {
      const constraint = this.arithmetic.ring.constraint(
        shape.positive ? shape.atom : not(shape.atom),
      );
      return constraint?.sign === '=' ? distinct([constraint.polynomial]) : undefined;
    }
    const parts = shape.parts.map((part) => this.variety(part));
    if (!parts.every((part) => part !== undefined)) return undefined;
    return shape.kind === 'and' ? distinct(parts.flat()) : parts.reduce(products, [Polynomial.ONE]);
  }

  /** For [α]P, where P is algebraic and so is the negation of each test and domain in α. */
  of(a: Program, p: Formula): Precondition | undefined {
    const ps = this.variety(p);
    const before = ps && this.precondition(a, ps);
    if (ps === undefined || before === undefined) return undefined;
    return this.step(box(a, p), before.polynomials, () => [
      before.derive(),
      boxCongruence(
        a,
        p,
        this.equations(ps),
        this.arithmetic.derive(iff(p, this.equations(ps)), []),
      ),
    ]);
  }

  /** The equivalence follows from the lemmas by arithmetic. */
  private step(
    modal: Formula,
    polynomials: readonly Polynomial[],
    lemmas: () => Fact[],
  ): Precondition {
    let proof: Fact | undefined;
    const goal = iff(modal, this.equations(polynomials));
    return { polynomials, derive: () => (proof ??= this.arithmetic.derive(goal, lemmas())) };
  }

  private precondition(a: Program, ps: readonly Polynomial[]): Precondition | undefined {
    const p = this.equations(ps);
    const modal = box(a, p);
    if (this.fuel.isSpent) return undefined;
    if (ps.length === 0) return this.step(modal, [], () => [under(a, [], infer(p, []))]);
    switch (a.kind) {
      case 'havoc':
        return undefined;
      case 'assign':
        return this.assignment(a, ps);
      case 'loop':
        return this.loop(a, ps);
      case 'test': {
        const blocked = this.variety(not(a.args[0]));
        return blocked && this.step(modal, products(blocked, ps), () => [TEST(a.args[0], p)]);
      }
      case 'ode': {
        const field = new Field(this.arithmetic.ring, a);
        const outside = this.variety(not(domainOf(a)));
        const dri = outside && analyticEquivalent(this.arithmetic, field, p, this.fuel);
        return (
          dri && this.step(modal, products(outside, dri.radical.polynomials), () => [dri.derive()])
        );
      }
      case 'choice': {
        const [left, right] = a.args.map((branch) => this.precondition(branch, ps));
        if (left === undefined || right === undefined) return undefined;
        const both = distinct([...left.polynomials, ...right.polynomials]);
        return this.step(modal, both, () => [CHOICE(...a.args, p), left.derive(), right.derive()]);
      }
      case 'sequence': {
        const second = this.precondition(a.args[1], ps);
        const first = second && this.precondition(a.args[0], second.polynomials);
        if (first === undefined || second === undefined) return undefined;
        return this.step(modal, first.polynomials, () => [
          SEQUENCE(...a.args, p),
          boxCongruence(
            a.args[0],
            box(a.args[1], p),
            this.equations(second.polynomials),
            second.derive(),
          ),
          first.derive(),
        ]);
      }
    }
  }

  private assignment(a: Assignment, ps: readonly Polynomial[]): Precondition {
    const { arithmetic } = this;
    const [[x, e], p] = [a.args, this.equations(ps)];
    const { ring } = arithmetic;
    const before = distinct(ps.map((q) => ring.polynomial(substitute(ring.term(q), [x], [e]))));
    const closed = (fact: Fact): Fact =>
      infer(implies(and(fact.given), fact.formula), [fact], fact.given);
    return this.step(box(a, p), before, () => [
      closed(backwardAssignment(arithmetic, assume(p), p, x, e)),
      closed(throughAssignment(arithmetic, x, e, direct(not(p))).derive()),
      DIAMOND(a, not(p)),
      boxCongruence(a, p, not(not(p))),
    ]);
  }

  /** The ideals of P, P & [α]P, … rise, and stop rising: the last one is the weakest invariant. */
  private loop(a: Loop, ps: readonly Polynomial[]): Precondition | undefined {
    const { arithmetic } = this;
    const [body, p] = [a.args[0], this.equations(ps)];
    const always = box(a, p);
    const rounds: {
      before: Precondition;
      now: readonly Polynomial[];
      next: readonly Polynomial[];
    }[] = [];
    for (let now = ps; rounds.length < HIGHEST_RANK;) {
      const before = this.precondition(body, now);
      if (before === undefined) return undefined;
      const basis = IdealBasis.of(now, this.fuel);
      const next = [...now, ...before.polynomials.filter((q) => !basis.contains(q))];
      if (next.length > now.length) {
        rounds.push({ before, now, next });
        now = next;
        continue;
      }
      const invariant = this.equations(now);
      const sufficient = (): Fact => {
        const known = now.map((q) => assume(this.equations([q])));
        const members = before.polynomials.map((q) =>
          byCofactors(arithmetic.ring, this.equations([q]), known, basis.reduce(q).cofactors),
        );
        const kept = induction(infer(box(body, invariant), [before.derive(), ...members]));
        const fact = under(a, [kept], infer(p, [assume(invariant)]));
        return infer(
          always,
          [fact, assume(invariant)],
          fact.given.filter((q) => q !== invariant),
        );
      };
      const necessary = (): Fact => {
        const again = infer(box(body, always), [assume(always), ITERATE(body, p)]);
        return rounds.reduce(
          (known, round) =>
            infer(this.equations(round.next), [
              known,
              under(body, [again], known),
              round.before.derive(),
            ]),
          infer(p, [assume(always), ITERATE(body, p)]),
        );
      };
      const notes = { invariant, 'rounds until the ideals stop rising': `${rounds.length + 1}` };
      return this.step(always, now, () => [
        labelled('algebraic loop', notes, bothWays(sufficient(), necessary())),
      ]);
    }
    return undefined;
  }
}
