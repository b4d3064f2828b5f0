/** The box around a picture, with its ticks and the names of its axes. */
import { markup, type Content } from '../markup';
import { SIZE } from './paths';
import type { Axis, Scene } from './scene';

/** Multiples of 1, 2 or 5 times a power of ten, each with its share of the way along the axis. */
const ticks = ({ low, high }: Axis, most: number): [share: number, text: string][] => {
  const unit = 10 ** Math.floor(Math.log10((high - low) / most));
  const gap = unit * ([1, 2, 5].find((n) => (high - low) / (n * unit) <= most + 1) ?? 10);
  return Array.from({ length: 8 }, (_, i) => (Math.ceil(low / gap) + i) * gap)
    .filter((value) => value <= high)
    .map((value) => [
      (value - low) / (high - low),
      `${Number(value.toPrecision(8))}`.replace('-', '−'),
    ]);
};

/** The layers are drawn in a square, which is then squeezed to the height. */
export const framed = (
  { axes: [x, y], names }: Scene,
  title: string,
  height: number,
  layers: Content,
): Content => {
  const across = ticks(x, 6).map(
    ([share, text]) =>
      markup`<text x="${Math.round(share * SIZE)}" y="${height + 15}" text-anchor="middle">${text}</text>`,
  );
  const up = ticks(y, height < SIZE ? 3 : 6).map(
    ([share, text]) =>
      markup`<text x="-5" y="${Math.round((1 - share) * height) + 4}" text-anchor="end">${text}</text>`,
  );
  const [horizontal, vertical] = [x, y].map(({ slot }) => names[slot].name.replace(/[()]/g, ''));
  return markup`<svg viewBox="-44 -20 ${SIZE + 56} ${height + 56}" role="img" aria-label="${title}"><svg width="${SIZE}" height="${height}" viewBox="0 0 ${SIZE} ${SIZE}" preserveAspectRatio="none">${layers}</svg><rect class="frame" width="${SIZE}" height="${height}"/>${across}${up}<text class="axis" x="${SIZE}" y="${height + 31}" text-anchor="end">${horizontal}</text><text class="axis" x="0" y="-7">${vertical}</text></svg>`;
};
