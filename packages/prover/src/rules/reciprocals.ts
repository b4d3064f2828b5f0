/**
 * ODEs that divide by evolving terms. With a variable y for each 1/d, and y'=-y²·L(d), the ODE is smooth
 * everywhere, so the extended axioms apply. Both ODEs have the same solutions until some d reaches 0.
 */
import {
  and,
  assign,
  box,
  builtin,
  compare,
  diamond,
  domainOf,
  evolving,
  minus,
  negate,
  not,
  numeral,
  ONE,
  power,
  product,
  rightHandSides,
  sum,
  withDomain,
  ZERO,
  type Comparison,
  type Formula,
  type Modal,
  type Ode,
  type Term,
  type Variable,
} from '@odecert/certificate';
import * as axioms from '../proof/axioms';
import { assume, cut, infer, labelled, type Fact } from '../proof/fact';
import { isPlain } from '../proof/formulas';
import { definitionOf } from '../proof/functions';
import type { Ring } from '../proof/ring';
import { freshCopies, substitute, swap } from '../proof/variables';
import { darbouxPremise, darbouxRule, differentialInvariant } from './darboux';
import { differentialCut, enterDomain, refineBox, systemOf, weaken } from './domains';
import { Field } from './field';
import { addGhost, dropGhost } from './ghosts';
import { postOf, under } from './modalities';
import { letValue, specialise } from './quantifiers';
import { replacements } from './replacement';
import { routeTo, type Route } from './route';
import { restate, witnessed, zeroIsZero } from './signs';
import { offWall } from './walls';

/** The variable y that stands for 1/d. */
interface Reciprocal {
  readonly y: Variable;
  readonly d: Term;
}

interface Lift {
  readonly ring: Ring;
  readonly system: Ode;
  /** The innermost first. */
  readonly reciprocals: readonly Reciprocal[];
  readonly lifted: Ode;
}

const inverse = ({ d }: Reciprocal): Term => builtin('inv', d);
const nonzero = ({ d }: Reciprocal): Comparison => compare(d, '!=', ZERO);
const definition = (r: Reciprocal): Comparison => compare(r.y, '=', inverse(r));
const variablesOf = (reciprocals: readonly Reciprocal[]): Variable[] =>
  reciprocals.map(({ y }) => y);

const withVariables = <N extends Term | Formula>(reciprocals: readonly Reciprocal[], node: N): N =>
  substitute(node, reciprocals.map(inverse), variablesOf(reciprocals));

const withQuotients = <N extends Term | Formula>(reciprocals: readonly Reciprocal[], node: N): N =>
  substitute(node, variablesOf(reciprocals), reciprocals.map(inverse));

/** A formula with binders keeps its quotients. */
const liftedFormula = (reciprocals: readonly Reciprocal[], p: Formula): Formula =>
  isPlain(p) ? withVariables(reciprocals, p) : p;

const liftOf = (ring: Ring, system: Ode, reciprocals: readonly Reciprocal[]): Lift => {
  const rates = rightHandSides(system).map((f) => withVariables(reciprocals, f));
  const domain = liftedFormula(reciprocals, domainOf(system));
  const lifted = reciprocals.reduce(
    (smaller, { y, d }) => {
      const rate = new Field(ring, smaller).lie(ring.polynomial(withVariables(reciprocals, d)));
      return axioms.extended(smaller, y, ring.term(rate.mul(ring.polynomial(y).pow(2)).neg()));
    },
    withDomain(axioms.withRates(system, rates), domain),
  );
  return { ring, system, reciprocals, lifted };
};

/** A formula from the same with some y in place of 1/d, or the other way round, assuming those y=1/d. */
const translated = ({ ring, reciprocals }: Lift, goal: Formula, fact: Fact): Fact => {
  if (goal === fact.formula) return fact;
  const both = and([goal, fact.formula]);
  return infer(goal, [
    fact,
    ...replacements(ring, both, variablesOf(reciprocals), reciprocals.map(inverse)),
  ]);
};

/** A comparison whose sides are the same polynomial. */
const identity = (goal: Formula): Fact => witnessed(goal, [], { strict: [not(goal)] });

