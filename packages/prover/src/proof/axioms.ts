/** Instances of the base axioms and rules. Their side conditions are the checker's to enforce. */
import * as S from '@odecert/certificate';
import {
  and,
  box,
  compare,
  diamond,
  domainOf,
  equation,
  equationsOf,
  evolving,
  exists,
  forall,
  iff,
  implies,
  negate,
  not,
  ode,
  or,
  rightHandSides,
  withDomain,
  ZERO,
  type Formula,
  type Ode,
  type Program,
  type Rule,
  type Term,
  type Variable,
} from '@odecert/certificate';
import { proved, type Fact } from './fact';
import { step, type InstanceData, type Theorem } from './theorem';
import { swap } from './variables';

const axiom = (rule: Rule, data: InstanceData, conclusion: Formula): Fact =>
  proved(step(rule, conclusion, data));

export const allEqual = (xs: readonly Term[], ys: readonly Term[]): Formula =>
  and(xs.map((x, i) => compare(x, '=', ys[i])));

export const forallOf = (xs: readonly Variable[], p: Formula): Formula =>
  xs.reduceRight<Formula>((body, x) => forall(x, body), p);

export const extended = (system: Ode, y: Variable, rate: Term): Ode =>
  ode([...equationsOf(system), equation(y, rate)], domainOf(system));

export const withRates = (system: Ode, rates: readonly Term[]): Ode =>
  ode(
    evolving(system).map((x, i) => equation(x, rates[i])),
    domainOf(system),
  );

export const reversed = (system: Ode): Ode => withRates(system, rightHandSides(system).map(negate));

/** ○R: the solution stays in R for a moment, leaving aside the state `here` where it starts. */
export const next = (system: Ode, here: Formula, r: Formula): Formula =>
  diamond(withDomain(system, or([r, here])), not(here));

export const SWAP = (premise: Theorem, x: Variable, y: Variable): Theorem =>
  step('SWAP', swap(premise.conclusion, [x], [y]), { variables: [x, y] }, [premise]);

export const GENERALISE = (x: Variable, premise: Theorem): Fact =>
  proved(step('GENERALISE', forall(x, premise.conclusion), { variables: [x] }, [premise]));

export const G = (a: Program, premise: Theorem): Fact =>
  proved(step('G', box(a, premise.conclusion), { programs: [a] }, [premise]));

export const INSTANTIATE = (x: Variable, p: Formula): Fact =>
  axiom('INSTANTIATE', { variables: [x], formulas: [p] }, implies(forall(x, p), p));

export const DISTRIBUTE = (x: Variable, p: Formula, q: Formula): Fact =>
  axiom(
    'DISTRIBUTE',
    { variables: [x], formulas: [p, q] },
    implies(forall(x, implies(p, q)), implies(forall(x, p), forall(x, q))),
  );

export const VACUOUS = (x: Variable, p: Formula): Fact =>
  axiom('VACUOUS', { variables: [x], formulas: [p] }, implies(p, forall(x, p)));

export const EXISTS = (x: Variable, p: Formula): Fact =>
  axiom('EXISTS', { variables: [x], formulas: [p] }, iff(exists(x, p), not(forall(x, not(p)))));

export const EXISTS_VALUE = (y: Variable, e: Term): Fact =>
  axiom('EXISTS_VALUE', { variables: [y], terms: [e] }, exists(y, compare(y, '=', e)));

export const LEIBNIZ = (x: Variable, y: Variable, p: Formula): Fact =>
  axiom(
    'LEIBNIZ',
    { variables: [x, y], formulas: [p] },
    implies(compare(x, '=', y), iff(p, swap(p, [x], [y]))),
  );

export const argumentsOf = (f: Term | S.Predicate): readonly Term[] =>
  f.kind === 'implicit' ? [f.args[1]] : f.args;

export const CONGRUENCE = (f: Term, g: Term): Fact =>
  axiom(
    'CONGRUENCE',
    { terms: [f, g] },
    implies(allEqual(argumentsOf(f), argumentsOf(g)), compare(f, '=', g)),
  );

export const PREDICATE_CONGRUENCE = (p: S.Predicate, q: S.Predicate): Fact =>
  axiom('CONGRUENCE', { formulas: [p, q] }, implies(allEqual(p.args, q.args), iff(p, q)));

export const DIAMOND = (a: Program, p: Formula): Fact =>
  axiom('DIAMOND', { programs: [a], formulas: [p] }, iff(diamond(a, p), not(box(a, not(p)))));

