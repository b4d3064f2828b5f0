/** The formulas of `@invariant`. They are advice: one that cannot be read costs a warning. */
import { Reader } from '@odecert/certificate';
import type { Diagnostic, Formula, Program, Term, Variable } from '@odecert/certificate';
import * as E from 'fp-ts/lib/Either.js';
import { annotationsOf } from './annotations';
import { afresh, parseSpan, type Claimed } from './scope';

/** One formula of an `@invariant`. In it, `old(x)` is the symbol `old` applied to x. */
export interface Hint {
  readonly formula: Formula;
  /** `(v'=a -> F)`: the hint is for the runs in which v's right-hand side is a. */
  readonly guard?: { readonly variable: Variable; readonly rate: Term };
}

/** The hints of each loop and ODE in the claim, in the order written. */
export type Hints = ReadonlyMap<Program, readonly Hint[]>;

export interface HintsRead {
  readonly hints: Hints;
  /** The line of each hint's formula. */
  readonly lines: ReadonlyMap<Formula, number>;
  /** What was ignored, and names that only hints use and nothing declares. */
  readonly warnings: readonly Diagnostic[];
}

/** `F`, `v'=a -> F` or `(v'=a -> F)` */
const hint = (context: Reader.Context): Hint => {
  const { cursor } = context;
  const at = cursor.token;
  const formula = (): Formula => Reader.admitted(context, at, Reader.formula(context));
  if (Reader.startsEquation(Reader.after(at)) && Reader.accept(cursor, '('))
    return Reader.closed(cursor, hint(context), ')');
  if (!Reader.startsEquation(at)) return { formula: formula() };
  const variable = Reader.boundVariable(context);
  Reader.expect(cursor, "'");
  Reader.expect(cursor, '=');
  const rate = Reader.closed(cursor, Reader.admitted(context, at, Reader.term(context)), '->');
  return { guard: { variable, rate }, formula: formula() };
};

const isSame = (a: Hint, b: Hint): boolean =>
  a.formula === b.formula &&
  a.guard?.variable === b.guard?.variable &&
  a.guard?.rate === b.guard?.rate;

export const readHints = (entry: Claimed): HintsRead => {
  const [hints, lines] = [new Map<Program, Hint[]>(), new Map<Formula, number>()];
  const { spend, warnings } = afresh(entry.source.context);
  for (const { name, at, target, items, scope } of annotationsOf(entry)) {
    if (name === 'variant' && (target.kind === 'loop' || target.kind === 'ode')) continue;
    if (name !== 'invariant' || (target.kind !== 'loop' && target.kind !== 'ode')) {
      warnings.set(`${at.start}`, Reader.diagnostic(at, 'ignored: not a loop or ODE invariant'));
      continue;
    }
    for (const { span } of items) {
      const read = parseSpan({ ...afresh(scope), spend, warnings }, span, hint);
      const earlier = hints.get(target) ?? [];
      if (E.isLeft(read)) {
        const message = `hint ignored: ${read.left.message}`;
        warnings.set(`${span.from.start}`, { ...read.left, message });
      } else if (!earlier.some((other) => isSame(other, read.right))) {
        hints.set(target, [...earlier, read.right]);
        lines.set(read.right.formula, lines.get(read.right.formula) ?? span.from.line);
      }
    }
  }
  const ofClaim = entry.source.context.warnings;
  return {
    hints,
    lines,
    warnings: [...warnings].flatMap(([key, w]) => (ofClaim.has(key) ? [] : w)),
  };
};
