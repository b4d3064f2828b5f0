/** A box over an ODE, by pieces that follow a set of states for as long as the domain lets it move. */
import { and, compare, domainOf, implies, not, type Formula } from '@odecert/certificate';
import { Rational } from '../algebra/rational';
import { assume, cut, infer, type Fact } from '../proof/fact';
import { conjuncts, opposite } from '../proof/formulas';
import { Bounds } from './bounds';
import { boxByChain } from './chaining';
import { clocksOf } from './clocks';
import { covering, type Clip } from './cover';
import { pieceOver } from './fitting';
import { momentIn, type Piece, type Setting, type View } from './piece';
import { mass, roundedUp, slopeIn, type Series } from './series';
import type { Attempt, Plan, State } from './state';
import { scalesOf, type Horizon, type Survey } from './survey';
import type { Trap } from './trap';
import { inUnitBall, numberTerm } from './witnesses';

/** What is to hold in each state that the ODE reaches. */
export interface Obligation {
  readonly post: Formula;
  /** Without modalities. */
  readonly always: Formula;
  /** What the postcondition also needs at the horizon, which is where the literal `early` fails. */
  readonly atHorizon?: { readonly early: Formula; readonly plan: (view: View) => Plan | undefined };
  /** Ends the flowpipe of an ODE that may run for ever. */
  readonly trap?: Trap;
  /** With these, the postcondition follows propositionally from the above. */
  readonly lemmas?: () => readonly Fact[];
}

/** The next step after one that failed, and after one that could have been longer. */
const [SHRINK, GROW] = [0.7, 1.3];
/** Steps that are this much shorter than the longest show that the enclosure has burst. */
const COLLAPSE = 2 ** -9;

/** A piece of about this length, or a shorter one. The last reaches a little past the horizon. */
const nextPiece = (
  setting: Setting,
  view: View,
  start: Rational,
  step: number,
  shortest: number,
  horizon?: Horizon,
): Piece | undefined => {
  for (let length = step; length > shortest && !setting.fuel.isSpent; length *= SHRINK) {
    const left = horizon ? horizon.time.sub(start).toNumber() : Infinity;
    const isLast = left < 1.1 * length;
    if (isLast) length = Math.max(left, shortest);
    const end = start.add(
      Rational.fromNumber(isLast ? roundedUp(1.001 * length, 6) : roundedUp(length / 1.1, 4)),
    );
    const piece = pieceOver(setting, view, { start, end });
    if (piece !== undefined) return piece;
  }
  return undefined;
};

/** A unit falls by at most this factor in a piece, and to this share of its coordinate's range. */
const [FADING, LEAST_UNIT] = [0.8, 1 / 100];

/** Smaller units for coordinates that have long been far below their range, as before a spike. */
const unitsFor = (
  ranges: readonly number[],
  centre: readonly Series[],
  before?: readonly number[],
): number[] =>
  ranges.map((range, j) =>
    Math.min(range, Math.max(LEAST_UNIT * range + mass(centre[j]), FADING * (before?.[j] ?? 0))),
  );

/** Finds the pieces, or records in the tally how far they came. */
export const flowpipe = (
  attempt: Attempt,
  state: State,
  survey: Survey,
  obligation: Obligation,
): Plan | undefined => {
  const { arithmetic, fuel, tally } = attempt;
  const [{ dynamics, horizon }, { post, always, atHorizon, trap }] = [survey, obligation];
  if (dynamics.coordinates.length === 0) return undefined;
  const [domain, time] = [domainOf(dynamics.system), attempt.fresh('time')];
  const { steady, initially, byClocks } = clocksOf(attempt, state, survey, time);
  const setting: Setting = {
    ...attempt,
    dynamics,
    time,
    steady,
    scales: scalesOf(survey),
  };

  const concluded = (facts: readonly Fact[], discharged: readonly Formula[] = []): Fact =>
    infer(
      post,
      [...facts, ...conjuncts(domain).map(assume), ...(obligation.lemmas?.() ?? [])],
      discharged,
    );

  const safeThroughout = (piece: Piece): Plan | undefined => {
    const holds = covering(
      arithmetic,
      piece.scope,
      implies(domain, atHorizon ? and([always, atHorizon.early]) : always),
    );
    return holds && (() => concluded([holds()]));
  };
  const safeUntil = (piece: Piece, end: Horizon): Plan | undefined => {
    const [at, s] = [momentIn(piece, end.time), piece.s];
    const clip: Clip = { at, bounded: (e) => byClocks(inUnitBall([e]), end, [inUnitBall([s])]) };
    const holds = covering(arithmetic, piece.scope, implies(domain, always), clip);
    tally.isTooWide ||= holds === undefined;
    if (holds === undefined || atHorizon === undefined)
      return holds && (() => concluded([holds()]));
    const [there, late] = [atHorizon.plan(piece.at(at)), opposite(atHorizon.early)];
    const arrival = (): Fact => byClocks(compare(s, '=', numberTerm(at)), end, [late]);
    return there && (() => concluded([holds(), cut(there(), [arrival()])], [late]));
  };

  const [pieces, safe]: [Piece[], Plan[]] = [[], []];
  let view: View = { scope: survey.scope };
  const first = dynamics.coordinates.map(new Bounds(survey.scope, 2 ** -10).enclose);
  let scales = unitsFor(setting.scales, first);
  let step =
    Math.max(
      ...survey.runs.map(({ moments }) => moments.at(Math.min(moments.length - 1, 20))?.time ?? 0),
    ) || 1;
  for (let longest = step / 8; !fuel.isSpent && tally.work < attempt.mostWork;) {
    const piece = nextPiece(
      { ...setting, scales },
      view,
      pieces.at(-1)?.end ?? Rational.ZERO,
      step,
      COLLAPSE * longest,
      horizon,
    );
    const isLast =
      piece !== undefined && horizon !== undefined && piece.end.compare(horizon.time) > 0;
    const isWide =
      piece === undefined || piece.span.some((row, j) => row[j] > 2 * setting.scales[j]);
    const proof = isWide ? undefined : isLast ? safeUntil(piece, horizon) : safeThroughout(piece);
    if (piece === undefined || proof === undefined) {
      tally.isTooWide ||= !isLast || isWide;
      return undefined;
    }
    const length = piece.end.sub(piece.start).toNumber();
    [step, longest, view] = [
      1.1 * length * (piece.isShort && length > 0.85 * step ? GROW : 0.999),
      Math.max(longest, length),
      piece.at(Rational.ONE),
    ];
    Object.assign(tally, {
      time: tally.time + length,
      pieces: tally.pieces + 1,
      work: tally.work + piece.work,
    });
    if (tally.pieces === pieces.length + 1)
      state.parameters.forEach((_, i) => {
        const widths = piece.centre.map((p, j) => Math.abs(slopeIn(p, i + 1)) / setting.scales[j]);
        tally.influences[i] = Math.max(tally.influences[i] ?? 0, ...widths);
      });
    scales = unitsFor(setting.scales, piece.centre, scales);
    pieces.push(piece);
    safe.push(proof);
    const outside = covering(arithmetic, view.scope, trap?.inside ?? not(domain));
    if (outside !== undefined)
      return () =>
        boxByChain({
          setting,
          pieces,
          safe: safe.map((derive) => derive()),
          trap,
          ending: outside(),
          clocks: initially(),
        });
  }
  tally.isTooWide ||= !fuel.isSpent;
  return undefined;
};
