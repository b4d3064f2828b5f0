/** Propositional reasoning, by unit propagation alone: there is no case split, so no search. */
import type { Formula } from '@odecert/certificate';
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
const contradictory = (
  premises: readonly Formula[],
  conclusion: Formula,
  meter: Meter,
): boolean => {
  const pending: Clauses[] = [];
  const clausesWith: (Clauses | undefined)[] = [undefined];
  const literal = traversal<Formula, Literal>(meter, (p, recur) => {
    build(p.args.length / 2, meter);
    const own = clausesWith.push(undefined) - 1;
    for (const clause of TRUTH_TABLES[p.kind]?.(own, (p.args as Formula[]).map(recur)) ?? []) {
      if (clause.length === 1) pending.push({ clause });
      for (const q of clause) clausesWith[Math.abs(q)] = { clause, rest: clausesWith[Math.abs(q)] };
    }
    return own;
  });
  premises.forEach((p) => pending.push({ clause: [literal(p)] }));
  pending.push({ clause: [-literal(conclusion)] });

  /** For each formula, its literal that is forced, or 0. */
  const forced = clausesWith.map(() => 0);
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
  const follows = contradictory(premises, conclusion, meter);
  const check = demand(follows, 'propositional', conclusion, ' does not follow from the premises');
  return provided([check], () => conclusion);
});
