/** From the pieces of a flowpipe to a box: their union is invariant. */
import {
  compare,
  domainOf,
  minus,
  not,
  ONE,
  or,
  power,
  ZERO,
  type Comparison,
  type Formula,
} from '@odecert/certificate';
import { Rational } from '../algebra/rational';
import { DW, withGhost, type Ghost } from '../proof/axioms';
import { assume, cut, infer, labelled, type Fact } from '../proof/fact';
import { conjuncts } from '../proof/formulas';
import { chainInvariant, enters, overUnion, setOf, strictly, unionOf } from '../rules/chain';
import { differentialInvariant } from '../rules/darboux';
import { differentialCut } from '../rules/domains';
import { dropGhost } from '../rules/ghosts';
import { under } from '../rules/modalities';
import { momentOf } from '../rules/moment';
import { witnessed, zeroIsZero } from '../rules/signs';
import { PIECE_LABEL, pieceNotes } from './notes';
import { FIRST, type Piece, type Setting } from './piece';
import type { Trap } from './trap';
import { byIdentity, multiple, numberTerm } from './witnesses';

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

/** Both formulas that `enters` has about time, assuming s=-1. */
const beginning = (piece: Piece): Fact[] => {
  const [{ inside, inwards }, s, equation] = [piece.walls[0], piece.s, isAt(piece, FIRST)];
  const rate = Rational.of(4).div(piece.end.sub(piece.start));
  return [
    witnessed(inside, [assume(equation)], {
      strict: [not(inside)],
      ideal: [[equation, minus(ONE, s)]],
      opaque: [s],
    }),
    byIdentity(inwards, [assume(equation)], {
      weight: rate,
      squares: [{ weight: Rational.ONE, factor: not(inwards) }],
      multiples: [{ equation, cofactor: ONE, coefficient: rate.neg() }],
      opaque: [s],
    }),
  ];
};

/** s=1, assuming 1-s²>=0 but neither 1-s²>0 nor s<0. */
const ended = (piece: Piece): Fact => {
  const [{ inside, inwards }, s, goal] = [piece.walls[0], piece.s, isAt(piece, Rational.ONE)];
  const [outside, late] = [not(strictly(inside)), not(inwards)];
  // (s-1)²·(s+1)² = (1-s²)², and (s+1)² = 1+2s+s²
  return witnessed(goal, [inside, outside, late].map(assume), {
    strict: [not(goal)],
    cone: [
      { factors: [inside, outside] },
      {
        factors: [late],
        base: minus(s, ONE),
        weight: piece.end.sub(piece.start).mul(Rational.of(1, 2)),
      },
      { base: minus(power(s, 2), s) },
    ],
    opaque: [s],
  });
};

/** The state `enters` the piece, or else s=1. Both assume the piece's set. */
const withinPiece = (piece: Piece): Fact => {
  const walls = piece.walls;
  const [time, space] = walls.map(({ inside }) => strictly(inside));
  return infer(
    or([enters(walls), isAt(piece, Rational.ONE)]),
    [piece.inwards(), ended(piece), ...walls.map(({ inside }) => assume(inside))],
    [not(space), not(time), not(walls[0].inwards)],
  );
};

/** The state `enters` the piece, assuming s=-1 and what the view before it does. */
const intoPiece = (piece: Piece): Fact => {
  const walls = piece.walls;
  const [inside, inwards] = beginning(piece);
  const crossing = or([strictly(walls[1].inside), walls[1].inwards]);
  const onWall = infer(crossing, [piece.inwards()], [not(strictly(walls[1].inside))]);
  return infer(
    enters(walls),
    [inside, inwards, piece.entered(), onWall],
    walls.map((wall) => wall.inside),
  );
};

const lengthOf = ({ start, end }: Piece): Rational => end.sub(start);

/** The state `enters` the trap, assuming that it is inside. */
const withinTrap = ({ wall, inwards }: Trap): Fact =>
  infer(enters([wall]), [inwards, assume(wall.inside)], [not(strictly(wall.inside))]);

/** The k-th premise of `chainInvariant`. */
const onwards = ({ setting, pieces, trap, ending }: Chain, k: number, domain: Formula): Fact => {
  const [piece, next] = [pieces[k], pieces.at(k + 1)];
  const last = isAt(piece, Rational.ONE);
  const afterwards = next
    ? [
        cut(intoPiece(next), [
          rescaled(isAt(next, FIRST), last, lengthOf(piece).div(lengthOf(next))),
        ]),
      ]
    : trap
      ? [cut(withinTrap(trap), [ending])]
      : [ending, ...conjuncts(domain).map(assume)];
  const beyond = next ? [next.walls] : trap ? [[trap.wall]] : [];
  const goal = or([piece.walls, ...beyond].map(enters));
  const fact = infer(goal, [withinPiece(piece), ...afterwards], [last]);
  return labelled(PIECE_LABEL, pieceNotes(setting, piece), fact);
};

/** [x'=f & Q]P, assuming what the first piece's view does. */
export const boxByChain = (chain: Chain): Fact => {
  const { setting, pieces, trap, clocks } = chain;
  const traps = trap ? [trap] : [];
  const safe = [
    ...chain.safe,
    ...traps.map((own) =>
      infer(chain.safe[0].formula, [
        own.safe,
        ...conjuncts(domainOf(setting.dynamics.system)).map(assume),
      ]),
    ),
  ];
  const { ring, system } = setting.dynamics;
  const ghost: Ghost = { y: setting.time, a: ZERO, b: ONE };
  const timed = withGhost(system, ghost);
  const premises = [
    ...pieces.map((_, k) => onwards(chain, k, domainOf(system))),
    ...traps.map(withinTrap),
  ];
  const walls = [...pieces.map((piece) => piece.walls), ...traps.map(({ wall }) => [wall])];
  const sets = walls.map(setOf);
  const steady = clocks.map((fact) =>
    cut(differentialInvariant(timed, fact.formula as Comparison, zeroIsZero()), [fact]),
  );
  const starts = rescaled(
    isAt(pieces[0], FIRST),
    compare(setting.time, '=', ZERO),
    Rational.of(2).div(lengthOf(pieces[0])),
  );
  const initially = cut(infer(unionOf(sets), [beginning(pieces[0])[0], pieces[0].entered()]), [
    starts,
  ]);
  const always = differentialCut(timed, steady, (restriction) => {
    const given = [...premises, ...safe].flatMap((fact) => fact.given);
    const invariant = chainInvariant(
      momentOf(ring, restriction, [...new Set(given)]),
      walls,
      premises,
    );
    return under(
      restriction,
      [cut(invariant, [initially]), DW(restriction)],
      overUnion(sets, safe),
    );
  });
  return dropGhost(system, ghost, ZERO, always);
};
