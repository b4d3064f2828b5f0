/**
 * Proves formulas of real arithmetic. Case analysis takes the Boolean structure apart, and each case
 * is closed by a witness. Quantified and modal subformulas count as propositional atoms.
 */
import { descendants, not, print, type Formula, type Term } from '@odecert/certificate';
import { isBound } from '../algebra/bounds';
import type { Constraint } from '../algebra/constraint';
import { independentParts } from '../algebra/independence';
import { Failures } from '../fuel/failures';
import { Fuel } from '../fuel/fuel';
import { spend } from '../fuel/meter';
import { NODE_VISIT } from '../fuel/prices';
import type { Solution } from '../numerics/satisfy';
import { contradiction, type Advice, type Theory } from '../proof/case-analysis';
import {
  assumptionsOf,
  byContradiction,
  cut,
  DerivationError,
  theoremsOf,
  type Fact,
} from '../proof/fact';
import { comparisonIn, comparisonsIn } from '../proof/formulas';
import type { Ring } from '../proof/ring';
import type { Theorem } from '../proof/theorem';
import { fuelForCells } from './search/stages';
import { Sample } from './search/cells/sample';
import { decide, type Decision } from './search/cells/decide';
import { solutionOf, stateOf } from './exact-points';
import { failed, failure, type Attempt, type Counterexample } from './failure';
import { applicationsIn, congruences, definitions, hasFunctions } from './lemmas';
import type { Refutation } from './refutation';
import { refute, type Effort } from './search/refute';
import { conflictOf, type Conflict } from './witness';

export interface Budget {
  readonly effort: Effort;
  readonly fuel: Fuel;
}

/** A case that arithmetic cannot close as long as it takes each application for a variable. */
export interface Case {
  readonly literals: readonly Formula[];
  /** Those of the goal and the hypotheses. Lemmas bring their own, about which no more is sought. */
  readonly applications: readonly Term[];
  /** Values by indeterminate that satisfy the literals, if numerics found any. */
  readonly solution?: readonly number[];
}

/** Sets of theorems that may close a case, the cheapest first. */
export type LemmaSource = (found: Case) => Iterable<readonly Fact[]>;

/** What is known about exp, sin, ln and the like. */
export interface FunctionFacts {
  /** The equations that hold everywhere, such as sin²+cos²=1. */
  identities(applications: readonly Term[]): Fact[];
  /** Each source gets an attempt of its own at the goal. */
  sources(goal: Formula, hypotheses: readonly Formula[], budget: Budget): LemmaSource[];
  /** A state in which the literals hold with the functions' true values, if numerics find one. */
  counterexample(literals: readonly Formula[], fuel: Fuel): Counterexample | undefined;
}

const NO_LEMMAS: LemmaSource = () => [];
const NO_FACTS: FunctionFacts = {
  identities: () => [],
  sources: () => [NO_LEMMAS],
  counterexample: () => undefined,
};

/** What is learnt about a goal that is not proved. */
interface Outcome {
  counterexample?: Counterexample;
  openCase?: readonly Formula[];
}

const keyOf = (literals: readonly Formula[]): string =>
  literals
    .map(({ id }) => id)
    .sort()
    .join();

/** A derived rule's own side goals are easy; this bound only stops a runaway search. */
const SIDE_GOAL_FUEL = 10_000;

export class Arithmetic {
  private readonly conflicts: Conflict[] = [];
  private readonly failures = new Failures<string>();
  private readonly decisions = new Map<string, Decision>();
  private readonly undecided = new Failures<string>();
  private readonly solutions = new Map<string, Solution>();
  private readonly unsolved = new Failures<string>();

  constructor(
    readonly ring: Ring,
    readonly functions: FunctionFacts = NO_FACTS,
  ) {}

  /** The goal, resting on those of the hypotheses that it needs. */
  prove(
    hypotheses: readonly Formula[],
    goal: Formula,
    budget: Budget,
    premises: readonly Theorem[] = [],
  ): Attempt {
    const outcome: Outcome = {};
    const [assumptions, own] = [
      [not(goal), ...hypotheses],
      [goal, ...hypotheses],
    ];
    const sources = hasFunctions(this.ring, own)
      ? this.functions.sources(goal, hypotheses, budget)
      : [NO_LEMMAS];
    for (const [i, source] of sources.entries()) {
      const share = { ...budget, fuel: budget.fuel.share(1 / (sources.length - i)) };
      const theory = this.theory(hypotheses, goal, share, source, outcome);
      const found = contradiction(assumptions, premises, theory);
      if (found !== undefined) return byContradiction(goal, [...new Set(hypotheses)], found);
      if (outcome.counterexample !== undefined || budget.effort === 0) break;
    }
    return { ...failure(hypotheses, goal), ...outcome };
  }

