/** The proof of one box over an ODE: the cuts so far, and what is still open. */
import { and, box, domainOf, not, type Formula, type Ode } from '@odecert/certificate';
import type { Constraint } from '../algebra/constraint';
import { Deadline } from '../algebra/deadline';
import type { Arithmetic, Budget } from '../arithmetic/arithmetic';
import { failed, failure, type Attempt, type Failure } from '../arithmetic/failure';
import { hasFunctions } from '../arithmetic/lemmas';
import type { SafetyProblem } from '../invariants/problem';
import { assume, assumptionsOf, cut, infer, labelled, type Fact } from '../proof/fact';
import { comparisonIn, conjuncts, isPlain, shapeOf } from '../proof/formulas';
import { differentialCut, weaken } from '../rules/domains';
import { Field } from '../rules/field';
import { postOf, provides } from '../rules/modalities';
import {
  byCofactorSearch,
  byDivision,
  byProduct,
  byRadical,
  candidateOf,
  leaks,
  type Invariance,
  type Setting,
} from './invariance';
import { byProgress } from './progress-search';
import { safetyProblem } from './safety-problem';
import { ifDerivable } from './search';

/** A box over the ODE. Its proof may assume the initial formulas and the boxes of earlier cuts. */
interface Cut {
  readonly formula: Formula;
  readonly derive: () => Fact;
}

export class Flow {
  readonly field: Field;
  /** The domain, the constant assumptions and the cuts. */
  readonly hypotheses: Formula[];
  private readonly given: ReadonlySet<Formula>;
  private readonly cuts: Cut[] = [];
  private readonly starts = new Map<Formula, Fact>();
  private readonly closed = new Map<Formula, Fact>();
  /** Why the last `tryClose` failed. */
  openGoal?: Failure;

  /** The initial formulas include the conjuncts of the domain. */
  constructor(
    readonly arithmetic: Arithmetic,
    readonly initial: readonly Formula[],
    readonly system: Ode,
    readonly post: Formula,
  ) {
    this.field = new Field(arithmetic.ring, system);
    const constants = initial.filter((p) => this.field.isConstant(p));
    this.given = new Set([...conjuncts(domainOf(system)), ...constants]);
    this.hypotheses = [...this.given];
  }

  /** The conjuncts of the postcondition that do not follow from the cuts yet. */
  get open(): Formula[] {
    return conjuncts(this.post).filter((p) => !this.closed.has(p) && !this.hypotheses.includes(p));
  }

  problem(): SafetyProblem {
    const budget: Budget = { effort: 0, deadline: Deadline.NEVER };
    return safetyProblem(this.setting(budget), this.initial, this.open.filter(isPlain));
  }

  /** Adds a cut whose box is proved otherwise. */
  add(formula: Formula, derive: () => Fact): void {
    let proof: Fact | undefined;
    this.cuts.push({ formula, derive: () => (proof ??= derive()) });
    this.hypotheses.push(...conjuncts(formula).filter((p) => !this.hypotheses.includes(p)));
  }

  /** Whether the conjunction holds initially and is invariant. If so, it is now a cut. */
  tryCut(candidate: readonly Constraint[], budget: Budget): boolean {
    return this.cutIn(
      candidate.map((c) => this.arithmetic.ring.formula(c)),
      budget,
    );
  }

  /** Cuts in those conjuncts of the formulas that can be proved, and says whether that is all. */
  cutIn(formulas: readonly Formula[], budget: Budget): boolean {
    const candidates = this.pending(formulas).filter(
      (p) => !failed(this.holdsInitially(p, budget)),
    );
    while (this.pending(candidates).length > 0 && this.advance(this.pending(candidates), budget));
    return this.pending(formulas).length === 0;
  }

  /** Why `cutIn` left one of the formulas out. */
  obstacle(formulas: readonly Formula[], budget: Budget): Failure {
    const unmet = this.pending(formulas)
      .map((p) => this.holdsInitially(p, budget))
      .find(failed);
    return unmet
      ? { ...unmet, origin: ['the start of the ODE'] }
      : this.notInvariant(this.pending(formulas), budget);
  }

