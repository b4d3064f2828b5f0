import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { createProgress } from '../../src/command/progress';

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubEnv('TERM', 'xterm');
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

const written = (isTTY, milliseconds) => {
  let text = '';
  const progress = createProgress(3, { isTTY, write: (more) => (text += more) });
  progress.start('Done').finish();
  progress.start('Long\n').update({ closed: 7, total: 12 });
  vi.advanceTimersByTime(milliseconds);
  progress.close();
  return text;
};

it('draws the goals closed on a terminal, and erases the line at the end', () => {
  const text = written(true, 200);
  expect(text).toContain('[1/3] Long\\u{a} (7 of 12 goals closed, 0 s)');
  expect(text.endsWith('\r\x1b[K')).toBe(true);
});

it('writes a plain line elsewhere, and only for an entry that takes long', () => {
  expect(written(false, 2_000)).toBe('');
  expect(written(false, 10_000)).toBe('[1/3] Long\\u{a} (7 of 12 goals closed, 10 s)\n');
});