export const K = (a: Program, p: Formula, q: Formula): Fact =>
  axiom(
    'K',
    { programs: [a], formulas: [p, q] },
    implies(box(a, implies(p, q)), implies(box(a, p), box(a, q))),
  );

export const V = (a: Program, p: Formula): Fact =>
  axiom('V', { programs: [a], formulas: [p] }, implies(p, box(a, p)));

export const ASSIGN = (x: Variable, e: Term, p: Formula, y: Variable): Fact =>
  axiom(
    'ASSIGN',
    { variables: [x, y], terms: [e], formulas: [p] },
    iff(box(S.assign(x, e), p), forall(y, implies(compare(y, '=', e), swap(p, [x], [y])))),
  );

export const HAVOC = (x: Variable, p: Formula): Fact =>
  axiom('HAVOC', { variables: [x], formulas: [p] }, iff(box(S.havoc(x), p), forall(x, p)));

export const TEST = (q: Formula, p: Formula): Fact =>
  axiom('TEST', { formulas: [q, p] }, iff(box(S.test(q), p), implies(q, p)));

export const CHOICE = (a: Program, b: Program, p: Formula): Fact =>
  axiom(
    'CHOICE',
    { programs: [a, b], formulas: [p] },
    iff(box(S.choice(a, b), p), and([box(a, p), box(b, p)])),
  );

export const SEQUENCE = (a: Program, b: Program, p: Formula): Fact =>
  axiom(
    'SEQUENCE',
    { programs: [a, b], formulas: [p] },
    iff(box(S.sequence(a, b), p), box(a, box(b, p))),
  );

export const ITERATE = (a: Program, p: Formula): Fact =>
  axiom(
    'ITERATE',
    { programs: [a], formulas: [p] },
    iff(box(S.loop(a), p), and([p, box(a, box(S.loop(a), p))])),
  );

export const I = (a: Program, p: Formula): Fact =>
  axiom(
    'I',
    { programs: [a], formulas: [p] },
    iff(box(S.loop(a), p), and([p, box(S.loop(a), implies(p, box(a, p)))])),
  );

export const DW = (system: Ode): Fact =>
  axiom('DW', { programs: [system] }, box(system, domainOf(system)));

export const DX = (system: Ode, p: Formula): Fact =>
  axiom(
    'DX',
    { programs: [system], formulas: [p] },
    iff(box(system, p), implies(domainOf(system), and([p, box(system, p)]))),
  );

export const DMP = (system: Ode, r: Formula, p: Formula): Fact =>
  axiom(
    'DMP',
    { programs: [system], formulas: [r, p] },
    implies(
      box(system, implies(domainOf(system), r)),
      implies(box(withDomain(system, r), p), box(system, p)),
    ),
  );

export const restricted = (system: Ode, r: Formula): Ode =>
  withDomain(system, and([domainOf(system), r]));

export const DC = (system: Ode, r: Formula, p: Formula): Fact =>
  axiom(
    'DC',
    { programs: [system], formulas: [r, p] },
    implies(box(system, r), iff(box(system, p), box(restricted(system, r), p))),
  );

export const BARCAN = (system: Ode, y: Variable, p: Formula): Fact =>
  axiom(
    'BARCAN',
    { programs: [system], variables: [y], formulas: [p] },
    iff(diamond(system, exists(y, p)), exists(y, diamond(system, p))),
  );

export const DI = (system: Ode, p: S.Comparison, d: Term, opaque: readonly Term[]): Fact =>
  axiom(
    'DI',
    { programs: [system], formulas: [p], terms: [d], opaque },
    implies(
      box(system, compare(d, p.name === '=' ? '=' : '>=', ZERO)),
      iff(box(system, p), implies(domainOf(system), p)),
    ),
  );

/** y'=a*y+b */
export interface Ghost {
  readonly y: Variable;
  readonly a: Term;
  readonly b: Term;
}

export const ghostRate = ({ y, a, b }: Ghost): Term => S.sum([S.product([a, y]), b]);

export const withGhost = (system: Ode, ghost: Ghost): Ode =>
  extended(system, ghost.y, ghostRate(ghost));

export const DG = (kind: 'exists' | 'forall', system: Ode, ghost: Ghost, p: Formula): Fact =>
  axiom(
    kind === 'exists' ? 'DG_EXISTS' : 'DG_FORALL',
    { programs: [system], variables: [ghost.y], terms: [ghost.a, ghost.b], formulas: [p] },
    iff(box(system, p), S[kind](ghost.y, box(withGhost(system, ghost), p))),
  );