/** A part of the ODE's domain, assuming the whole. */
const inDomain = (system: Ode, p: Formula): Fact => infer(p, [assume(domainOf(system))]);

/**
 * AGREE: [x'=f & Q]P from [x'=g & R]P and a proof of R that assumes Q. Q has each y=1/d, by which f and g
 * are equal.
 */
const agreeing = (lift: Lift, system: Ode, fact: Fact, inside: Fact): Fact => {
  const [gs, p] = [rightHandSides(systemOf(fact)), postOf(fact)];
  const other = axioms.withRates(system, gs);
  const equations = rightHandSides(system).map((f, i) => compare(f, '=', gs[i]));
  const each = equations.map((q) =>
    translated(lift, q, identity(withQuotients(lift.reciprocals, q))),
  );
  return infer(box(system, p), [
    weaken(system, infer(and(equations), each)),
    refineBox(weaken(other, inside), fact),
    axioms.AGREE(system, other, p),
  ]);
};

/** y'=L(1/d). It has no y on its right, and is smooth where no d is 0. */
const ghostsOf = ({ reciprocals, lifted }: Lift): axioms.Ghost[] =>
  reciprocals.map(({ y }) => {
    const rate = rightHandSides(lifted)[evolving(lifted).indexOf(y)];
    return { y, a: ZERO, b: withQuotients(reciprocals, rate) };
  });

/** y*d-1=0, assuming d!=0 and y=1/d. */
const isUnit = (r: Reciprocal): Fact => {
  const e = minus(product([r.y, r.d]), ONE);
  const [goal, law] = [compare(e, '=', ZERO), definitionOf(inverse(r)) as Fact];
  return witnessed(goal, [law, assume(nonzero(r)), assume(definition(r))], {
    strict: [not(goal)],
    ideal: [
      [law.formula.args[1] as Formula, negate(e)],
      [definition(r), negate(product([e, r.d]))],
    ],
  });
};

/** Any bound on y² will do, and a solution that is followed in floating point stays far below this. */
const BOUND = numeral(2n ** 100n);

const bounded = ({ y }: Reciprocal): Comparison => compare(power(y, 2), '<', BOUND);

/** B*d²-1, which keeps d from 0. */
const marginOf = ({ d }: Reciprocal): Term => minus(product([BOUND, power(d, 2)]), ONE);

/** B*d²-1>0, assuming y²<B, d!=0 and y=1/d. */
const hasMargin = (r: Reciprocal): Fact => {
  const [goal, unit] = [compare(marginOf(r), '>', ZERO), isUnit(r)];
  return witnessed(goal, [unit, assume(bounded(r)), assume(nonzero(r))], {
    strict: [nonzero(r), bounded(r)],
    cone: [{ factors: [not(goal)] }],
    ideal: [[unit.formula, sum([product([r.y, r.d]), ONE])]],
  });
};

/** [x'=f & Q]P from [lifted]A, where Q has each d!=0. The proof of P may assume A, Q and each y=1/d. */
const throughGhosts = (lift: Lift, system: Ode, always: Fact, body: Fact): Fact => {
  const ghosts = ghostsOf(lift);
  const systems = ghosts.reduce((all, g, i) => [...all, axioms.withGhost(all[i], g)], [system]);
  const larger = systems[ghosts.length];
  const defined = lift.reciprocals.map((r) => {
    const gap = compare(minus(r.y, inverse(r)), '=', ZERO);
    const stays = differentialInvariant(larger, gap, zeroIsZero());
    const begun = cut(stays, [restate(gap, assume(definition(r)))]);
    return under(larger, [begun], restate(definition(r), assume(gap)));
  });
  const holds = differentialCut(larger, defined, (exact) => {
    const inside = translated(lift, domainOf(lift.lifted), inDomain(exact, domainOf(lift.system)));
    return under(exact, [agreeing(lift, exact, always, inside), axioms.DW(exact)], body);
  });
  return ghosts.reduceRight(
    (fact, ghost, i) => dropGhost(systems[i], ghost, inverse(lift.reciprocals[i]), fact),
    holds,
  );
};

