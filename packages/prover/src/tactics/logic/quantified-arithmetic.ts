/**
 * Real arithmetic with quantifiers, by refinement from counterexamples. Each existential formula gets a new
 * variable. While the rest has a solution, some universal formula is false there, and gets the instance
 * that shows it. If none is, the solution is a true counterexample.
 */
import {
  FALSE,
  not,
  print,
  type Formula,
  type Modal,
  type Quantified,
  type Term,
  type Variable,
} from '@odecert/certificate';
import { failed } from '../../arithmetic/failure';
import { Stalled } from '../../arithmetic/search/cells/line';
import { Sample } from '../../arithmetic/search/cells/sample';
import { stateOfCase } from '../../arithmetic/states';
import { readings } from '../../candidates/advice';
import {
  existenceOf,
  isAlgebraic,
  isFirstOrder,
  type Existence,
} from '../../candidates/quantifiers/sentences';
import { Truth } from '../../candidates/quantifiers/truth';
import { witnessesOf, type Witness } from '../../candidates/quantifiers/witnesses';
import { cutOffAfter } from '../../fuel/meter';
import { labelled, theoremsOf, type Fact } from '../../proof/fact';
import { comparisonIn, isPlain, opposite, shapeOf } from '../../proof/formulas';
import { freeVariables, freshCopies, swap } from '../../proof/variables';
import * as rules from '../../rules/choices';
import { FALSIFIED } from '../../search/graph';
import { asBinder, type Goal } from '../goal';
import type { Search, Tactic } from '../tactic';

interface Universal {
  readonly literal: Formula;
  readonly binder: Quantified;
  /** That the body fails somewhere. */
  readonly exception: Existence;
  /** The keys of the witnesses that it has been instantiated with. */
  readonly used: Set<string>;
}

/** The formulas without quantifiers that follow from a goal's negation, so far. */
class Instances {
  private readonly choices: rules.Choice[] = [];
  private readonly lemmas: Fact[] = [];
  private readonly universals = new Map<Formula, Universal>();
  private readonly expanded = new Set<Formula>();
  private readonly values = new Map<Formula, string>();
  private readonly truth: Truth;

  constructor(
    private readonly goal: Goal,
    private readonly search: Search,
  ) {
    this.truth = new Truth(search.arithmetic.ring);
    [not(goal.formula), ...goal.context].forEach((p) => this.expand(p));
  }

  /** A way to build the proof, or a counterexample. */
  settle(): (() => Fact) | Sample | undefined {
    const { goal, search, choices } = this;
    const { arithmetic, fuel } = search;
    while (!fuel.isSpent) {
      const hypotheses = [...goal.context, ...choices.map(({ condition }) => condition)];
      const attempt = arithmetic.prove(hypotheses, goal.formula, search, theoremsOf(this.lemmas));
      if (!failed(attempt)) return () => this.finished(attempt);
      const { openCase } = attempt;
      const sample =
        openCase && stateOfCase(arithmetic, openCase.filter(comparisonIn), fuel)?.sample;
      if (openCase === undefined || sample === undefined) return undefined;
      const assumed = [...this.universals.values()].filter((u) => openCase.includes(u.literal));
      const doubted = assumed
        .reverse()
        .filter((u) => !this.truth.solutions(u.exception, sample).next().done);
      if (doubted.length === 0) return sample;
      if (!doubted.some((universal) => this.refine(universal, sample))) return undefined;
    }
    return undefined;
  }

  private finished(fact: Fact): Fact {
    const values = fact.given.flatMap((p) => this.values.get(p) ?? []).join(', ');
    const closed = rules.withoutChoices(this.choices, fact);
    if (values === '') return closed;
    const named = labelled('instances', { for: this.goal.formula, values }, closed);
    return this.search.notebook.withFinding('the instances', values, named);
  }

  private fresh({ args: [x] }: Quantified): Variable {
    const { context, formula } = this.goal;
    const said = [
      ...this.lemmas.map((lemma) => lemma.formula),
      ...this.choices.map((c) => c.condition),
    ];
    return freshCopies([x], [formula, ...context, ...said])[0];
  }

