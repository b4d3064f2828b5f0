/**
 * Proves formulas of real arithmetic. Case analysis takes the Boolean structure apart, and each case
 * is closed by a witness. Quantified and modal subformulas count as propositional atoms.
 */
import { descendants, not, print, type Formula, type Term } from '@odecert/certificate';
import type { Constraint } from '../algebra/constraint';
import { Deadline } from '../algebra/deadline';
import { satisfy } from '../numerics/satisfy';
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
import { failed, failure, type Attempt } from './failure';
import { applicationsIn, congruences, definitions, hasFunctions } from './lemmas';
import { refute, type Effort } from './search/refute';
import { conflictOf, type Conflict } from './witness';

export interface Budget {
  readonly effort: Effort;
  readonly deadline: Deadline;
}

/** Theorems about Noetherian functions, in rounds of rising cost. */
export interface FunctionFacts {
  /** The equations that hold everywhere, such as sin²+cos²=1. */
  identities(applications: readonly Term[]): Fact[];
  /** Nothing once the rounds are used up. */
  round(index: number, applications: readonly Term[], budget: Budget): Fact[] | undefined;
}

const NO_FACTS: FunctionFacts = { identities: () => [], round: () => undefined };

/** What has been tried on one case. */
interface Record {
  /** The greatest effort that did not refute it. */
  failedAt: number;
  /** Null when the search for one found nothing. */
  counterexample?: string | null;
}

/** A derived rule's own side goals are easy; this bound only stops a runaway search. */
const SIDE_GOAL_SECONDS = 10;

export class Arithmetic {
  private readonly conflicts: Conflict[] = [];
  private readonly records = new Map<string, Record>();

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
    const outcome: { counterexample?: string } = {};
    const theory = this.theory(hypotheses, goal, budget, outcome);
    const found = contradiction([not(goal), ...hypotheses], premises, theory);
    return found === undefined
      ? { ...failure(hypotheses, goal), ...outcome }
      : byContradiction(goal, [...new Set(hypotheses)], found);
  }

  /** A goal that a derived rule knows to follow from the facts. */
  derive(goal: Formula, facts: readonly Fact[], effort: Effort = 2): Fact {
    if (facts.length === 1 && facts[0].formula === goal) return facts[0];
    const lemmas = facts.filter(({ given }) => given.length === 0);
    const rest = facts.filter(({ given }) => given.length > 0);
    const budget = { effort, deadline: Deadline.after(SIDE_GOAL_SECONDS) };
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
    return this.refuted(literals, new Set(), { effort: 0, deadline: Deadline.NEVER }) !== undefined;
  }

  constraints(literals: readonly Formula[]): Constraint[] {
    return literals.flatMap((literal) => this.ring.constraint(literal) ?? []);
  }

  private theory(
    hypotheses: readonly Formula[],
    goal: Formula,
    budget: Budget,
    outcome: { counterexample?: string },
  ): Theory {
    const focus = new Set<Formula>(comparisonsIn([goal]));
    const stated = new Set<Formula>();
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
      if (budget.deadline.passed) return { kind: 'stop' };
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

      const counterexample = budget.effort > 0 ? this.counterexample(literals, budget) : undefined;
      const searched = counterexample === undefined ? closed(literals, budget.effort) : undefined;
      let advice = searched ?? novel(congruences(applications.filter(isInverse), [], follows));
      // Lemmas bring applications of their own, about which no further lemmas are sought.
      const own = (f: Term): boolean => descendants([goal, ...hypotheses]).has(f);
      for (let round = 0; advice === undefined && applications.length > 0; round++) {
        const facts = this.functions.round(round, applications.filter(own), budget);
        if (facts === undefined) break;
        advice = novel(facts);
      }
      if (advice === undefined && !hasFunctions(this.ring, all))
        outcome.counterexample = counterexample;
      return advice ?? { kind: 'stop' };
    };
  }

  private record(literals: readonly Formula[]): Record {
    const key = literals
      .map(({ id }) => id)
      .sort()
      .join();
    let record = this.records.get(key);
    if (record === undefined) this.records.set(key, (record = { failedAt: -1 }));
    return record;
  }

  private refuted(
    literals: readonly Formula[],
    focus: ReadonlySet<Formula>,
    { effort, deadline }: Budget,
  ): Conflict | undefined {
    const present = new Set(literals);
    const known = this.conflicts.find((conflict) => conflict.literals.every((p) => present.has(p)));
    if (known !== undefined) return known;
    const [constraints, record] = [this.constraints(literals), this.record(literals)];
    if (record.failedAt >= effort || literals.length === 0) return undefined;
    const fromGoal = this.constraints(
      literals.filter((p) => focus.has(comparisonIn(p) as Formula)),
    );
    const refutation = refute(constraints, { effort, deadline, focus: fromGoal });
    if (refutation === undefined) {
      if (!deadline.passed) record.failedAt = effort;
      return undefined;
    }
    const conflict = conflictOf(this.ring, literals, refutation);
    this.conflicts.push(conflict);
    return conflict;
  }

  /** A solution of the literals, as text, if numerics find one. */
  counterexample(literals: readonly Formula[], { deadline }: Budget): string | undefined {
    const record = this.record(literals);
    if (record.counterexample === undefined) {
      const constraints = this.constraints(literals);
      const point = satisfy(constraints, { deadline });
      const shown = [...new Set(constraints.flatMap(({ polynomial }) => polynomial.indeterminates))]
        .sort((i, j) => i - j)
        .filter((i) => this.ring.atoms[i].name !== 'inv');
      const valueAt = (i: number): string =>
        point?.exact?.[i]?.toString() ?? `${Number(point?.approximate[i].toPrecision(6))}`;
      record.counterexample = point
        ? shown.map((i) => `${print(this.ring.atoms[i], 60)}=${valueAt(i)}`).join(', ')
        : null;
    }
    return record.counterexample ?? undefined;
  }
}
