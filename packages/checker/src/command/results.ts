/** The lines that both commands print, and their exit status. */
import { printable, printableLines, type Entry } from '@odecert/certificate';
import type { Finding } from '../audit';
import { tellCounterexample } from '../counterexample';

export type Result = Omit<Finding, 'verdict' | 'claim' | 'accepted'> &
  Readonly<{ model: string | null; verdict: string; seconds: number }>;

export const exitStatus = (verdicts: readonly string[]): number => {
  if (verdicts.length === 0 || verdicts.includes('error')) return 2;
  if (verdicts.some((verdict) => !['proved', 'disproved'].includes(verdict))) return 1;
  return verdicts.includes('disproved') ? 3 : 0;
};

/** Only a verdict starts at the margin, so no text from a file can pass for one. */
export const indented = (text: string): string =>
  `    ${printableLines(text).replaceAll('\n', '\n    ')}\n`;

const coloured = (verdict: string): string => {
  const colour = verdict === 'proved' ? 32 : verdict === 'unknown' ? 33 : 31;
  const wanted = process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  return wanted ? `\x1b[${colour}m${verdict.padEnd(11)}\x1b[0m` : verdict.padEnd(11);
};

/** Why the verdict is not `proved`. */
export const details = ({ reason, counterexample }: Result): string =>
  counterexample ? tellCounterexample(counterexample) : (reason ?? '');

export const plainResult = (result: Result): string => {
  const place = result.certificate ?? result.model;
  const subject = result.entry === null ? `${place}` : `${result.entry}  (${place})`;
  const body = details(result);
  return `${coloured(result.verdict)} ${printable(subject)}\n${body && indented(body)}`;
};

/** For standard error. Beside JSON no verdict stands above them, so they name the entry. */
export const warningLines = ({ entry, warnings }: Result, json?: boolean): string =>
  warnings.map((text) => indented(`warning: ${json ? `${entry}: ` : ''}${text}`)).join('');

export const summary = (verdicts: readonly string[]): string => {
  const counted = (one: string): string => `${verdicts.filter((v) => v === one).length} ${one}`;
  return [...new Set(verdicts)].sort().map(counted).join(', ');
};

const pairsOf = (name: string): string[] =>
  name.split('').map((_, i) => ` ${name}`.slice(i, i + 2).toLowerCase());

/** Fails on a wanted name that no entry has, and lists the nearest by Dice's coefficient. */
export const requireNames = (wanted: readonly string[], all: readonly Entry[]): void => {
  const names = all.map(({ name }) => name);
  const unknown = wanted.find((name) => !names.includes(name));
  if (unknown === undefined) return;
  const pairs = new Set(pairsOf(unknown));
  const likeness = (name: string): number =>
    pairsOf(name).filter((pair) => pairs.has(pair)).length / (name.length + unknown.length);
  const near = [...new Set(names)].sort((a, b) => likeness(b) - likeness(a)).slice(0, 5);
  const lines = [`no entry is named "${unknown}"; the nearest names are`, ...near];
  throw new Error(lines.map(printable).join('\n'));
};

/** The message of a failure that ends a command, or its work on one model. */
export const complaint = (command: string, message: string): string =>
  `${command}: ${indented(message).trimStart()}`;