  /** dW: whether the postcondition follows from the cuts. */
  tryWeaken(prove: (hypotheses: readonly Formula[], goal: Formula) => Attempt): boolean {
    this.openGoal = undefined;
    for (const goal of this.open) {
      const attempt = prove([...this.hypotheses], goal);
      if (failed(attempt)) this.openGoal ??= attempt;
      else this.closed.set(goal, attempt);
    }
    return this.open.length === 0;
  }

  /** Whether the postcondition follows from the cuts, or is now invariant itself or by a disjunct. */
  tryClose(budget: Budget): boolean {
    return [0 as const, budget.effort].some((effort) => this.closeAt({ ...budget, effort }));
  }

  /** The box of the postcondition, once nothing is open; and the cuts that it rests on, in order. */
  finish(): { fact: Fact; cuts: Formula[] } {
    const parts = conjuncts(this.post).map((p) => this.closed.get(p) ?? assume(p));
    const body = infer(this.post, parts);
    const last = this.restricting(body.given, (restriction) => weaken(restriction, body));
    const facts = [labelled('dW', { postcondition: this.post }, last)];
    const used: Formula[] = [];
    for (const { formula, derive } of [...this.cuts].reverse())
      if (assumptionsOf(facts).includes(box(this.system, formula))) {
        facts.unshift(derive());
        used.unshift(formula);
      }
    const boxes: Formula[] = used.map((p) => box(this.system, p));
    const final = box(this.system, this.post);
    const fact = facts
      .slice(0, -1)
      .find(({ formula, given }) => formula === final && !given.some((p) => boxes.includes(p)));
    return { fact: fact ?? infer(final, facts, boxes), cuts: used };
  }

  private pending(formulas: readonly Formula[]): Formula[] {
    return [...new Set(formulas.flatMap(conjuncts))].filter((p) => !this.hypotheses.includes(p));
  }

  private setting({ effort, deadline }: Budget): Setting {
    const { arithmetic, field, hypotheses } = this;
    return { arithmetic, field, hypotheses: [...hypotheses], effort, deadline };
  }

  private closeAt(budget: Budget): boolean {
    const weakens = (): boolean =>
      this.tryWeaken((hypotheses, goal) =>
        this.arithmetic.prove(hypotheses, goal, {
          ...budget,
          deadline: budget.deadline.share(0.5),
        }),
      );
    const afterCutting = (cutIn: () => unknown): boolean => {
      const before = this.cuts.length;
      cutIn();
      return this.cuts.length > before && weakens();
    };
    const byDisjunct = (goal: Formula): boolean =>
      this.strengthenings(goal).some((p) => this.cutIn([p], budget));
    return (
      weakens() ||
      afterCutting(() => this.open.filter(isPlain).forEach(byDisjunct)) ||
      afterCutting(() => this.cutIn(this.open.filter(isPlain), budget))
    );
  }

  private holdsInitially(p: Formula, budget: Budget): Attempt {
    const attempt = this.starts.get(p) ?? this.arithmetic.prove(this.initial, p, budget);
    if (!failed(attempt)) this.starts.set(p, attempt);
    return attempt;
  }

  /** A proof along the ODE, restricted to the cuts that supply what it needs. */
  private restricting(needs: readonly Formula[], derive: (restriction: Ode) => Fact): Fact {
    const sources = needs
      .filter((p) => !this.given.has(p))
      .map((p) => this.cuts.find(({ formula }) => provides(formula).includes(p)));
    const boxes = this.cuts
      .filter((c) => sources.includes(c))
      .map((c) => assume(box(this.system, c.formula)));
    return differentialCut(this.system, boxes, derive);
  }

  private adopt(formula: Formula, { needs, derive }: Invariance): true {
    this.add(formula, () => {
      const always = this.restricting(needs, derive);
      const starts = always.given.flatMap((p) =>
        this.initial.includes(p) ? [] : (this.startOf(p) ?? []),
      );
      return labelled('dC', { cut: postOf(always) }, cut(always, starts));
    });
    return true;
  }

  private startOf(p: Formula): Fact | undefined {
    const parts = conjuncts(p).map((q) => this.starts.get(q));
    return (
      this.starts.get(p) ?? (parts.every((q) => q !== undefined) ? infer(p, parts) : undefined)
    );
  }

