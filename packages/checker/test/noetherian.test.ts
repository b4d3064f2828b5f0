import { DEFAULT_LIMITS } from '@odecert/certificate';
import { expect, it } from 'vitest';
import { stepMeters } from '../src/meter';
import { noetherian } from '../src/noetherian';
import { term } from './notation';

const CHAINS = `implicit Real u(Real s) = {u:=1; {u'=s*u}};
  implicit Real v(Real s), w(Real s) = {v:=0; w:=1; {v'=u(2*s)*w+sin(s), w'=v}};`;

it.each([
  ['u(x)', 'x*u(x)'],
  ['u(s+1)', '(s+1)*u(s+1)'],
  ['v(x^2)', 'u(2*x^2)*w(x^2)+sin(x^2)'],
])("the derivative of a chain's %s is %s", (h, derivative) =>
  expect(noetherian(term(h, CHAINS), stepMeters(DEFAULT_LIMITS)()).derivative).toBe(
    term(derivative, CHAINS),
  ),
);
