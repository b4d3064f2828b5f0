/** A phase portrait, and the states against time, as HTML. */
import { FALSE, not, TRUE, type Certificate, type Formula } from '@odecert/certificate';
import type { Claimed } from '../../hints';
import { compile, isMeasurable } from '../../numerics/runs/evaluation';
import { markup, type Content } from '../markup';
import { framed } from './frame';
import {
  curve,
  levelCurve,
  pointOf,
  polygon,
  region,
  SIZE,
  stateAt,
  thinParts,
  type Point,
} from './paths';
import type { Trace } from '../../numerics/runs/simulator';
import { sceneOf, type Scene } from './scene';
import { seriesOf } from './series';
import { sweep } from './tube';

const [ARROWS, SERIES_HEIGHT] = [15, 120];
const LEVELS = [0.04, 0.16, 0.36, 0.64, 1];

const short = (x: number): string =>
  `${Math.abs(x) < 1e-8 ? 0 : Number(x.toPrecision(3))}`.replace('-', '−');

const set = (scene: Scene, formula: Formula, kind: string): Content =>
  formula !== FALSE &&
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
  const dot = (point?: Point): string =>
    point ? `M${point.map((v) => v.toFixed(1)).join(' ')}h0` : '';
  const jumps = stretches
    .slice(1)
    .map((next, i) => curve([...stretches[i].slice(-1), ...next.slice(0, 1)], isNear));
  const end =
    kind === 'counterexample' && markup`<path class="end" d="${dot(stretches.flat().at(-1))}"/>`;
  return markup`<g class="${kind}"><path d="${path}"/><path class="jump" d="${jumps.join('')}"/><path class="start" d="${dot(stretches.flat().at(0))}"/>${end}</g>`;
};

/** The level sets through some starts, so that they nest at the scale of the picture. */
const levelSets = (scene: Scene): string =>
  scene.levels
    .filter((term) => isMeasurable(term, scene.names))
    .flatMap((term) => {
      const f = compile(term, scene.names);
      const top = Math.max(...scene.runs.flatMap((trace) => trace[0]?.slice(0, 1) ?? []).map(f));
      return LEVELS.map((share) => levelCurve(scene, f, share * top));
    })
    .join('');

const caption = ({ names, fixed, reference, ...scene }: Scene): Content => {
  const keys = [
    scene.initial !== FALSE && ['initial', 'initial'],
    scene.unsafe !== FALSE && ['unsafe', 'unsafe'],
    scene.tube.length > 0 && ['tube', 'flowpipe'],
    scene.target && ['target', 'target'],
    scene.levels.length > 0 && ['level', 'level sets of the Lyapunov function'],
    scene.invariant && ['invariant', 'invariant'],
    scene.domain !== TRUE && ['outside', 'outside the domain'],
    scene.counterexample ? ['counterexample', 'counterexample'] : ['run', 'runs'],
  ];
  const values = fixed.map((x) => `${x.name}\u00a0=\u00a0${short(reference[names.indexOf(x)])}`);
  const how = scene.isProjection ? 'Runs are projected; sets are sliced at' : 'Drawn for';
  const slice = fixed.length > 0 && `${how} ${values.join(', ')}. `;
  return markup`<figcaption>${keys.map((key) => key && markup`<span class="key ${key[0]}">${key[1]}</span> `)}<br>${slice}A floating-point sketch, not part of the proof.</figcaption>`;
};

const tube = (scene: Scene): string =>
  scene.tube
    .map((boxes) => boxes.map((box) => box.map((corner) => pointOf(scene, corner))))
    .flatMap((boxes) => boxes.slice(1).map((next, i) => polygon(sweep(boxes[i], next))))
    .join('');

const runsIn = (scene: Scene): Content => [
  scene.tube.length > 0 && markup`<g class="tube"><path d="${tube(scene)}"/></g>`,
  scene.runs.map((trace) => run(scene, trace, 'run')),
  scene.counterexample && run(scene, scene.counterexample, 'counterexample'),
];

const phasePlane = (scene: Scene): Content => {
  const layers = [
    scene.invariant && set(scene, scene.invariant, 'invariant'),
    set(scene, scene.unsafe, 'unsafe'),
    scene.target && set(scene, scene.target, 'target'),
    set(scene, scene.initial, 'initial'),
    scene.domain !== TRUE &&
      markup`<path class="outside" d="${region(scene, not(scene.domain))}"/>`,
    markup`<path class="field" d="${arrows(scene)}"/>`,
    scene.levels.length > 0 && markup`<g class="level"><path d="${levelSets(scene)}"/></g>`,
    runsIn(scene),
  ];
  return markup`<figure>${framed(scene, 'Phase portrait', SIZE, layers)}${caption(scene)}</figure>`;
};

const overTime = (scene: Scene): Content =>
  framed(scene, `${scene.names[scene.axes[1].slot].name} over time`, SERIES_HEIGHT, [
    set(scene, scene.unsafe, 'unsafe'),
    scene.target && set(scene, scene.target, 'target'),
    runsIn(scene),
  ]);

export interface Pictures {
  readonly portrait: Content;
  /** The states against time, where the plane does not show all of it. */
  readonly series?: Content;
}

export const picturesOf = (entry: Claimed, certificate?: Certificate): Pictures => {
  const scene = sceneOf(entry, certificate);
  if (typeof scene === 'string')
    return { portrait: markup`<p class="aside">No portrait: ${scene}.</p>` };
  const series = seriesOf(scene).map(overTime);
  return {
    portrait: phasePlane(scene),
    series: series.length > 0 && markup`<div class="series">${series}</div>`,
  };
};
