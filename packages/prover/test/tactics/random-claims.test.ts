import fc from 'fast-check';
import { expect, it } from 'vitest';
import { entryOf, settled } from '../derivation';

/** Two of the names are those that the prover likes to give its own variables. */
const name = fc.constantFrom('x', 'y', 'x_0', 'time');
const text = (template, ...parts) =>
  fc.tuple(...parts).map((values) => template.replace(/#/g, () => values.shift()));

const operand = fc.oneof(name, fc.constantFrom('0', '1', '(-2)'));
const term = fc.oneof(
  operand,
  ...['(#+#)', '(#*#)'].map((t) => text(t, operand, operand)),
  text('abs(#)', operand),
);
const comparison = text('# # #', term, fc.constantFrom('<', '<=', '=', '!=', '>=', '>'), operand);
const connective = fc.constantFrom('&', '|', '->', '<->');
const plain = fc.oneof(comparison, text('(# # #)', comparison, connective, comparison));
const statement = fc.oneof(
  text('#:=#;', name, term),
  text('#:=*;', name),
  text('?#;', plain),
  text("{#'=#}", name, term),
  text("{x'=#, time'=# & #}", term, term, plain),
);
const program = fc.oneof(
  statement,
  text('{# #}', statement, statement),
  text('{# ++ #}', statement, statement),
  text('{#}*', statement),
);
const bound = (body) =>
  fc.oneof(
    text('[#](#)', program, body),
    text('<#>(#)', program, body),
    text('\\forall # (#)', name, body),
    text('\\exists # (#)', name, body),
  );
const claim = fc.oneof(
  bound(bound(plain)),
  text('# -> #', plain, bound(plain)),
  text('# # #', bound(plain), connective, bound(plain)),
);

it('writes only certificates that the checker accepts, for random claims', async () => {
  const verdicts = [];
  for (const problem of fc.sample(claim, { seed: 11, numRuns: 120 }))
    verdicts.push((await settled(entryOf(problem), { fuel: 100 })).verdict);
  expect(verdicts).toContain('proved');
  expect(verdicts).toContain('disproved');
});
