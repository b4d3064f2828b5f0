/** From the pieces of a flowpipe to a box: IVT cuts each run at the ends of the pieces. */
import {
  and,
  box,
  compare,
  domainOf,
  minus,
  not,
  ONE,
  product,
  sum,
  ZERO,
  type Comparison,
  type Formula,
  type Ode,
  type Term,
} from '@odecert/certificate';
import { Rational } from '../algebra/rational';
import { DW, restricted, withGhost, type Ghost } from '../proof/axioms';
import { assume, assumptionsOf, cut, infer, labelled, type Fact } from '../proof/fact';
import { conjuncts } from '../proof/formulas';
import { isConstantFor } from '../proof/variables';
import { differentialInvariant } from '../rules/darboux';
import { differentialCut } from '../rules/domains';
import { dropGhost } from '../rules/ghosts';
import { provides, under } from '../rules/modalities';
import { atLeastZero, positive, witnessed, zeroIsZero } from '../rules/signs';
import { offWall, throughWall, untilWall } from '../rules/walls';
import { PIECE_LABEL, pieceNotes } from './notes';
import { FIRST, halfOf, type Piece, type Setting } from './piece';
import type { Trap } from './trap';
import { byIdentity, inUnitBall, multiple, numberTerm } from './witnesses';

export interface Chain {
  readonly setting: Setting;
  readonly pieces: readonly Piece[];
  /** For each piece, the postcondition assuming its set and the domain. */
  readonly safe: readonly Fact[];
  readonly trap?: Trap;
  /** The state is in the trap, or without one outside the domain, assuming s=1 and the last piece's set. */
  readonly ending: Fact;
  /** For each of the model's clocks, e=0 at the start, where e is constant along the ODE with `time`. */
  readonly clocks: readonly Fact[];
}

const isAt = (piece: Piece, s: Rational): Comparison => compare(piece.s, '=', numberTerm(s));

/** An equation, from another whose difference of sides is a positive multiple of its own. */
const rescaled = (goal: Comparison, known: Comparison, factor: Rational): Fact =>
  witnessed(goal, [assume(known)], {
    strict: [not(goal)],
    ideal: [[known, multiple(factor.neg(), minus(...goal.args))]],
  });

const EIGHT = Rational.of(8);

/** The terms that are not negative in a piece: 1+s, 1-s, e=1-|u|², and the wall (8s+9)·e. */
interface Sides {
  readonly past: Term;
  readonly left: Term;
  readonly room: Term;
  readonly wall: Term;
}

const weightOf = (s: Term): Term => sum([multiple(EIGHT, s), numberTerm(Rational.of(9))]);

const sidesOf = ({ s, ellipsoid }: Piece): Sides => {
  const room = inUnitBall(ellipsoid.us).args[0];
  return { past: sum([ONE, s]), left: minus(ONE, s), room, wall: product([weightOf(s), room]) };
};

/** The signs of the sides, assuming s=-1 and e>0. */
const atStart = (piece: Piece, { past, left, room, wall }: Sides): Fact[] => {
  const [equation, opaque] = [isAt(piece, FIRST), [piece.s, room]];
  const signs = (goal: Formula, coefficient: Rational, rest: number): Fact =>
    byIdentity(goal, [assume(equation)], {
      weight: Rational.ONE,
      strict: not(goal),
      squares: [{ weight: Rational.of(rest) }],
      multiples: [{ equation, cofactor: ONE, coefficient }],
      opaque,
    });
  const clear = byIdentity(positive(wall), [assume(equation), assume(positive(room))], {
    weight: Rational.ONE,
    strict: positive(room),
    squares: [{ weight: Rational.ONE, factor: not(positive(wall)) }],
    multiples: [{ equation, cofactor: room, coefficient: EIGHT }],
    opaque,
  });
  const weak = witnessed(atLeastZero(wall), [clear], {
    strict: [clear.formula],
    cone: [{ factors: [not(atLeastZero(wall))] }],
    opaque: [wall],
  });
  return [
    signs(atLeastZero(past), Rational.ONE, 0),
    signs(atLeastZero(left), FIRST, 2),
    clear,
    weak,
  ];
};

/** 1-s²>=0 and e>=0, assuming that the other sides are not negative. */
const inSet = ({ s }: Piece, { past, left, room, wall }: Sides): Fact[] => {
  const [during, outside] = [inUnitBall([s]), not(atLeastZero(room))];
  return [
    witnessed(during, [past, left].map(atLeastZero).map(assume), {
      strict: [not(during)],
      cone: [{ factors: [past, left].map(atLeastZero) }],
      opaque: [s],
    }),
    witnessed(atLeastZero(room), [past, wall].map(atLeastZero).map(assume), {
      strict: [outside],
      cone: [
        { factors: [atLeastZero(wall)] },
        { factors: [outside, atLeastZero(past)], weight: EIGHT },
      ],
      opaque: [s, room],
    }),
  ];
};