  /** A goal that a derived rule knows to follow from the facts. */
  derive(goal: Formula, facts: readonly Fact[], effort: Effort = 2): Fact {
    if (facts.length === 1 && facts[0].formula === goal) return facts[0];
    const lemmas = facts.filter(({ given }) => given.length === 0);
    const rest = facts.filter(({ given }) => given.length > 0);
    const budget = { effort, fuel: Fuel.of(SIDE_GOAL_FUEL) };
    const attempt = this.prove(
      rest.map(({ formula }) => formula),
      goal,
      budget,
      theoremsOf(lemmas),
    );
    if (failed(attempt)) {
      const from = assumptionsOf(facts).map((p) => print(p, 100));
      throw new DerivationError(`no witness for ${print(goal, 300)} from ${from.join(', ')}`);
    }
    return cut(
      attempt,
      rest.filter(({ theorem, given, formula }) => theorem || given[0] !== formula),
    );
  }

  /** Whether linear reasoning alone refutes the literals. */
  evidentlyFalse(literals: readonly Formula[]): boolean {
    return this.refuted(literals, new Set(), { effort: 0, fuel: Fuel.UNLIMITED }) !== undefined;
  }

  constraints(literals: readonly Formula[]): Constraint[] {
    return literals.flatMap((literal) => this.ring.constraint(literal) ?? []);
  }

  private theory(
    hypotheses: readonly Formula[],
    goal: Formula,
    budget: Budget,
    source: LemmaSource,
    outcome: Outcome,
  ): Theory {
    const focus = new Set<Formula>(comparisonsIn([goal]));
    const [stated, examined] = [new Set<Formula>(), new Set<string>()];
    const novel = (facts: readonly Fact[]): Advice | undefined => {
      const theorems = theoremsOf(facts).filter(
        ({ conclusion }) => !stated.has(conclusion) && stated.add(conclusion),
      );
      return theorems.length > 0 ? { kind: 'lemmas', theorems } : undefined;
    };
    const closed = (literals: readonly Formula[], effort: Effort): Advice | undefined => {
      const conflict = this.refuted(literals, focus, { ...budget, effort });
      return conflict && { kind: 'closed', theorem: conflict.theorem };
    };

    return (all, final) => {
      if (budget.fuel.isSpent) return { kind: 'stop' };
      const literals = all.filter(comparisonIn);
      const evident = closed(literals, 0);
      if (evident !== undefined || !final) return evident ?? { kind: 'open' };
      const applications = applicationsIn(this.ring, all);
      const follows = (p: Formula): boolean => this.evidentlyFalse([...literals, not(p)]);
      const isInverse = (f: Term): boolean => f.name === 'inv';
      const cheap =
        novel(definitions(applications)) ??
        novel(
          congruences(
            applications.filter((f) => !isInverse(f)),
            all,
            follows,
          ),
        ) ??
        novel(this.functions.identities(applications));
      if (cheap !== undefined) return cheap;

      const decision = budget.effort > 0 ? this.decided(literals, budget.fuel) : undefined;
      if (decision !== undefined && !(decision instanceof Sample))
        return { kind: 'closed', theorem: this.learned(literals, decision).theorem };
      const counterexample = budget.effort > 0 ? this.counterexample(literals, budget) : undefined;
      const searched = counterexample === undefined ? closed(literals, budget.effort) : undefined;
      const advice = searched ?? novel(congruences(applications.filter(isInverse), [], follows));
      if (advice !== undefined) return advice;
      outcome.openCase = all;
      if (!hasFunctions(this.ring, all)) outcome.counterexample = counterexample;
      else if (budget.effort > 0) {
        const own = descendants([goal, ...hypotheses]);
        const original = literals.filter((p) => own.has(comparisonIn(p) as Formula));
        const key = keyOf(original);
        if (counterexample !== undefined && !examined.has(key) && examined.add(key))
          outcome.counterexample = this.functions.counterexample(original, budget.fuel);
        const found = {
          literals,
          applications: applications.filter((f) => own.has(f)),
          solution: this.solutions.get(keyOf(literals))?.approximate,
        };
        for (const facts of outcome.counterexample ? [] : source(found)) {
          const lemmas = novel(facts);
          if (lemmas !== undefined) return lemmas;
        }
      }
      return { kind: 'stop' };
    };
  }