/** IVT: [x'=f & Q]P assuming B*d²-1>0, from a proof of it where d!=0. P has B*d²-1>0 as a conjunct. */
const awayFromPole = (system: Ode, r: Reciprocal, prove: (restriction: Ode) => Fact): Fact => {
  const e = marginOf(r);
  const [closed, open] = [compare(e, '>=', ZERO), compare(e, '>', ZERO)];
  const [within, weakly] = [axioms.restricted(system, closed), restate(closed, assume(open))];
  const regular = witnessed(nonzero(r), [assume(closed)], {
    cone: [{ factors: [closed] }],
    ideal: [[not(nonzero(r)), negate(product([BOUND, r.d]))]],
  });
  const inner = differentialCut(within, [weaken(within, regular)], prove);
  const stays = cut(offWall(system, under(within, [inner], assume(open)), [], assume(open)), [
    weakly,
  ]);
  return differentialCut(system, [under(system, [stays], weakly)], () => inner);
};

const withoutVariables = ({ reciprocals }: Lift, fact: Fact): Fact =>
  reciprocals.reduce((rest, r) => letValue(r.y, inverse(r), rest), fact);

/** [x'=f & Q]P from [lifted](P & y²<B), assuming each d!=0. The premise may assume each y=1/d. */
const boxFromLifted = (lift: Lift, p: Formula, always: Fact): Fact => {
  const { system, reciprocals, lifted } = lift;
  const known = assume(postOf(always));
  const margins = reciprocals.map((r) => cut(hasMargin(r), [infer(bounded(r), [known])]));
  const all = and([p, ...margins.map(({ formula }) => formula)]);
  const holds = translated(lift, p, infer(liftedFormula(reciprocals, p), [known]));
  const body = infer(all, [holds, ...margins]);
  const from = (i: number, restriction: Ode): Fact =>
    i === reciprocals.length
      ? throughGhosts(lift, restriction, always, body)
      : awayFromPole(restriction, reciprocals[i], (smaller) => from(i + 1, smaller));

  const entered = translated(lift, domainOf(lifted), assume(domainOf(system)));
  const atFirst = infer(known.formula, [always, entered, axioms.DX(lifted, known.formula)]);
  const begun = margins.map((margin) => withoutVariables(lift, cut(margin, [atFirst])));
  const whole = enterDomain(cut(from(0, system), begun));
  return under(system, [whole], infer(p, [assume(all)]));
};

/** dbx: [lifted]y*d-1=0 with the cofactor -y*L(d), assuming y*d-1=0. This d has variables for quotients. */
const staysUnit = ({ ring, lifted }: Lift, y: Variable, d: Term): Fact => {
  const [field, e] = [new Field(ring, lifted), minus(product([y, d]), ONE)];
  const darboux = {
    invariant: compare(e, '=', ZERO),
    derivative: ring.term(field.lie(ring.polynomial(e))),
    cofactor: ring.term(field.lie(ring.polynomial(d)).mul(ring.polynomial(y)).neg()),
  };
  return darbouxRule(lifted, darboux, identity(darbouxPremise(darboux)));
};

/** d!=0 & y=1/d, from y*d-1=0. */
const isReciprocal = (r: Reciprocal, unit: Fact): Fact => {
  const [law, gap] = [definitionOf(inverse(r)) as Fact, minus(r.y, inverse(r))];
  const regular = witnessed(nonzero(r), [unit], {
    ideal: [
      [unit.formula, ONE],
      [not(nonzero(r)), negate(r.y)],
    ],
  });
  const defined = witnessed(definition(r), [unit, regular, law], {
    strict: [not(definition(r))],
    ideal: [
      [law.formula.args[1] as Formula, product([gap, r.y])],
      [unit.formula, negate(product([gap, inverse(r)]))],
    ],
  });
  return infer(and([nonzero(r), definition(r)]), [regular, defined]);
};

/** [lifted](d!=0 & y=1/d) for each y, assuming the same at the start. */
const staysExact = (lift: Lift): Fact[] =>
  lift.reciprocals.reduce<Fact[]>((earlier, r, i) => {
    const inner = { ...lift, reciprocals: lift.reciprocals.slice(0, i) };
    const [stays, unit] = [staysUnit(lift, r.y, withVariables(inner.reciprocals, r.d)), isUnit(r)];
    const begun = cut(stays, [translated(inner, postOf(stays), unit)]);
    const body = isReciprocal(r, translated(inner, unit.formula, assume(postOf(stays))));
    return [...earlier, under(lift.lifted, [begun, ...earlier], body)];
  }, []);

