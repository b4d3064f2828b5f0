import { expect, it } from 'vitest';
import * as S from '../src';
import { builtin, chainFault, numeral, ONE, power, product, sum, ZERO } from '../src';

const [t, h, k, x] = [...'thkx'].map(S.variable);
const chainWith = (rate) => S.chain(t, ZERO, [S.member(h, ONE, rate), S.member(k, ZERO, h)]);
const earlier = (name, argument) => S.implicit(name, chainWith(k), argument);

it.each(
  [
    sum([S.negate(h), k, ONE]),
    product([power(t, 3), h]),
    power(h, 1),
    product([h, builtin('inv', numeral(2))]),
    product([builtin('exp', builtin('arctan', power(t, 2))), k]),
    product([earlier('h', builtin('sin', t)), h]),
  ].map((rate) => [S.print(rate), rate]),
)("admits h'=%s", (_, rate) => expect(chainFault(chainWith(rate))).toBeUndefined());

it.each(
  [
    sum([ONE, power(h, 2)]),
    product([h, k]),
    S.negate(product([sum([h, ONE]), t, h])),
    power(x, 0),
    builtin('exp', h),
    builtin('sin', x),
    builtin('inv', t),
    builtin('inv', ZERO),
    builtin('abs', t),
    builtin('sqrt', t),
    builtin('max', t, ONE),
    builtin('pi'),
    S.symbol('c'),
    x,
    earlier('h', h),
    earlier('other', t),
  ].map((rate) => [S.print(rate), rate]),
)("refuses h'=%s", (_, rate) => expect(chainFault(chainWith(rate))).toMatch(/affine/));

it.each([
  ['two functions with one name', [S.member(h, ZERO, ONE), S.member(h, ONE, ONE)]],
  ['a function named like the argument', [S.member(t, ONE, ZERO)]],
])('refuses %s', (_, members) => expect(chainFault(S.chain(t, ZERO, members))).toMatch(/distinct/));
