/** Advice: the formulas and terms of an entry's proof scripts, variants and unused definitions. */
import { Reader, variable, type Entry, type Formula, type Term } from '@odecert/certificate';
import * as E from 'fp-ts/lib/Either.js';
import {
  annotationsOf,
  bodyOf,
  definitionsOf,
  parseFormula,
  readHints,
  type Claimed,
} from '../../hints';
import { isPlain } from '../../proof/formulas';
import { freeVariables } from '../../proof/variables';
import { joined, NO_ADVICE, type Advice } from './advice';
import { fromScripts } from './scripts';

export * from './advice';
export * from './readings';

export interface AdviceOptions {
  readonly ignoreHints?: boolean;
  readonly ignoreTactics?: boolean;
}

const fromDefinitions = (entry: Claimed): Partial<Advice> => {
  const bodies = definitionsOf(entry)
    .filter(({ used, sort }) => !used && (sort === 'Real' || sort === 'Bool'))
    .map((definition) => bodyOf(entry, definition))
    .flatMap((body) => (E.isRight(body) && freeVariables(body.right).size > 0 ? [body.right] : []));
  const formulas = bodies.filter((body) => !Reader.isTerm(body)) as Formula[];
  return {
    invariants: formulas.filter(isPlain),
    functions: bodies.filter((body) => Reader.isTerm(body)) as Term[],
  };
};

/** `@variant(P)`, whose counter is the variable that P has and the claim has not; or `@variant(v, P)`. */
const fromVariants = (entry: Claimed): Partial<Advice> => ({
  variants: annotationsOf(entry).flatMap(({ name, items, target }) => {
    const read = name === 'variant' ? parseFormula(entry, items.at(-1)?.text ?? '') : undefined;
    if (read === undefined || E.isLeft(read)) return [];
    const known = [...freeVariables(entry.claim), ...freeVariables(target)];
    const counter =
      items.length > 1
        ? variable(items[0].text)
        : [...freeVariables(read.right)].find((x) => !known.includes(x));
    return counter === undefined ? [] : [{ counter, formula: read.right }];
  }),
});

/** What an entry that serves as a lemma needs for its own proof: its advice, and its hints as more. */
const fromLemma = (lemma: Claimed): Advice => {
  const hinted = (kind: string): Formula[] =>
    [...readHints(lemma).hints].flatMap(([{ kind: found }, hints]) =>
      found === kind ? hints.map(({ formula }) => formula) : [],
    );
  return joined([
    { invariants: hinted('loop'), cuts: hinted('ode') },
    fromVariants(lemma),
    fromDefinitions(lemma),
  ]);
};

/** The entry's scripts, and those of the lemmas that they use, however indirectly. */
const withLemmas = (entry: Claimed, before: readonly Entry[]): Advice => {
  const own = fromScripts(entry, before);
  const [lemmas, parts] = [new Set(own.earlier), [own]];
  for (const lemma of lemmas) {
    const advice = fromScripts(lemma, before.slice(0, before.indexOf(lemma)));
    advice.earlier.forEach((earlier) => lemmas.add(earlier));
    parts.push({ ...advice, warnings: [] }, fromLemma(lemma));
  }
  return joined(parts);
};

/** `before` holds the entries of the file that precede this one. */
export const readAdvice = (
  entry: Claimed,
  before: readonly Entry[] = [],
  { ignoreHints, ignoreTactics }: AdviceOptions = {},
): Advice =>
  ignoreHints
    ? NO_ADVICE
    : joined([
        ignoreTactics ? {} : withLemmas(entry, before),
        fromVariants(entry),
        fromDefinitions(entry),
      ]);