  /** Takes apart all that needs no guess, in a formula that may be true. */
  private expand(p: Formula): void {
    if (isPlain(p)) return;
    const shape = shapeOf(p);
    if (shape.kind !== 'literal') return shape.parts.forEach((part) => this.expand(part));
    const signed = (q: Formula): Formula => (shape.positive ? q : not(q));
    const [literal, binder] = [signed(shape.atom), asBinder(p) as Quantified | Modal];
    if (this.expanded.has(literal)) return;
    this.expanded.add(literal);
    if (binder.kind === 'box' || binder.kind === 'diamond') {
      const axiom = rules.unfolding(shape.atom as Modal);
      this.lemmas.push(axiom);
      return this.expand(signed(axiom.formula.args[1] as Formula));
    }
    const [quantified, { ring }] = [binder as Quantified, this.search.arithmetic];
    const [x, body] = quantified.args;
    if (binder.kind === 'exists') {
      const choice = rules.exampleChoice(literal, quantified, this.fresh(quantified));
      this.choices.push(choice);
      return this.expand(swap(body, [x], [choice.y]));
    }
    const exception = existenceOf(ring, x, opposite(body));
    const universal = { literal, binder: quantified, exception, used: new Set<string>() };
    if (exception.only === undefined) this.universals.set(literal, universal);
    else this.instantiate(universal, ring.term(exception.only));
  }

  private instantiate({ literal, binder }: Universal, value: Witness['value']): rules.Choice {
    const y = this.fresh(binder);
    const choice =
      typeof value === 'function'
        ? rules.rootChoice(this.search.arithmetic, value(y))
        : rules.termChoice(y, value);
    const lemma = rules.instanceAt(literal, binder, y);
    this.choices.push(choice);
    this.lemmas.push(lemma);
    if (typeof value !== 'function' && this.universals.has(literal))
      this.values.set(choice.condition, `${binder.args[0].name}=${print(value, 200)}`);
    this.expand(lemma.formula.args[1] as Formula);
    return choice;
  }

  /** Adds a new instance that is false at the sample, also for the quantifiers that follow at once. */
  private refine(universal: Universal, sample: Sample): boolean {
    const { literal, binder, exception, used } = universal;
    const { advice, arithmetic } = this.search;
    const advised = [...advice.instances, ...advice.witnesses]
      .flatMap((e) => readings(e, [literal]))
      .filter((e: Term) => [...freeVariables(e)].every((x) => freeVariables(literal).has(x)));
    for (const { value, root, key } of witnessesOf(this.truth, exception, sample, advised)) {
      if (used.has(key)) continue;
      used.add(key);
      const { y } = this.instantiate(universal, value);
      const body = shapeOf(swap(binder.args[1], [binder.args[0]], [y]));
      const next =
        body.kind === 'literal' && this.universals.get(body.positive ? body.atom : not(body.atom));
      if (next) this.refine(next, sample.with({ x: arithmetic.ring.indexOf(y), root }));
      return true;
    }
    return false;
  }
}

const settled = (goal: Goal, search: Search): (() => Fact) | Sample | undefined => {
  try {
    return cutOffAfter(search.fuel.left, () => new Instances(goal, search).settle());
  } catch (error) {
    if (error instanceof Stalled) return undefined;
    throw error;
  }
};

export const quantifiedArithmetic: Tactic = ({ context, formula }, search) => {
  if ([formula, ...context].every(isPlain)) return [];
  const usable = context.filter((p) => isPlain(p) || isFirstOrder(p));
  if ([formula, ...usable].every(isPlain) || !(isPlain(formula) || isFirstOrder(formula)))
    return [];
  const outcome = settled({ context: usable, formula }, search);
  if (typeof outcome === 'function') return [{ goals: [], build: outcome }];
  const isWhole = usable.length === context.length && [formula, ...context].every(isAlgebraic);
  return !search.fuel.isSpent && outcome !== undefined && isWhole ? [FALSIFIED] : [];
};

/** A state in which a first-order formula is true. */
export const sampleOf = (search: Search, p: Formula): Sample | undefined => {
  const outcome = settled({ context: [p], formula: FALSE }, search);
  return !search.fuel.isSpent && outcome instanceof Sample ? outcome : undefined;
};