/** The wall's derivative is not negative: its weight makes up for the share of e that e' may lose. */
const rising = (piece: Piece, { past, left, room }: Sides): Fact => {
  const [{ derivative, loss, derive }, pace] = [piece.slope, EIGHT.div(halfOf(piece))];
  const [slope, [late, early, inside]] = [derive(), [past, left, room].map(atLeastZero)];
  const goal = atLeastZero(sum([multiple(pace, room), product([weightOf(piece.s), derivative])]));
  return witnessed(goal, [slope, ...[late, early, inside].map(assume)], {
    strict: [not(goal)],
    cone: [
      { factors: [slope.formula] },
      { factors: [slope.formula, late], weight: EIGHT },
      { factors: [inside], weight: pace.sub(loss.mul(Rational.of(17))) },
      { factors: [inside, early], weight: loss.mul(EIGHT) },
    ],
    opaque: [piece.s, room, derivative],
  });
};

/** s=1, assuming 1-s>=0 but not 1-s>0. */
const ended = (piece: Piece, { left }: Sides): Fact => {
  const [goal, signs] = [isAt(piece, Rational.ONE), [atLeastZero(left), not(positive(left))]];
  return witnessed(goal, signs.map(assume), {
    strict: [not(goal)],
    cone: [{ factors: signs }],
    opaque: [piece.s],
  });
};

/**
 * [x'=f & Q]P assuming s=-1 and e>0. The proofs of P, and of the same box from s=1 on, may assume the
 * piece's set and Q.
 */
const fromPiece = (system: Ode, piece: Piece, safe: Fact, onwards: Fact): Fact => {
  const sides = sidesOf(piece);
  const [{ past, left, wall }, within] = [sides, inSet(piece, sides)];
  const until = untilWall(system, left, safe.formula);
  const either = infer(
    until.args[1] as Formula,
    [cut(onwards, [ended(piece, sides)])],
    [not(positive(left))],
  );
  const [early, pace] = [
    restricted(system, atLeastZero(left)),
    numberTerm(halfOf(piece).inverse()),
  ];
  const forwards = witnessed(atLeastZero(pace), [], {
    strict: [not(atLeastZero(pace))],
    cone: [{ weight: halfOf(piece).inverse() }],
  });
  const later = differentialInvariant(early, atLeastZero(past), forwards);
  const before = differentialCut(early, [later], (during) => {
    const inside = restricted(during, atLeastZero(wall));
    const premise = cut(rising(piece, sides), within);
    const clear = differentialInvariant(inside, positive(wall), premise, piece.opaque);
    return offWall(during, clear, [DW(inside)], cut(infer(until, [safe, either]), within));
  });
  return cut(throughWall(system, left, before), atStart(piece, sides));
};

/** The box from the end of the last piece on. */
const afterwards = (system: Ode, { safe, trap, ending }: Chain): Fact => {
  const [post, known] = [safe[0].formula, conjuncts(domainOf(system)).map(assume)];
  return trap
    ? cut(trap.keeps(system, post), [ending])
    : infer(box(system, post), [ending, ...known]);
};

/** [x'=f & Q]P, assuming what the first piece's view does. */
export const boxByChain = (chain: Chain): Fact => {
  const { setting, pieces, safe, trap, ending, clocks } = chain;
  const { system } = setting.dynamics;
  const ghost: Ghost = { y: setting.time, a: ZERO, b: ONE };
  const timed = withGhost(system, ghost);
  const steady = clocks.map((fact) =>
    cut(differentialInvariant(timed, fact.formula as Comparison, zeroIsZero()), [fact]),
  );
  const constants = assumptionsOf([
    ...safe,
    ending,
    ...(trap?.premises ?? []),
    ...pieces.flatMap((piece, k) => [piece.slope.derive(), ...(k > 0 ? [piece.entered()] : [])]),
  ]).filter((p) => isConstantFor(timed, p) && !provides(domainOf(system)).includes(p));
  const kept =
    constants.length > 0 ? [under(timed, [], infer(and(constants), constants.map(assume)))] : [];
  const always = differentialCut(timed, [...steady, ...kept], (restriction) =>
    pieces.reduceRight(
      (onwards, piece, k) => {
        const [known, length] =
          k > 0
            ? [isAt(pieces[k - 1], Rational.ONE), halfOf(pieces[k - 1])]
            : [compare(setting.time, '=', ZERO), Rational.ONE];
        const entered = cut(fromPiece(restriction, piece, safe[k], onwards), [piece.entered()]);
        const begun = rescaled(isAt(piece, FIRST), known, length.div(halfOf(piece)));
        return labelled(PIECE_LABEL, pieceNotes(setting, piece), cut(entered, [begun]), true);
      },
      afterwards(restriction, chain),
    ),
  );
  return dropGhost(system, ghost, ZERO, always);
};
