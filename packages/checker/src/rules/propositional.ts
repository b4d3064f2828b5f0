/** Propositional reasoning, by unit propagation alone: there is no case split, so no search. */
import type { Formula } from '@odecert/certificate';
import { build, traversal, type Meter } from '../meter';
import { demand, provided } from '../refusal';
import { axiom, type Axiom } from './axiom';

/** A formula, and the truth value that it is said to have. */
type Literal = readonly [Formula, boolean];
/** At least one of these literals holds. */
type Clause = readonly Literal[];

const yes = (p: Formula): Literal => [p, true];
const no = (p: Formula): Literal => [p, false];

/** The truth table of a formula's connective. Any other formula is an atom, and has none. */
const truthTable = (p: Formula): readonly Clause[] => {
  switch (p.kind) {
    case 'true':
      return [[yes(p)]];
    case 'false':
      return [[no(p)]];
    case 'not':
      return [yes, no].map((value) => [value(p), value(p.args[0])]);
    case 'and':
      return [[yes(p), ...p.args.map(no)], ...p.args.map((a) => [no(p), yes(a)])];
    case 'or':
      return [[no(p), ...p.args.map(yes)], ...p.args.map((a) => [yes(p), no(a)])];
    case 'implies': {
      const [a, b] = p.args;
      return [
        [no(p), no(a), yes(b)],
        [yes(p), yes(a)],
        [yes(p), no(b)],
      ];
    }
    case 'iff': {
      const [a, b] = p.args;
      return [
        [no(p), no(a), yes(b)],
        [no(p), yes(a), no(b)],
        [yes(p), yes(a), yes(b)],
        [yes(p), no(a), no(b)],
      ];
    }
    default:
      return [];
  }
};

/** Whether the literals, with the truth tables of their parts, force a clause to be false. */
const contradictory = (assumed: readonly Literal[], meter: Meter): boolean => {
  const clausesWith = new Map<Formula, Clause[]>();
  const pending: Clause[] = assumed.map((literal) => [literal]);
  const register = traversal<Formula, void>(meter, (p, recur) => {
    build(p.args.length / 2, meter);
    const own = truthTable(p);
    clausesWith.set(p, [...own]);
    for (const clause of own) {
      if (clause.length === 1) pending.push(clause);
      for (const [part] of clause.slice(1)) {
        recur(part);
        clausesWith.get(part)?.push(clause);
      }
    }
  });
  assumed.forEach(([p]) => register(p));

  const values = new Map<Formula, boolean>();
  for (let clause = pending.pop(); clause !== undefined; clause = pending.pop()) {
    meter.spend(clause.length);
    const open = clause.filter(([p, value]) => values.get(p) !== !value);
    if (open.length === 0) return true;
    const [p, value] = open[0];
    if (!values.has(p) && open.every(([q, other]) => q === p && other === value)) {
      values.set(p, value);
      clausesWith.get(p)?.forEach((affected) => pending.push(affected));
    }
  }
  return false;
};

/** Any premises, and a conclusion whose falsehood contradicts them. */
export const PROP: Axiom = axiom({ premises: 'any' }, ({ premises, conclusion }, meter) => {
  const follows = contradictory([...premises.map(yes), no(conclusion)], meter);
  return provided(
    [demand(follows, 'propositional', conclusion, ' does not follow from the premises')],
    () => conclusion,
  );
});
