/** Work that a limit of fuel or time may end. */
import { fuelUsed, metered, Stopped, type Bounds } from '../fuel/meter';

export interface Run<A> {
  /** Nothing if it was stopped. */
  readonly result?: A;
  readonly stopped?: Stopped['cause'];
  readonly used: number;
}

export const untilStopped = <A>(bounds: Bounds, work: () => A): Run<A> =>
  metered(bounds, () => {
    try {
      return { result: work(), used: fuelUsed() };
    } catch (error) {
      if (error instanceof Stopped) return { stopped: error.cause, used: fuelUsed() };
      throw error;
    }
  });
