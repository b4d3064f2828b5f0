/** What a certificate's labels say about a flowpipe, and reading that back for a drawing. */
import { evolving, print, type Certificate, type Label, type Ode } from '@odecert/certificate';
import type { Rational } from '../algebra/rational';
import { Bounds } from './bounds';
import type { Piece, Setting } from './piece';
import type { Scope } from './scope';
import { atTime, constantOf, variation, type Series } from './series';

export const PIECE_LABEL = 'flowpipe piece';

/** A piece's enclosure is noted at this many moments, evenly spaced from its start to its end. */
const MOMENTS = 5;

const rangeOf = (x: Series, reach: number): string => {
  const [centre, radius] = [constantOf(x), variation(x) + reach];
  return [centre - radius, centre + radius].map((bound) => Number(bound.toPrecision(5))).join('..');
};

/** The piece's times, and for each variable its ranges at the moments. */
export const pieceNotes = ({ dynamics }: Setting, piece: Piece): Record<string, string> => {
  const moments = Array.from({ length: MOMENTS }, (_, i) => (2 * i) / (MOMENTS - 1) - 1);
  const ranges = dynamics.coordinates.flatMap((x, j) => {
    const reach = piece.span[j].reduce((all, c) => all + Math.abs(c), 0);
    const text = moments.map((s) => rangeOf(atTime(piece.centre[j], s), reach)).join(', ');
    return x.kind === 'variable' ? [[print(x), text]] : [];
  });
  return Object.fromEntries([
    ['(times)', `${piece.start.toNumber()}..${piece.end.toNumber()}`],
    ...ranges,
  ]) as Record<string, string>;
};

export const RUN_LABEL = 'enclosed run';

/** A run's duration, and about where it starts and ends. */
export const runNotes = (
  system: Ode,
  duration: Rational,
  start: Scope,
  end: Scope,
): Record<string, string> => {
  const shown = (scope: Scope): string => {
    const { enclose } = new Bounds(scope, 2 ** -30);
    return evolving(system)
      .map((x) => `${x.name}=${Number(constantOf(enclose(x)).toPrecision(6))}`)
      .join(', ');
  };
  return { duration: duration.toString(), 'from about': shown(start), 'to about': shown(end) };
};

export type Ends = readonly [low: number, high: number];

/** A box about the states of a flowpipe at one time, which counts from the start of its ODE. */
export interface Section {
  readonly time: number;
  readonly ranges: ReadonlyMap<string, Ends>;
}

const boundsIn = (text: string): Ends[] =>
  text.split(', ').map((range) => range.split('..').map(Number) as unknown as Ends);

const sectionsOf = ({ notes }: Label): Section[] => {
  const [times, ...variables] = notes.map(({ name, text }) => ({ name, bounds: boundsIn(text) }));
  const isSound = ({ bounds }: typeof times, count: number): boolean =>
    bounds.length === count &&
    bounds.every((pair) => pair.length === 2 && pair.every(Number.isFinite));
  if (times === undefined || !isSound(times, 1) || !variables.every((x) => isSound(x, MOMENTS)))
    return [];
  const [[start, end]] = times.bounds;
  return Array.from({ length: MOMENTS }, (_, i) => ({
    time: start + ((end - start) * i) / (MOMENTS - 1),
    ranges: new Map(variables.map(({ name, bounds }) => [name, bounds[i]])),
  }));
};

/** Each piece of a certificate's flowpipes, as its sections in order. Labels are not checked, and prove nothing. */
export const flowpipePieces = ({ labels }: Certificate): Section[][] =>
  labels
    .filter(({ rule }) => rule === PIECE_LABEL)
    .map(sectionsOf)
    .filter((sections) => sections.length > 0);
