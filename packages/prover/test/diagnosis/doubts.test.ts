import { expect, it } from 'vitest';
import { doubtsAbout } from '../../src/diagnosis/doubts';
import { entryOf } from '../derivation';

it.each([
  ["x^2<0 -> [{x'=1}] x<0", /^the claim is vacuous: its precondition cannot hold$/],
  ["x>1 -> [{x'=1 & x<0}] x=7", /vacuous: its precondition and the ODE's domain cannot hold/],
  ['x>=0 -> [{x:=x+1; ++\n?x<0; x:=0;}*]x>=0', /^the branch \?x<0; x:=0; on line 2 can never run$/],
  ['b>0 -> [if (b<0) {x:=1;} else {x:=2;}]x=2', /^the branch .*x:=1; on line 1 can never run$/],
  ['x>=0 -> [{?x<0; x:=x-1;}*]x>=0', /^the loop body .* can never run$/],
  ['b>=0 & x=1 -> [y:=x/b;]x>=0', /^the divisor b on line 1 can be 0, as from b=0, x=1$/],
  ['x=3 -> [{x:=x-1; y:=1/x;}*]x<=3', /^the divisor x on line 1 can be 0, as from x=3$/],
  ["k>=0 & x=1 -> [{x'=1, y'=1/k}]x>=1", /^the divisor k on line 1 can be 0/],
  ['x=0 -> [y:=sqrt(x-1);]x=0', /^the root's argument x-1 on line 1 can be negative/],
])('has one doubt about %s', (claim, doubt) => {
  expect(doubtsAbout(entryOf(claim))).toEqual([expect.stringMatching(doubt)]);
});

it.each([
  "x>1 -> [{x'=1 & x>0}] x>1",
  'x=0 -> [{x:=x+1; ++ ?x>2; x:=0;}*]x>=0',
  'b>0 -> [if (b>0) {x:=1;}]x=1',
  'x<=v^2/(2*b) & b>0 -> 2*b*x<=v^2',
  '[if (x>0) {y:=1/x+sqrt(x);}]true',
  'x=0 | x*(1/x)=1',
  "s=1 -> [{s'=-s/(1+s)}]s>0",
  'x>1 & x<0 -> false',
])('has no doubt about %s', (claim) => {
  expect(doubtsAbout(entryOf(claim))).toEqual([]);
});
