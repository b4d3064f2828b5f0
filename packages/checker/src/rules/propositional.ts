/** Propositional reasoning, by unit propagation alone: there is no case split, so no search. */
import { memoised, TRUE, type Formula } from '@odecert/certificate';
import { build, traversal, type Meter } from '../meter';
import { demand, provided } from '../refusal';
import { axiom, type Axiom } from './axiom';

/** The formulas of a step are numbered from 1. The literal p says that one is true, and -p that it is false. */
type Literal = number;
/** At least one of these literals holds. */
type Clause = readonly Literal[];
/** A linked list: most formulas are in a few clauses, for which an array would reserve much room. */
type Clauses = Readonly<{ clause: Clause; rest?: Clauses }>;

/** The truth table of each connective, for the formula p and its parts. Any other formula is an atom. */
// prettier-ignore
const TRUTH_TABLES: Partial<Record<Formula['kind'], (p: Literal, parts: Literal[]) => Clause[]>> = {
  true: (p) => [[p]],
  false: (p) => [[-p]],
  not: (p, [a]) => [[p, a], [-p, -a]],
  and: (p, parts) => [[p, ...parts.map((a) => -a)], ...parts.map((a) => [-p, a])],
  or: (p, parts) => [[-p, ...parts], ...parts.map((a) => [p, -a])],
  implies: (p, [a, b]) => [[-p, -a, b], [p, a], [p, -b]],
  iff: (p, [a, b]) => [[-p, -a, b], [-p, a, -b], [p, a, b], [p, -a, -b]],
};

/** Whether the premises and the conclusion's falsehood, with the truth tables, force a clause to be false. */
const conflicts = (premises: readonly Formula[], conclusion: Formula, meter: Meter): boolean => {
  const formulas = [TRUE];
  const literal = memoised<Formula, Literal>((p) => formulas.push(p) - 1);
  const assumed = [...premises.map(literal), -literal(conclusion)];
  const pending = assumed.map((p): Clauses => ({ clause: [p] }));
  const clausesWith: (Clauses | undefined)[] = [];
  // The order of the clauses decides what propagation costs, and so which steps are within the limit.
  const register = traversal<Formula, void>(meter, (p, recur) => {
    const parts = p.args as Formula[];
    build(parts.length / 2, meter);
    for (const clause of TRUTH_TABLES[p.kind]?.(literal(p), parts.map(literal)) ?? []) {
      if (clause.length === 1) pending.push({ clause });
      for (const i of clause.map(Math.abs)) {
        if (formulas[i] !== p) recur(formulas[i]);
        clausesWith[i] = { clause, rest: clausesWith[i] };
      }
    }
  });
  [...premises, conclusion].forEach(register);

  /** For each formula, its literal that is forced, or 0. */
  const forced = formulas.map(() => 0);
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (next.rest) pending.push(next.rest);
    meter.spend(next.clause.length);
    const open = next.clause.filter((p) => forced[Math.abs(p)] !== -p);
    if (open.length === 0) return true;
    const formula = Math.abs(open[0]);
    if (forced[formula] === 0 && open.every((p) => p === open[0])) {
      forced[formula] = open[0];
      if (clausesWith[formula]) pending.push(clausesWith[formula]);
    }
  }
  return false;
};

/** Any premises, and a conclusion whose falsehood contradicts them. */
export const PROP: Axiom = axiom({ premises: 'any' }, ({ premises, conclusion }, meter) => {
  const follows = conflicts(premises, conclusion, meter);
  const check = demand(follows, 'propositional', conclusion, ' does not follow from the premises');
  return provided([check], () => conclusion);
});
