/** The scheduler's events, as lines for `--trace`. */
import { print } from '@odecert/certificate';
import type { Event } from '../search/scheduler';
import type { Goal } from '../tactics/goal';

const SHOWN_CHARACTERS = 160;

const stated = ({ formula, context, aim }: Goal): string =>
  `${aim === undefined ? `${context.length} hypotheses` : `a ${aim} for`} |- ${print(formula, SHOWN_CHARACTERS)}`;

/** Writes a line for each event, and one for each goal when it first occurs. */
export const tracer = (write: (line: string) => void): ((event: Event<Goal>) => void) => {
  const shown = new Set<number>();
  return ({ method, goal, number, children, wave, fuel, outcome }) => {
    if (outcome === 'built') return;
    if (!shown.has(number)) write(`goal ${number}: ${stated(goal)}`);
    shown.add(number);
    const result = outcome === 'refined' ? `refined to ${children.join(', ')}` : outcome;
    write(`  wave ${wave}, goal ${number}, ${method}: ${result} (fuel ${fuel.toFixed(1)})`);
  };
};
