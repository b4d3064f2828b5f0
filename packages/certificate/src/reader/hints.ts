/** The formulas of `@invariant`. They are advice: one that cannot be read costs a warning. */
import type { Hint, Hints } from '../model';
import type { Program } from '../syntax';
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

/** `admit` is given each hint before it is kept, and may fail. */
export const readHints = (
  pending: readonly PendingHint[],
  spend: Spend,
  admit: (hint: Hint) => void,
): Hints => {
  const hints = new Map<Program, Hint[]>();
  const seen = new Set<string>();
  for (const { target, span, context } of pending) {
    const read = (): void => {
      const found = readSpan({ ...context, spend, inHint: true, pending: [] }, span, hint);
      const key = [target, found.formula, found.guard?.variable, found.guard?.rate]
        .map((node) => node?.id)
        .join();
      if (seen.has(key)) return;
      admit(found);
      seen.add(key);
      if (!hints.get(target)?.push(found)) hints.set(target, [found]);
    };
    attempt(span.from, read, ({ problem }) => {
      context.warnings.set(`${span.from.start}`, {
        ...problem,
        message: `hint ignored: ${problem.message}`,
      });
    });
  }
  return hints;
};
