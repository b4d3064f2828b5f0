/** The proof of one box over an ODE: the cuts so far, and what is still open. */
import { and, box, domainOf, implies, type Formula, type Ode } from '@odecert/certificate';
import type { Constraint } from '../algebra/constraint';
import { Failures } from '../fuel/failures';
import type { Arithmetic, Budget } from '../arithmetic/arithmetic';
import { failed, type Attempt, type Failure } from '../arithmetic/failure';
import { assume, assumptionsOf, cut, infer, labelled, type Fact } from '../proof/fact';
import { conjuncts, isPlain } from '../proof/formulas';
import { differentialCut, weaken } from '../rules/domains';
import { Field } from '../rules/field';
import { postOf, provides } from '../rules/modalities';
import type { Invariance, Setting } from './comparisons';
import { byWeakening, firstInvariant, notInvariant } from './rule-order';
import { smoothPieces, strengthenings } from './variations';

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
  private readonly failures = new Failures<Formula>();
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
    const candidates = this.pending([...formulas, ...formulas.flatMap(smoothPieces)]).filter(
      (p) => !failed(this.holdsInitially(p, budget)),
    );
    for (let open = this.pending(candidates); open.length > 0 && this.advance(open, budget);) {
      // Those before the new cut have just failed, so the later ones go first.
      const next = open.findIndex((p) => this.hypotheses.includes(p));
      open = this.pending([...open.slice(next), ...open.slice(0, next)]);
    }
    return this.pending(formulas).length === 0;
  }

  /** Whether the formula holds initially and the one rule keeps it. If so, it is a cut. */
  cutBy(p: Formula, budget: Budget, rule: (setting: Setting) => Invariance | undefined): boolean {
    if (this.pending([p]).length === 0) return true;
    const invariance = rule(this.setting(budget));
    if (invariance === undefined) return false;
    if (!invariance.isWeakening && failed(this.holdsInitially(p, budget))) return false;
    this.adopt(p, invariance);
    return true;
  }

  /** Why `cutIn` left one of the formulas out. */
  obstacle(formulas: readonly Formula[], budget: Budget): Failure {
    const unmet = this.pending(formulas)
      .map((p) => this.holdsInitially(p, budget))
      .find(failed);
    return unmet
      ? { ...unmet, origin: ['the start of the ODE'] }
      : notInvariant(this.setting(budget), this.pending(formulas));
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

  /** Takes proofs, from the hypotheses, of conjuncts of the postcondition. */
  close(goals: readonly Formula[], proofs: readonly Fact[]): void {
    goals.forEach((goal, i) => this.closed.set(goal, proofs[i]));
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

  /** The conjuncts of the formulas that are not yet known along the ODE. */
  pending(formulas: readonly Formula[]): Formula[] {
    return [...new Set(formulas.flatMap(conjuncts))].filter((p) => !this.hypotheses.includes(p));
  }

  setting({ effort, fuel }: Budget): Setting {
    const { arithmetic, field, hypotheses } = this;
    return { arithmetic, field, hypotheses: [...hypotheses], effort, fuel };
  }

  private closeAt(budget: Budget): boolean {
    const weakens = (): boolean =>
      this.tryWeaken((hypotheses, goal) =>
        this.arithmetic.prove(hypotheses, goal, {
          ...budget,
          fuel: budget.fuel.share(0.5),
        }),
      );
    const afterCutting = (cutIn: () => unknown): boolean => {
      const before = this.cuts.length;
      cutIn();
      return this.cuts.length > before && weakens();
    };
    const byDisjunct = (goal: Formula): boolean =>
      strengthenings(this.arithmetic.ring, goal).some((p) => this.cutIn([p], budget));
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

  private adopt(formula: Formula, { needs, derive }: Invariance): void {
    this.add(formula, () => {
      const always = this.restricting(needs, derive);
      const starts = always.given.flatMap((p) =>
        this.initial.includes(p) ? [] : (this.startOf(p) ?? []),
      );
      return labelled('dC', { cut: postOf(always) }, cut(always, starts));
    });
  }

  private startOf(p: Formula): Fact | undefined {
    const parts = conjuncts(p).map((q) => this.starts.get(q));
    return (
      this.starts.get(p) ?? (parts.every((q) => q !== undefined) ? infer(p, parts) : undefined)
    );
  }

  /** Cuts in at least one of the formulas. What failed is not tried again unless something has changed. */
  private advance(formulas: readonly Formula[], budget: Budget): boolean {
    const cheap: Budget = { ...budget, effort: budget.effort === 0 ? 0 : 1 };
    for (const p of this.pending(this.field.denominators([this.system, ...formulas]))) {
      const nonZero = byWeakening(this.setting(cheap), p);
      if (nonZero !== undefined) this.adopt(p, nonZero);
    }
    if (this.pending(formulas).length < formulas.length) return true;
    const found = this.failures.attempt(
      implies(and([...this.hypotheses]), and(formulas)),
      budget.effort,
      budget.fuel,
      (fuel) =>
        firstInvariant(
          this.setting({ ...budget, fuel }),
          formulas,
          (p) => !failed(this.holdsInitially(p, cheap)),
        ),
    );
    if (found !== undefined) this.adopt(...found);
    return found !== undefined;
  }
}