/** <x'=f & Q>P from <lifted>P, assuming each d!=0. The premise may assume each y=1/d. */
const diamondFromLifted = (lift: Lift, p: Formula, reach: Fact): Fact => {
  const { system, reciprocals, lifted } = lift;
  const [q, target] = [domainOf(system), postOf(reach)];
  const regular = axioms.restricted(system, and(reciprocals.map(nonzero)));
  const never = assume(box(system, not(p)));
  const ghosted = ghostsOf(lift).reduce(
    (fact, ghost) => addGhost(ghost, fact),
    refineBox(weaken(regular, inDomain(regular, q)), never),
  );
  const missed = differentialCut(lifted, staysExact(lift), (exact) => {
    const inside = infer(domainOf(regular), [
      translated(lift, q, inDomain(exact, domainOf(lifted))),
      assume(domainOf(exact)),
    ]);
    const body = translated(lift, not(target), assume(not(p)));
    return under(exact, [agreeing(lift, exact, ghosted, inside), axioms.DW(exact)], body);
  });
  const facts = [reach, missed, axioms.DIAMOND(lifted, target), axioms.DIAMOND(system, p)];
  return withoutVariables(lift, infer(diamond(system, p), facts, [never.formula]));
};

/** P assuming each y=1/d and [z:=1/d]P(z), where the z take the place of the y. */
const assigned = (
  reciprocals: readonly Reciprocal[],
  zs: readonly Variable[],
  p: Formula,
): { condition: Formula; derive: () => Fact } => {
  if (reciprocals.length === 0) return { condition: p, derive: () => assume(p) };
  const [[r, ...rest], [z, ...others]] = [reciprocals, zs];
  const inner = assigned(rest, others, p);
  const post = swap(inner.condition, [r.y], [z]);
  const condition = box(assign(z, inverse(r)), post);
  const derive = (): Fact => {
    const axiom = axioms.ASSIGN(z, inverse(r), post, r.y);
    const general = infer(axiom.formula.args[1] as Formula, [axiom, assume(condition)]);
    const here = infer(inner.condition, [specialise(general, 1), assume(definition(r))]);
    return cut(inner.derive(), [here]);
  };
  return { condition, derive };
};

/**
 * For [x'=f & Q]P the condition is d!=0 & [y:=1/d][lifted](P & y²<B), and for <x'=f & Q>P it is
 * d!=0 & [y:=1/d]<lifted>P, with a y for each evolving divisor d in f, Q and P. There is no route if
 * nothing is divided by, or if the lifted ODE is still not smooth.
 */
export const withoutPoles = (
  ring: Ring,
  goal: Modal,
  fresh: (stem: string) => Variable,
): Route | undefined => {
  const [system, p] = goal.args as readonly [Ode, Formula];
  const field = new Field(ring, system);
  const divisors = field
    .denominators([...rightHandSides(system), ...[domainOf(system), p].filter(isPlain)])
    .map(({ args }) => args[0] as Term)
    .filter((d) => field.isDifferentiable(d));
  if (divisors.length === 0) return undefined;
  const zs = divisors.map(() => fresh('reciprocal'));
  const reciprocals = freshCopies(zs, [goal]).map((y, i) => ({ y, d: divisors[i] }));
  const lift = liftOf(ring, system, reciprocals);
  if (!new Field(ring, lift.lifted).hasSmoothRates) return undefined;

  const post = liftedFormula(reciprocals, p);
  const [premise, rule] =
    goal.kind === 'box'
      ? [box(lift.lifted, and([post, ...reciprocals.map(bounded)])), boxFromLifted]
      : [diamond(lift.lifted, post), diamondFromLifted];
  const { condition, derive } = assigned(reciprocals, zs, premise);
  return routeTo(goal, and([...reciprocals.map(nonzero), condition]), () => [
    labelled('reciprocals', { ode: system }, rule(lift, p, derive())),
  ]);
};
