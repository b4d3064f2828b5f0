/** The formulas of `@invariant`. They are advice: one that cannot be read costs a warning. */
import type { Hint, Hints } from '../model';
import type { Node, Program } from '../syntax';
import { readSpan, type Context, type PendingHint, type Spend } from './context';
import { accept, closed, expect } from './cursor';
import { formula, term } from './expressions';
import { attempt } from './fault';
import { boundVariable } from './names';
import { startsEquation } from './programs';
import { after } from './tokens';

/** `F`, `v'=a -> F` or `(v'=a -> F)` */
const hint = (context: Context): Hint => {
  const { cursor } = context;
  if (startsEquation(after(cursor.token)) && accept(cursor, '('))
    return closed(cursor, hint(context), ')');
  if (!startsEquation(cursor.token)) return { formula: formula(context) };
  const variable = boundVariable(context);
  expect(cursor, "'");
  expect(cursor, '=');
  const rate = closed(cursor, term(context), '->');
  return { guard: { variable, rate }, formula: formula(context) };
};

/** `admit` is given each node of a hint before it is kept, and may fail. */
export const readHints = (
  pending: PendingHint[],
  spend: Spend,
  admit: (n: Node) => void,
): Hints => {
  const [hints, seen] = [new Map<Program, Hint[]>(), new Set<string>()];
  for (const { target, span, context } of pending) {
    const read = (): void => {
      const found = readSpan({ ...context, spend, inHint: true, pending: [] }, span, hint);
      const nodes = [target, found.formula, ...Object.values(found.guard ?? {})];
      nodes.forEach(admit);
      const key = nodes.map(({ id }) => id).join();
      if (!hints.has(target)) hints.set(target, []);
      if (!seen.has(key)) hints.get(target)?.push(found);
      seen.add(key);
    };
    attempt(span.from, read, ({ problem }) => {
      const message = `hint ignored: ${problem.message}`;
      context.warnings.set(`${span.from.start}`, { ...problem, message });
    });
  }
  return hints;
};
