import { print } from '@odecert/certificate';
import { expect, it } from 'vitest';
import { initialStates } from '../../src/candidates/values/initial-states';
import { namesIn } from '../../src/candidates/values/valuations';
import { violatingState } from '../../src/candidates/values/violations';
import { Fuel } from '../../src/fuel/fuel';
import { formula, newArithmetic } from '../derivation';

it('finds the one violating corner of a box that has too many to try', () => {
  const box = [...'abcdefgh'].map((p) => `0<=${p} & ${p}<=1`).join(' & ');
  const claim = formula(`x=0 & t=0 & ${box} -> [{x'=a-b-c+d+e-f+g-h, t'=1 & t<=1}]x<=3.9`);
  const [[pre, rest], names, fuel] = [claim.args, namesIn(claim), Fuel.of(1_000)];
  const states = initialStates(newArithmetic().ring, pre, names, fuel);
  const start = violatingState(rest, names, states, { steps: 200, climbs: 0 }, fuel);
  expect(
    start
      .map((equation) => print(equation))
      .sort()
      .join(' '),
  ).toBe('a=1 b=0 c=0 d=1 e=1 f=0 g=1 h=0 t=0 x=0');
});
