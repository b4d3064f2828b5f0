/** A phase portrait as an HTML figure. */
import { not, TRUE, type Certificate, type Formula } from '@odecert/certificate';
import { markup, type Content } from '../markup';
import { curve, pointOf, region, SIZE, stateAt, thinParts, type Point } from './paths';
import type { Trace } from '../../numerics/runs/simulator';
import { sceneOf, type Axis, type Scene } from './scene';

const ARROWS = 15;

const short = (x: number): string => `${Number(x.toPrecision(3))}`.replace('-', '−');

const set = (scene: Scene, formula: Formula, kind: string): Content =>
  markup`<g class="${kind}"><path d="${region(scene, formula)}"/><path class="thin" d="${thinParts(scene, formula)}"/></g>`;

const arrows = (scene: Scene): string =>
  Array.from({ length: ARROWS * ARROWS }, (_, i) => {
    const [x, y] = [i % ARROWS, Math.floor(i / ARROWS)].map((n) => ((n + 0.5) * SIZE) / ARROWS);
    const state = stateAt(scene, [x, y]);
    const [toX, toY] = pointOf(scene, scene.field?.(state).map((v, j) => state[j] + v) ?? state);
    if (!(Math.hypot(toX - x, toY - y) > 1e-9)) return '';
    const angle = Math.atan2(toY - y, toX - x);
    const move = (length: number, turn: number): string =>
      [Math.cos, Math.sin].map((f) => (length * f(angle + turn)).toFixed(1)).join(' ');
    return `M${x} ${y}m${move(-5, 0)}l${move(10, 0)} ${move(4, 2.6)}m${move(-4, 2.6)}l${move(4, -2.6)}`;
  }).join('');

const run = (scene: Scene, trace: Trace, kind: string): Content => {
  const stretches = trace.map((states) => states.map((state) => pointOf(scene, state)));
  const isNear = (point: Point): boolean => point.every((v) => Math.abs(v - SIZE / 2) < SIZE);
  const path = stretches.map((points) => curve(points, isNear)).join('');
  const [x, y] = (stretches.at(0)?.[0] ?? [-SIZE, -SIZE]).map((v) => v.toFixed(1));
  return markup`<g class="${kind}"><path d="${path}"/><circle cx="${x}" cy="${y}" r="3"/></g>`;
};

/** Multiples of 1, 2 or 5 times a power of ten, each with its share of the way along the axis. */
const ticks = ({ low, high }: Axis): [share: number, text: string][] => {
  const unit = 10 ** Math.floor(Math.log10((high - low) / 6));
  const gap = unit * ([1, 2, 5].find((n) => (high - low) / (n * unit) <= 7) ?? 10);
  return Array.from({ length: 8 }, (_, i) => (Math.ceil(low / gap) + i) * gap)
    .filter((value) => value <= high)
    .map((value) => [
      (value - low) / (high - low),
      `${Number(value.toPrecision(8))}`.replace('-', '−'),
    ]);
};

const frame = ({ axes: [x, y], names }: Scene): Content => {
  const at = (share: number): number => Math.round(share * SIZE);
  return [
    markup`<rect class="frame" width="${SIZE}" height="${SIZE}"/>`,
    ticks(x).map(
      ([share, text]) =>
        markup`<text x="${at(share)}" y="${SIZE + 15}" text-anchor="middle">${text}</text>`,
    ),
    ticks(y).map(
      ([share, text]) =>
        markup`<text x="-5" y="${at(1 - share) + 4}" text-anchor="end">${text}</text>`,
    ),
    markup`<text class="axis" x="${SIZE}" y="${SIZE + 31}" text-anchor="end">${names[x.slot].name}</text>`,
    markup`<text class="axis" x="0" y="-7">${names[y.slot].name}</text>`,
  ];
};

const caption = ({ names, fixed, reference, ...scene }: Scene): Content => {
  const keys = [
    ['initial', 'initial'],
    ['unsafe', 'unsafe'],
    scene.invariant && ['invariant', 'invariant'],
    scene.domain !== TRUE && ['outside', 'outside the domain'],
    scene.counterexample ? ['counterexample', 'counterexample'] : ['run', 'runs'],
  ];
  const values = fixed.map((x) => `${x.name}\u00a0=\u00a0${short(reference[names.indexOf(x)])}`);
  const how = scene.isProjection ? 'Runs are projected; sets are sliced at' : 'Drawn for';
  const slice = fixed.length > 0 && `${how} ${values.join(', ')}. `;
  return markup`<figcaption>${keys.map((key) => key && markup`<span class="key ${key[0]}">${key[1]}</span> `)}<br>${slice}A floating-point sketch, not part of the proof.</figcaption>`;
};

export const portrait = (certificate: Certificate): Content => {
  const scene = sceneOf(certificate);
  if (typeof scene === 'string') return markup`<p class="aside">No portrait: ${scene}.</p>`;
  const layers = [
    scene.invariant && set(scene, scene.invariant, 'invariant'),
    set(scene, scene.unsafe, 'unsafe'),
    set(scene, scene.initial, 'initial'),
    scene.domain !== TRUE &&
      markup`<path class="outside" d="${region(scene, not(scene.domain))}"/>`,
    markup`<path class="field" d="${arrows(scene)}"/>`,
    scene.runs.map((trace) => run(scene, trace, 'run')),
    scene.counterexample && run(scene, scene.counterexample, 'counterexample'),
  ];
  return markup`<figure><svg viewBox="-44 -20 ${SIZE + 56} ${SIZE + 56}" role="img" aria-label="Phase portrait"><svg width="${SIZE}" height="${SIZE}">${layers}</svg>${frame(scene)}</svg>${caption(scene)}</figure>`;
};
