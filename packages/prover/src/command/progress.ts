/** A status line on a terminal. Anywhere else, a line now and then for an entry that takes long. */
import { printable } from '@odecert/certificate';
import { stopwatch } from '../search/clock';
import type { Progress as Goals } from '../settle';

export interface Running {
  readonly update: (goals: Goals) => void;
  readonly finish: () => void;
}

export interface Progress {
  readonly start: (name: string) => Running;
  /** Erases the line, which comes back by itself. Call it before printing. */
  readonly clear: () => void;
  readonly close: () => void;
}

interface Item {
  readonly name: string;
  readonly seconds: () => number;
  goals?: Goals;
}

const [REDRAW_SECONDS, LOG_SECONDS] = [0.2, 10];

export const goalsText = ({ closed, total }: Goals): string => `${closed} of ${total} goals closed`;

const itemText = ({ name, seconds, goals }: Item): string =>
  `${printable(name)} (${goals ? `${goalsText(goals)}, ` : ''}${Math.floor(seconds())} s)`;

export const createProgress = (total: number, stream: NodeJS.WriteStream): Progress => {
  const live = stream.isTTY && process.env.TERM !== 'dumb';
  const running = new Set<Item>();
  let done = 0;
  const clear = (): void => void (live && stream.write('\r\x1b[K'));
  const status = (items: readonly Item[]): string =>
    `[${done}/${total}] ${items.map(itemText).join(', ')}`;
  // With wrapping off, a line that is too long for the terminal stays one line.
  const draw = (): void => void stream.write(`\r\x1b[K\x1b[?7l${status([...running])}\x1b[?7h`);
  const log = (): void => {
    const long = [...running].filter(({ seconds }) => seconds() > LOG_SECONDS / 2);
    if (long.length > 0) stream.write(`${status(long)}\n`);
  };
  const timer = setInterval(live ? draw : log, 1_000 * (live ? REDRAW_SECONDS : LOG_SECONDS));
  return {
    start: (name) => {
      const item: Item = { name, seconds: stopwatch() };
      running.add(item);
      return {
        update: (goals) => void (item.goals = goals),
        finish: () => {
          running.delete(item);
          done++;
        },
      };
    },
    clear,
    close: () => {
      clearInterval(timer);
      clear();
    },
  };
};
