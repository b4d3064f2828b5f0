/** Nothing in a Problem block is dropped, hints and comments aside. */
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { print } from '../src';
import { formula, read } from './claims';

/** A lexer of the test's own, so that a fault in the reader's cannot hide itself. */
const tokensOf = (text) => text.match(/\\\w+|\d+(?:\.\d+)?|\w+|<->|->|[<>!:]=|\+\+|\S/g);

/** The tokens that carry meaning, in a fixed order. `x^(1/2)` is how a root is printed. */
const contentOf = (text) =>
  tokensOf(text.replace(/&\s*true\s*}/g, '}'))
    .filter((token) => !'(){};'.includes(token))
    .sort();

const TOKENS =
  String.raw`x y z k pi 7 0.5 . .5 , : ; ' " @ # $ % ~ ? ! ( ) [ ] { } < > <= = != := + - * / ^ ++
  & | -> <-> \forall \exists true false if else End. Problem // */ ∩ ^@ ____ • ² \ Real`.split(
    /\s+/,
  );

const claims = fc
  .sample(formula, { seed: 2, numRuns: 250 })
  .filter((p) => print(p).length < 70)
  .slice(0, 50);

/** A constant exponent is evaluated, so that its tokens are not kept one by one. */
const plain = claims.filter((p) => !print(p).includes('^'));

const edits = (p, count) => {
  const tokens = tokensOf(print(p));
  const edit = fc.tuple(fc.nat(tokens.length), fc.nat(1), fc.constantFrom(...TOKENS));
  return fc
    .sample(edit, { seed: tokens.join('').length, numRuns: count })
    .map(([at, removed, token]) => tokens.toSpliced(at, removed, token).join(' '));
};

it('gives another claim or none when one token is changed or removed', () => {
  const unnoticed = claims.flatMap((p) => {
    const tokens = tokensOf(print(p));
    expect(read(tokens.join(' '))).toBe(p);
    return tokens.flatMap((token, at) =>
      ['', ...fc.sample(fc.constantFrom(...TOKENS), { seed: at, numRuns: 4 })]
        .filter((other) => other !== token)
        .map((other) => tokens.with(at, other).join(' '))
        .filter((text) => read(text) === p),
    );
  });
  expect(unnoticed).toEqual([]);
});

it('has every token in the claim, whatever is put into the text', () => {
  // A full stop may follow the keyword Problem.
  const texts = plain.flatMap((p) => edits(p, 100)).filter((text) => !/\^|^\. /.test(text));
  const readable = texts.filter((text) => read(text) !== undefined);
  expect(readable.length).toBeGreaterThan(50);
  const losing = readable.filter(
    (text) => `${contentOf(text)}` !== `${contentOf(print(read(text)))}`,
  );
  expect(losing).toEqual([]);
});

it('ends a hint at its own bracket, whatever is put into it', () => {
  const hint = tokensOf('(x>0) & [y:=1;](y>0)');
  const claim = read("[{x'=1}]x>1 & [{x'=1}]x>0");
  for (let at = 0; at <= hint.length; at++)
    for (const token of TOKENS) {
      const edited = hint.toSpliced(at, 0, token).join(' ');
      for (const extra of ['', ')']) {
        const text = `[{x'=1}@invariant(${edited})]x>1 & [{x'=1}@invariant(x>0${extra})]x>0`;
        expect([text, read(text) ?? claim]).toEqual([text, claim]);
      }
    }
});
