/** Each state against time, as a scene of its own. */
import { descendants, FALSE, type Formula, type Node } from '@odecert/certificate';
import { TIME } from '../../numerics/runs/problem';
import { extent, timeAxis, type Scene } from './scene';

const MOST_SERIES = 12;

/** Nothing where the plane shows all the states and there is no tube. A clock is no state, and may stand for the time. */
export const seriesOf = (scene: Scene): Scene[] => {
  const { names, evolving, reference, axes } = scene;
  const tube = scene.isLoop ? [] : scene.tube;
  const states = [...scene.runs, scene.counterexample ?? [], ...tube].flat(2);
  const time = names.indexOf(TIME);
  const isClock = (x: Node): boolean => {
    const slot = names.indexOf(x);
    return states.every((at) => Math.abs(at[slot] - at[time] - reference[slot]) < 1e-6);
  };
  if (states.length === 0 || evolving.length + tube.length <= 2) return [];
  const clock = evolving.find(isClock);
  const across = timeAxis(clock ? names.indexOf(clock) : time, states);
  return evolving
    .filter((x) => !isClock(x))
    .slice(0, MOST_SERIES)
    .map((x): Scene => {
      const slot = names.indexOf(x);
      const isAbout = (p: Formula): boolean =>
        descendants([p]).has(x) &&
        evolving.every((y) => y === x || y === clock || !descendants([p]).has(y));
      const [unsafe, target] = [scene.unsafe, scene.target ?? FALSE].map((p) =>
        isAbout(p) ? p : FALSE,
      );
      const [low, high] = extent(states, slot);
      const margin = 0.1 * (high - low || 1);
      // The plane's window reaches the unsafe set.
      const window = unsafe === FALSE ? undefined : axes.find((axis) => axis.slot === slot);
      const up = {
        slot,
        low: Math.min(low - margin, window?.low ?? Infinity),
        high: Math.max(high + margin, window?.high ?? -Infinity),
      };
      return { ...scene, axes: [across, up], unsafe, target, tube };
    });
};