  /** Cuts in a consequence of the hypotheses. */
  private follows(p: Formula, budget: Budget): boolean {
    const proof = this.arithmetic.prove(this.hypotheses, p, budget);
    return (
      !failed(proof) &&
      this.adopt(p, { needs: proof.given, derive: (system) => weaken(system, proof) })
    );
  }

  /** Cuts in at least one of the candidates, by the cheapest rule that applies to any of them. */
  private advance(formulas: readonly Formula[], budget: Budget): boolean {
    const cheap: Budget = { ...budget, effort: budget.effort === 0 ? 0 : 1 };
    for (const p of this.field.denominators([this.system, ...formulas]))
      if (!this.hypotheses.includes(p)) this.follows(p, cheap);
    if (
      formulas.some((p) => this.hypotheses.includes(p) || this.follows(p, { ...budget, effort: 0 }))
    )
      return true;

    const setting = this.setting(budget);
    const candidates = formulas.flatMap((p) => candidateOf(setting, p) ?? []);
    const by = (formula: Formula, find: () => Invariance | undefined): boolean => {
      const found = budget.deadline.passed ? undefined : ifDerivable(find);
      return found !== undefined && this.adopt(formula, found);
    };
    if (
      candidates.some((c) =>
        by(c.literal, () => byProduct(setting, c) ?? byDivision({ ...setting, ...cheap }, c)),
      )
    )
      return true;

    const equations = candidates.filter(({ form }) => form.name === '=');
    const admits = (p: Formula): boolean => !failed(this.holdsInitially(p, cheap));
    const groups =
      equations.length > 1 ? [equations, ...equations.map((c) => [c])] : equations.map((c) => [c]);
    if (
      groups.some((group) =>
        by(and(group.map((c) => c.literal)), () => byRadical(setting, group, admits)),
      )
    )
      return true;
    if (budget.effort === 0) return false;

    const tight = candidates.filter((c) => !leaks(setting, c));
    const compound = formulas.filter((p) => comparisonIn(p) === undefined);
    const shared = (): Setting => ({ ...setting, deadline: budget.deadline.share(0.5) });
    return (
      tight.some((c) => by(c.literal, () => byCofactorSearch(shared(), c))) ||
      [...tight.map((c) => c.literal), ...compound].some((p) =>
        by(p, () => byProgress(shared(), p)),
      ) ||
      (formulas.length > 1 && by(and(formulas), () => byProgress(setting, and(formulas)))) ||
      (budget.effort > 1 && tight.some((c) => by(c.literal, () => byDivision(shared(), c)))) ||
      formulas.some((p) => this.follows(p, cheap))
    );
  }

  /** The disjuncts of a formula, and the two sides of a disequation. */
  private strengthenings(p: Formula): Formula[] {
    const { ring } = this.arithmetic;
    const [shape, constraint] = [shapeOf(p), ring.constraint(p)];
    if (shape.kind === 'or')
      return shape.parts.flatMap((part) => [...this.strengthenings(part), part]);
    if (constraint?.sign !== '!=') return [];
    const { polynomial } = constraint;
    return [polynomial, polynomial.neg()].map((side) =>
      ring.formula({ polynomial: side, sign: '>' }),
    );
  }

  /** The boundary condition of the first comparison that was not proved invariant, as a goal. */
  private notInvariant(formulas: readonly Formula[], budget: Budget): Failure {
    const { ring } = this.arithmetic;
    const candidate = candidateOf(this.setting(budget), formulas[0]);
    if (candidate === undefined)
      return failure(
        [...this.hypotheses, ...formulas],
        box(this.system, and(formulas)),
        'the invariance along the ODE',
      );
    const { e, derivative, form } = candidate;
    const boundary = [
      ...this.hypotheses,
      ...formulas.slice(1),
      ring.formula({ polynomial: e, sign: '=' }),
    ];
    const goal = ring.formula({
      polynomial: derivative,
      sign: form.name.startsWith('>') ? '>=' : '=',
    });
    const counterexample = hasFunctions(ring, [goal, ...boundary])
      ? undefined
      : this.arithmetic.counterexample([...boundary, not(goal)].filter(comparisonIn), budget);
    return { ...failure(boundary, goal, 'the Lie derivative on the boundary'), counterexample };
  }
}
