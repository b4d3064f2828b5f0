/**
 * Exponential stability: \exists alpha \exists beta \forall x [B:=alpha^2*|x|^2; {B'=-2*beta*B, system}]|x|^2<=B.
 * B may be any term that decays at a rate proportional to beta.
 */
import {
  compare,
  power,
  product,
  ZERO,
  type Formula,
  type Term,
  type Variable,
} from '@odecert/certificate';
import { exactQuotient } from '../../algebra/division';
import { Polynomial } from '../../algebra/polynomial';
import type { Rational } from '../../algebra/rational';
import { assume, cut, type Fact } from '../../proof/fact';
import { isPlain } from '../../proof/formulas';
import { Field } from '../../rules/field';
import type { Bound, Comparisons } from '../../rules/stability/comparison';
import { atMost, type Positive } from '../../rules/stability/estimates';
import { commonSlope, decayingCap } from '../../rules/stability/levels';
import { fixedIn } from './claim';
import { follows } from './neighbourhoods';
import { allRestingOn, byEnclosure, type Argument, type Property, type Reading } from './property';
import type { Enclosure } from './runs';
import { startIn, trapInside } from './starts';

/** B'=-k·β·B in every mode. */
const decayOf = (
  { estimates: { ring }, claim, system }: Reading,
  bound: Term,
): { beta: Variable; k: Rational } | undefined => {
  const fields = system.modes.map((mode) => new Field(ring, mode.system));
  const b = ring.polynomial(bound);
  if (!fields.every((field) => field.isSmooth(bound))) return undefined;
  const g = exactQuotient(fields[0].lie(b).neg(), b);
  if (g === undefined || !fields.every((field) => field.lie(b).add(g.mul(b)).isZero))
    return undefined;
  const beta = claim.existentials.find((x) => g.primitive.equals(ring.polynomial(x)));
  return beta && { beta, k: g.content };
};

/** q·N<=α·N and q·N<=α²·N, assuming α=1+q. */
const overshoot = (
  estimates: Comparisons,
  alpha: Variable,
  q: Positive,
  value: Positive,
): Fact[] => {
  const { norm } = estimates.frame;
  const [, large] = estimates.bothBounds(assume(compare(alpha, '=', value.term)));
  const excess = estimates.bySum(atMost(estimates.one.term, alpha), [[large], [q]]);
  const gaps = [[large], []].map((gap) => [...gap, estimates.normSign()]);
  const square = [[excess, excess], [excess]].map((gap) => [...gap, estimates.normSign()]);
  const goal = (factor: Term): Formula => atMost(product([q.term, norm]), product([factor, norm]));
  return [
    estimates.bySum(goal(alpha), gaps),
    estimates.bySum(goal(power(alpha, 2)), [...gaps, ...square]),
  ];
};

const decays = (reading: Reading, bound: Term): Argument | undefined => {
  const { estimates, claim, initial, parameters } = reading;
  const { frame, ring, one } = estimates;
  const decay = decayOf(reading, bound);
  const alpha = claim.existentials.find((x) => x !== decay?.beta && x !== initial.delta);
  const close = follows(reading, [...parameters, atMost(frame.norm, bound)], claim.post);
  if (decay === undefined || alpha === undefined || close === undefined) return undefined;
  const { beta, k } = decay;
  const plan: Argument['plan'] = (verified) => {
    const { functions, measures, radius } = verified;
    const start =
      initial.delta && startIn(reading, verified, initial, trapInside(reading, verified, []));
    if (initial.delta && start === undefined) return undefined;
    const slowest = estimates.least(functions.map((f) => (f.decay as Bound).constant));
    const rate = estimates.scaled(k.inverse(), slowest);
    const [slow] = estimates.bothBounds(assume(compare(beta, '=', rate.term)));
    const g = ring.term(ring.polynomial(beta).mul(Polynomial.constant(k)));
    const least = estimates.least(measures.map(({ definite }) => definite.factor));
    const cap = decayingCap(estimates, least, bound, g, (f) =>
      estimates.bySum(atMost(g, (f.decay as Bound).constant.term), [
        [k, slow],
        [slowest.below[functions.findIndex((other) => other === f)]],
      ]),
    );
    const majorants = [...new Set(measures.map(({ majorant }) => majorant))];
    const { slope, facts } = commonSlope(estimates, majorants, radius ?? one);
    const q = estimates.quotient(slope, least);
    const gain = estimates.sum([one, q]);
    const local = radius && start;
    const enclosure: Enclosure = {
      envelope: {
        clocks: verified.timers,
        ...local?.envelope,
        caps: [...(local?.envelope.caps ?? []), cap],
      },
      initially: (known) => {
        const lemmas = overshoot(estimates, alpha, q, gain);
        const stated = known.filter((p) => isPlain(p) && !lemmas[0].given.includes(p));
        const high = follows(
          reading,
          [...stated, ...lemmas.map(({ formula }) => formula)],
          atMost(product([q.term, frame.norm]), bound),
        );
        if (high === undefined) return undefined;
        const capped = majorants.map((base, i) =>
          estimates.bySum(cap.on(base), [
            [least, cut(high, lemmas)],
            [q.atLeast, estimates.normSign()],
            [cut(facts[i], local?.facts ?? [])],
          ]),
        );
        return allRestingOn(known, [...(local?.facts ?? []), ...capped]);
      },
      finally: (measure) => {
        const summands = [
          [assume(cap.on(measure.value))],
          [measure.definite.bound],
          [least.below[measures.indexOf(measure)], estimates.normSign()],
        ];
        return cut(close, [estimates.bySum(atMost(frame.norm, bound), summands, least)]);
      },
    };
    const witnesses = new Map([...(start?.witnesses ?? []), [alpha, gain], [beta, rate]]);
    return byEnclosure(reading, verified, witnesses, enclosure);
  };
  return { fall: 'exponential', plan };
};

export const exponentialStability: Property = (claim) => {
  const { modal, existentials, post } = claim;
  if (modal.kind !== 'box' || existentials.length < 2 || post.kind !== 'compare') return undefined;
  const [small, bound] =
    post.name === '<=' ? post.args : post.name === '>=' ? post.args.toReversed() : [ZERO, ZERO];
  return fixedIn(claim)(bound)
    ? undefined
    : { small, argument: (reading) => decays(reading, bound) };
};