/** y'=A*y+b, with a row Aᵢ₁ … Aᵢₙ bᵢ for each y. */
export interface Ghosts {
  readonly ys: readonly Variable[];
  readonly rows: readonly (readonly Term[])[];
}

export const withGhosts = (system: Ode, { ys, rows }: Ghosts): Ode => {
  const rate = (row: readonly Term[]): Term =>
    S.sum([...ys.map((y, j) => S.product([row[j], y])), row[ys.length]]);
  return ys.reduce((larger, y, i) => extended(larger, y, rate(rows[i])), system);
};

export const VECTOR_DG = (system: Ode, ghosts: Ghosts, p: Formula): Fact =>
  axiom(
    'DG_EXISTS',
    { programs: [system], variables: ghosts.ys, terms: ghosts.rows.flat(), formulas: [p] },
    iff(
      box(system, p),
      ghosts.ys.reduceRight<Formula>(
        (body, y) => exists(y, body),
        box(withGhosts(system, ghosts), p),
      ),
    ),
  );

export const RHS = (system: Ode, rates: readonly Term[], p: Formula): Fact =>
  axiom(
    'RHS',
    { programs: [system], terms: rates, formulas: [p] },
    iff(box(system, p), box(withRates(system, rates), p)),
  );

export const UNIQ = (system: Ode, r: Formula, p: Formula): Fact =>
  axiom(
    'UNIQ',
    { programs: [system], formulas: [r, p] },
    iff(
      and([diamond(system, p), diamond(withDomain(system, r), p)]),
      diamond(restricted(system, r), p),
    ),
  );

export const CONT = (system: Ode, ys: readonly Variable[]): Fact => {
  const here = allEqual(evolving(system), ys);
  return axiom(
    'CONT',
    { programs: [system], variables: ys },
    implies(here, iff(diamond(system, not(here)), domainOf(system))),
  );
};

export const DADJ = (system: Ode, ys: readonly Variable[]): Fact => {
  const xs = evolving(system);
  return axiom(
    'DADJ',
    { programs: [system], variables: ys },
    iff(
      diamond(system, allEqual(xs, ys)),
      diamond(swap(reversed(system), xs, ys), allEqual(ys, xs)),
    ),
  );
};

export const RI = (system: Ode, ys: readonly Variable[], p: Formula): Fact => {
  const here = allEqual(evolving(system), ys);
  const continues = implies(next(system, here, domainOf(system)), next(system, here, p));
  const inductive = box(restricted(system, or([p, here])), implies(here, and([p, continues])));
  return axiom(
    'RI',
    { programs: [system], variables: ys, formulas: [p] },
    iff(box(system, p), forallOf(ys, inductive)),
  );
};

export const CLOCK = (t: Variable, end: Term): Fact => {
  const early = compare(t, '<=', end);
  return axiom(
    'CLOCK',
    { variables: [t], terms: [end] },
    implies(early, diamond(ode([equation(t, S.ONE)], early), compare(t, '=', end))),
  );
};

/** [x'=f & Q]f=g -> ([x'=g & Q]P -> [x'=f & Q]P), for an `other` ODE x'=g & Q */
export const AGREE = (system: Ode, other: Ode, p: Formula): Fact => {
  const [fs, gs] = [S.rightHandSides(system), S.rightHandSides(other)];
  const agree = box(system, S.and(fs.map((f, i) => compare(f, '=', gs[i]))));
  return axiom(
    'AGREE',
    { programs: [system], terms: gs, formulas: [p] },
    implies(agree, implies(box(other, p), box(system, p))),
  );
};

/** [x'=f & Q & e>=0](P & (e>0 | [x'=f & Q]P)) -> (e>=0 -> [x'=f & Q]P), for an e that is smooth on Q */
export const IVT = (system: Ode, e: Term, p: Formula): Fact => {
  const [closed, open] = [compare(e, '>=', S.ZERO), compare(e, '>', S.ZERO)];
  const before = box(restricted(system, closed), and([p, or([open, box(system, p)])]));
  return axiom(
    'IVT',
    { programs: [system], terms: [e], formulas: [p] },
    implies(before, implies(closed, box(system, p))),
  );
};

/** <x'=f>x₁²+…+xₙ²>bound, for a smooth ODE with a clock and no domain, and a bound without any x */
export const ESCAPE = (system: Ode, bound: Term): Fact =>
  axiom(
    'ESCAPE',
    { programs: [system], terms: [bound] },
    diamond(system, compare(S.sum(evolving(system).map((x) => S.power(x, 2))), '>', bound)),
  );
