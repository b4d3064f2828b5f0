/** A status line on a terminal. Anywhere else it is silent, and the results' own lines do. */
import { printable } from '@odecert/certificate';

export interface Progress {
  /** Shows an entry as running until the function that is returned is called. */
  readonly start: (name: string) => () => void;
  /** Erases the line, which comes back by itself. Call it before printing. */
  readonly clear: () => void;
  readonly close: () => void;
}

const REDRAW_MILLISECONDS = 200;

export const createProgress = (total: number, stream: NodeJS.WriteStream): Progress => {
  const live = stream.isTTY && process.env.TERM !== 'dumb';
  const running = new Set<{ readonly name: string; readonly since: number }>();
  let done = 0;
  const clear = (): void => void (live && stream.write('\r\x1b[K'));
  const draw = (): void => {
    const names = [...running].map(
      ({ name, since }) => `${printable(name)} (${Math.floor((Date.now() - since) / 1_000)} s)`,
    );
    // With wrapping off, a line that is too long for the terminal stays one line.
    stream.write(`\r\x1b[K\x1b[?7l[${done}/${total}] ${names.join(', ')}\x1b[?7h`);
  };
  const timer = live ? setInterval(draw, REDRAW_MILLISECONDS) : undefined;
  return {
    start: (name) => {
      const item = { name, since: Date.now() };
      running.add(item);
      return () => {
        running.delete(item);
        done++;
      };
    },
    clear,
    close: () => {
      clearInterval(timer);
      clear();
    },
  };
};
