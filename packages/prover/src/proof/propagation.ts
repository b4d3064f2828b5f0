/** Unit propagation, as the rule PROP does it, with a record of what a contradiction rests on. */
import type { Formula } from '@odecert/certificate';
import { spend } from '../fuel/meter';
import { NODE_VISIT } from '../fuel/prices';

export type Literal = readonly [Formula, boolean];
type Clause = readonly Literal[];

export interface Propagation {
  readonly values: ReadonlyMap<Formula, boolean>;
  /** The positions of the roots that contradict each other, if some do. */
  readonly conflict?: ReadonlySet<number>;
}

/** The clauses of p ↔ (l₁ or … or lₙ), for a literal p. */
const disjunction = ([p, value]: Literal, literals: Clause): Clause[] => [
  [[p, !value], ...literals],
  ...literals.map(([q, sign]): Clause => [
    [p, value],
    [q, !sign],
  ]),
];

const clausesOf = (p: Formula): readonly Clause[] => {
  switch (p.kind) {
    case 'true':
    case 'false':
      return [[[p, p.kind === 'true']]];
    case 'not':
      return disjunction([p, true], [[p.args[0], false]]);
    case 'and':
    case 'or':
      return disjunction(
        [p, p.kind === 'or'],
        p.args.map((q) => [q, p.kind === 'or']),
      );
    case 'implies':
      return disjunction(
        [p, true],
        [
          [p.args[0], false],
          [p.args[1], true],
        ],
      );
    case 'iff':
      return [true, false].flatMap((a) =>
        [true, false].map((b): Clause => [
          [p, a === b],
          [p.args[0], !a],
          [p.args[1], !b],
        ]),
      );
    default:
      return [];
  }
};

const knownClauses = new WeakMap<Formula, readonly Clause[]>();

const cachedClauses = (p: Formula): readonly Clause[] => {
  let clauses = knownClauses.get(p);
  if (clauses === undefined) knownClauses.set(p, (clauses = clausesOf(p)));
  return clauses;
};

export const propagate = (roots: readonly Literal[]): Propagation => {
  const rootClauses = roots.map((literal): Clause => [literal]);
  const queue: Clause[] = [];
  const occurrences = new Map<Formula, Clause[]>();
  const register = (p: Formula): Clause[] => {
    let found = occurrences.get(p);
    if (found !== undefined) return found;
    const own = cachedClauses(p);
    occurrences.set(p, (found = [...own]));
    for (const clause of own) {
      if (clause.length === 1) queue.push(clause);
      for (let i = 1; i < clause.length; i++) register(clause[i][0]).push(clause);
    }
    return found;
  };
  roots.forEach(([p]) => register(p));
  spend((4 + 2 * occurrences.size) * NODE_VISIT);
  for (const clause of rootClauses) queue.push(clause);

  const values = new Map<Formula, boolean>();
  const reasons = new Map<Formula, Clause>();
  const blame = (falsified: Clause): Set<number> => {
    const used = new Set([falsified]);
    for (const clause of used) for (const [p] of clause) used.add(reasons.get(p) as Clause);
    return new Set(rootClauses.flatMap((clause, i) => (used.has(clause) ? [i] : [])));
  };

  scan: for (const clause of queue) {
    let open: Literal | undefined;
    for (const literal of clause) {
      const value = values.get(literal[0]);
      if (value === literal[1]) continue scan;
      if (value !== undefined) continue;
      if (open !== undefined && (open[0] !== literal[0] || open[1] !== literal[1])) continue scan;
      open = literal;
    }
    if (open === undefined) return { values, conflict: blame(clause) };
    values.set(open[0], open[1]);
    reasons.set(open[0], clause);
    for (const affected of register(open[0])) queue.push(affected);
  }
  return { values };
};
