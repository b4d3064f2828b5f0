/** A chain of closed sets is invariant if each is left only into another: rI& for a long disjunction. */
import {
  and,
  compare,
  diamond,
  domainOf,
  implies,
  negate,
  not,
  or,
  withDomain,
  ZERO,
  type Comparison,
  type Formula,
  type Term,
} from '@odecert/certificate';
import { CONT, DIAMOND, DMP, G } from '../proof/axioms';
import { assume, cut, infer, theoremOf, type Fact } from '../proof/fact';
import { differentialInvariant } from './darboux';
import { intersect, refineDiamond, systemOf } from './domains';
import { provides } from './modalities';
import { backwards, type Moment } from './moment';
import { realInduction } from './real-induction';
import { witnessed } from './signs';

/** One side e>=0 of a set. */
export interface Wall {
  readonly inside: Comparison;
  /** L(e)>0, in a form that DI takes with these opaque terms. */
  readonly inwards: Comparison;
  readonly opaque: readonly Term[];
}

export const strictly = ({ args }: Comparison): Comparison => compare(args[0], '>', ZERO);

export const setOf = (walls: readonly Wall[]): Formula => and(walls.map(({ inside }) => inside));

/** The state is in the set, and the solution does not leave it at once. */
export const enters = (walls: readonly Wall[]): Formula =>
  and(walls.flatMap(({ inside, inwards }) => [inside, or([strictly(inside), inwards])]));

/** <x'=f & R>x!=y */
const staysIn = ({ system, here }: Moment, r: Formula): Formula =>
  diamond(withDomain(system, r), not(here));

/** `staysIn` e>0, assuming x=y and e>0. */
const staysOpen = (moment: Moment, open: Comparison): Fact =>
  infer(staysIn(moment, open), [
    CONT(withDomain(moment.system, open), moment.ys),
    assume(moment.here),
    assume(open),
  ]);

/** `staysIn` a set that the domain implies, by the lemmas. */
const relaxed = (moment: Moment, reach: Fact, r: Formula, lemmas: readonly Fact[] = []): Fact => {
  const [system, moved] = [systemOf(reach), not(moment.here)];
  return infer(staysIn(moment, r), [
    reach,
    G(system, theoremOf(implies(domainOf(system), r), lemmas)),
    DMP(system, r, not(moved)),
    DIAMOND(system, moved),
    DIAMOND(withDomain(system, r), moved),
  ]);
};

/** e>=0, assuming e>0 */
const weakly = (open: Comparison, e: Term): Fact => {
  const closed = compare(e, '>=', ZERO);
  return witnessed(closed, [assume(open)], {
    strict: [open],
    cone: [{ factors: [not(closed)] }],
    opaque: [e],
  });
};

const staysBehind = (moment: Moment, { inside, inwards, opaque }: Wall): Fact => {
  const open = strictly(inside);
  const away = relaxed(moment, staysOpen(moment, open), inside, [weakly(open, inside.args[0])]);
  const rising = staysOpen(moment, inwards);
  const kept = differentialInvariant(
    systemOf(rising),
    inside,
    weakly(inwards, inwards.args[0]),
    opaque,
  );
  return infer(
    away.formula,
    [away, refineDiamond(rising, kept), assume(or([open, inwards]))],
    [open, inwards],
  );
};

/** `staysIn` the complement of a closed set, assuming x=y and that complement. */
const staysOutside = (moment: Moment, walls: readonly Wall[]): Fact => {
  const outside = not(setOf(walls));
  const beyond = walls.map(({ inside }) => {
    const [e] = inside.args;
    const open = compare(negate(e), '>', ZERO);
    const [from, to] = [
      [not(inside), not(open)],
      [open, inside],
    ].map(([strict, weak]) =>
      witnessed(not(weak), [assume(strict)], {
        strict: [strict],
        cone: [{ factors: [weak] }],
        opaque: [e],
      }),
    );
    return cut(relaxed(moment, staysOpen(moment, open), outside, [to]), [infer(open, [from])]);
  });
  return infer(
    staysIn(moment, outside),
    [...beyond, assume(outside)],
    walls.map(({ inside }) => not(inside)).filter((p) => p !== outside),
  );
};

/** Combines neighbours as a balanced tree, so that no step has more than its share of a long list. */
const balanced = <A>(items: readonly A[], join: (left: A, right: A) => A): A => {
  const middle = items.length >> 1;
  return middle === 0
    ? items[0]
    : join(balanced(items.slice(0, middle), join), balanced(items.slice(middle), join));
};

export const unionOf = (sets: readonly Formula[]): Formula => balanced(sets, (a, b) => or([a, b]));

/** One formula assuming the `unionOf` the sets, from a proof of it for each set. */
export const overUnion = (sets: readonly Formula[], cases: readonly Fact[]): Fact =>
  balanced(
    sets.map((set, k) => ({
      set,
      fact: infer(
        cases[k].formula,
        [cases[k], assume(set)],
        provides(set).filter((p) => p !== set),
      ),
    })),
    (a, b) => {
      const set = or([a.set, b.set]);
      return { set, fact: infer(a.fact.formula, [a.fact, b.fact, assume(set)], [a.set, b.set]) };
    },
  ).fact;

/** For each of the sets that the union is made of, a proof of `target` that assumes `staysIn` the set. */
const downTo = (moment: Moment, sets: readonly Formula[], target: Fact): Fact[] => {
  if (sets.length === 1) return [target];
  const middle = sets.length >> 1;
  return [sets.slice(0, middle), sets.slice(middle)].flatMap((half) =>
    downTo(
      moment,
      half,
      cut(target, [relaxed(moment, assume(staysIn(moment, unionOf(half))), unionOf(sets))]),
    ),
  );
};

/**
 * [x'=f & Q]P assuming P, the `unionOf` the sets. The k-th premise may assume the k-th set, Q and
 * constants. It proves that the state `enters` that set or the next, or for the last set that one.
 */
export const chainInvariant = (
  moment: Moment,
  chain: readonly (readonly Wall[])[],
  premises: readonly Fact[],
): Fact => {
  const sets = chain.map(setOf);
  const [union, back] = [unionOf(sets), backwards(moment)];
  const progress = relaxed(moment, assume(staysIn(moment, union)), or([union, moment.here]));
  const onwards = downTo(moment, sets, progress).map((target, k) => {
    const inSet = chain[k].map((wall) => staysBehind(moment, wall)).reduce(intersect);
    const entering = enters(chain[k]);
    return infer(
      target.formula,
      [target, inSet, assume(entering)],
      [inSet.formula, ...(entering.args as Formula[])],
    );
  });
  const forward = premises.map((premise, k) =>
    infer(
      progress.formula,
      [premise, ...onwards.slice(k, k + 2)],
      chain.slice(k, k + 2).map(enters),
    ),
  );
  const outside = balanced(
    chain.map((walls) => ({ set: setOf(walls), fact: staysOutside(back, walls) })),
    (a, b) => {
      const set = or([a.set, b.set]);
      const both = relaxed(back, intersect(a.fact, b.fact), not(set));
      return { set, fact: infer(both.formula, [both, assume(not(set))], [not(a.set), not(b.set)]) };
    },
  ).fact;
  return realInduction(
    moment,
    union,
    overUnion(sets, forward),
    relaxed(back, outside, or([not(union), moment.here])),
  );
};
