/** Propositional reasoning, by unit propagation alone: there is no case split, so no search. */
import type { Formula } from '@odecert/certificate';
import { build, traversal, type Meter } from '../meter';
import { demand, provided } from '../refusal';
import { axiom, type Axiom } from './axiom';

/** What propagation knows of one formula: the clauses that it is in, and its value once that is forced. */
interface Unknown {
  readonly clauses: Clause[];
  value?: boolean;
}
/** A formula, and the truth value that it is said to have. */
type Literal = readonly [Unknown, boolean];
/** At least one of these literals holds. */
type Clause = readonly Literal[];

const yes = (p: Unknown): Literal => [p, true];
const no = (p: Unknown): Literal => [p, false];

/** The truth table of each connective, for the formula p and its parts. Any other formula is an atom. */
// prettier-ignore
const TRUTH_TABLES: Partial<Record<Formula['kind'], (p: Unknown, parts: Unknown[]) => Clause[]>> = {
  true: (p) => [[yes(p)]],
  false: (p) => [[no(p)]],
  not: (p, [a]) => [[yes(p), yes(a)], [no(p), no(a)]],
  and: (p, parts) => [[yes(p), ...parts.map(no)], ...parts.map((a) => [no(p), yes(a)])],
  or: (p, parts) => [[no(p), ...parts.map(yes)], ...parts.map((a) => [yes(p), no(a)])],
  implies: (p, [a, b]) => [[no(p), no(a), yes(b)], [yes(p), yes(a)], [yes(p), no(b)]],
  iff: (p, [a, b]) => [
    [no(p), no(a), yes(b)], [no(p), yes(a), no(b)],
    [yes(p), yes(a), yes(b)], [yes(p), no(a), no(b)],
  ],
};

/** Whether the premises and the conclusion's falsehood, with the truth tables, force a clause to be false. */
const contradictory = (
  premises: readonly Formula[],
  conclusion: Formula,
  meter: Meter,
): boolean => {
  const pending: Clause[] = [];
  const unknown = traversal<Formula, Unknown>(meter, (p, recur) => {
    build(p.args.length / 2, meter);
    const own: Unknown = { clauses: [] };
    for (const clause of TRUTH_TABLES[p.kind]?.(own, (p.args as Formula[]).map(recur)) ?? []) {
      if (clause.length === 1) pending.push(clause);
      clause.forEach(([part]) => part.clauses.push(clause));
    }
    return own;
  });
  premises.forEach((p) => pending.push([yes(unknown(p))]));
  pending.push([no(unknown(conclusion))]);

  for (let clause = pending.pop(); clause !== undefined; clause = pending.pop()) {
    meter.spend(clause.length);
    const open = clause.filter(([p, value]) => p.value !== !value);
    if (open.length === 0) return true;
    const [p, value] = open[0];
    if (p.value === undefined && open.every(([q, other]) => q === p && other === value)) {
      p.value = value;
      p.clauses.forEach((affected) => pending.push(affected));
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
