/** What a certificate's labels say about a flowpipe, and reading that back for a drawing. */
import { evolving, print, type Certificate, type Label, type Ode } from '@odecert/certificate';
import { Rational } from '../algebra/rational';
import type { Valuation } from './dynamics';
import type { Piece, Setting } from './piece';
import { coefficientOf, magnitude, type Quantity } from './quantity';
import { constantOf } from './series';

export const PIECE_LABEL = 'flowpipe piece';

/** A piece's enclosure is noted at this many moments, evenly spaced from its start to its end. */
const MOMENTS = 5;

const rangeOf = (x: Quantity): string => {
  const centre = constantOf(coefficientOf(x));
  const radius = magnitude(x) - Math.abs(centre);
  return [centre - radius, centre + radius].map((bound) => Number(bound.toPrecision(5))).join('..');
};

/** The piece's times, and for each variable its ranges at the moments. */
export const pieceNotes = ({ dynamics }: Setting, piece: Piece): Record<string, string> => {
  const views = Array.from({ length: MOMENTS }, (_, i) =>
    piece.at(Rational.of(2 * i, MOMENTS - 1).sub(Rational.ONE)),
  );
  const variables = dynamics.coordinates.filter(({ kind }) => kind === 'variable');
  return Object.fromEntries([
    ['(times)', `${piece.start.toNumber()}..${piece.end.toNumber()}`],
    ...variables.map((x) => [
      print(x),
      views.map(({ values }) => rangeOf(values.get(x) as Quantity)).join(', '),
    ]),
  ]) as Record<string, string>;
};

export const RUN_LABEL = 'enclosed run';

/** A run's duration, and about where it starts and ends. */
export const runNotes = (
  system: Ode,
  duration: Rational,
  start: Valuation,
  end: Valuation,
): Record<string, string> => {
  const shown = (values: Valuation): string =>
    evolving(system)
      .map(
        (x) =>
          `${x.name}=${Number(constantOf(coefficientOf(values.get(x) as Quantity)).toPrecision(6))}`,
      )
      .join(', ');
  return { duration: duration.toString(), 'from about': shown(start), 'to about': shown(end) };
};

export type Bounds = readonly [low: number, high: number];

/** A box about the states of a flowpipe at one time, which counts from the start of its ODE. */
export interface Section {
  readonly time: number;
  readonly ranges: ReadonlyMap<string, Bounds>;
}

const boundsIn = (text: string): Bounds[] =>
  text.split(', ').map((range) => range.split('..').map(Number) as unknown as Bounds);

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