  private refuted(
    literals: readonly Formula[],
    focus: ReadonlySet<Formula>,
    { effort, fuel }: Budget,
  ): Conflict | undefined {
    const present = new Set(literals);
    const known = this.conflicts.find((conflict) => conflict.literals.every((p) => present.has(p)));
    if (known !== undefined) return known;
    if (literals.length === 0) return undefined;
    for (const part of this.problemsIn(literals, effort)) {
      const refutation = this.failures.attempt(keyOf(part), effort, fuel, (own) =>
        refute(this.constraints(part), {
          effort,
          fuel: own,
          focus: this.constraints(part.filter((p) => focus.has(comparisonIn(p) as Formula))),
        }),
      );
      if (refutation !== undefined) return this.learned(part, refutation);
    }
    return undefined;
  }

  /**
   * Linear reasoning takes each independent part alone, as most have been seen with other goals. It
   * decides those that are only bounds, which a greater effort therefore leaves out.
   */
  private problemsIn(literals: readonly Formula[], effort: Effort): Formula[][] {
    spend(literals.length * NODE_VISIT);
    const parts = independentParts(
      literals.flatMap((literal) => {
        const constraint = this.ring.constraint(literal);
        return constraint ? [{ ...constraint, literal }] : [];
      }),
    );
    if (effort === 0) return parts.map((part) => part.map(({ literal }) => literal));
    const decided = new Set(
      parts.flatMap((part) => (part.every(isBound) ? part.map(({ literal }) => literal) : [])),
    );
    return [literals.filter((p) => !decided.has(p))];
  }

  private learned(literals: readonly Formula[], refutation: Refutation): Conflict {
    const conflict = conflictOf(this.ring, literals, refutation);
    this.conflicts.push(conflict);
    return conflict;
  }

  /** A try of the method of cells, if the literals leave few dimensions. */
  decided(
    literals: readonly Formula[],
    fuel: Fuel,
    isThorough: boolean = false,
  ): Decision | undefined {
    const [key, constraints] = [keyOf(literals), this.constraints(literals)];
    const amount = fuelForCells(constraints, isThorough);
    if (amount === 0) return undefined;
    const decision =
      this.decisions.get(key) ??
      this.undecided.attempt(key, Number(isThorough), fuel, (part) =>
        decide(constraints, part.upTo(amount)),
      );
    if (decision !== undefined) this.decisions.set(key, decision);
    return decision;
  }

  /** If numerics find a solution of the literals, a function that makes it exact and prints it. */
  counterexample(literals: readonly Formula[], { fuel }: Budget): Counterexample | undefined {
    const [key, constraints] = [keyOf(literals), this.constraints(literals)];
    const decision = this.decisions.get(key);
    const known = decision instanceof Sample ? stateOf(decision) : undefined;
    const solution =
      known ??
      this.solutions.get(key) ??
      this.unsolved.attempt(key, 0, fuel, (part) =>
        solutionOf(constraints, { fuel: part, wantsExact: false }),
      );
    if (solution === undefined) return undefined;
    this.solutions.set(key, solution);
    return () => {
      const { exact, approximate } =
        known ?? solutionOf(constraints, { fuel: Fuel.of(1_000) }) ?? solution;
      const valueAt = (i: number): string => {
        const fraction = exact?.[i]?.toString();
        return fraction && fraction.length < 12
          ? fraction
          : `${Number(approximate[i].toPrecision(6))}`;
      };
      return [...new Set(constraints.flatMap(({ polynomial }) => polynomial.indeterminates))]
        .sort((i, j) => i - j)
        .filter((i) => ['variable', 'symbol'].includes(this.ring.atoms[i].kind))
        .map((i) => `${print(this.ring.atoms[i], 60)}=${valueAt(i)}`)
        .join(', ');
    };
  }
}
