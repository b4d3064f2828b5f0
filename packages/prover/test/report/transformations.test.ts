import { descendants, print, readModel } from '@odecert/certificate';
import { describe, expect, it } from 'vitest';
import { Fuel } from '../../src/fuel/fuel';
import { Ring } from '../../src/proof/ring';
import { printEntry } from '../../src/report/archive-entry';
import { generatingChain, polynomialize } from '../../src/report/polynomialization';
import { reduce } from '../../src/report/reduction';
import { Field } from '../../src/rules/field';
import { formula, program, settled } from '../derivation';

const reduced = (text) => reduce(formula(text), Fuel.UNLIMITED);

describe('reduce', () => {
  it('gives the differential radical with its rank and cofactors', () => {
    const { condition, details } = reduced("x=0 -> [{x'=y, y'=-k*x}] x=0");
    expect(print(condition)).toBe('x=0 -> x=0 & y=0');
    expect(details).toEqual([
      'rank 2:',
      '  e0 = x',
      '  e1 = y',
      '  L(e0) = e1',
      '  L(e1) = (-k)*e0',
    ]);
  });

  it('shows the constraint on a parameter', () => {
    const { heading, condition } = reduced("x>=0 -> [{x'=c-x}] x>=0");
    expect(heading).toBe('by SAI&, the claim is equivalent to');
    expect(print(condition)).toMatch(/^\\forall x \(x>=0 -> x>0 \| x=0 & (c-x|-x\+c)>=0\) & /);
  });

  it('does not call a stronger condition equivalent to the claim', () => {
    expect(reduced("x=1 -> [{x'=c-x}] x>=0").heading).toMatch(
      /^the precondition is not the postcondition/,
    );
    expect(reduced("x>=0 & c>0 -> [{x'=c-x}] (x>=0 & c>0)").heading).toMatch(/^by SAI&/);
  });

  it.each(['x>0', "x>0 -> [{x'=1/x}] x>0", 'x>0 -> [x:=2*x;] x>0'])(
    'says why not for %s',
    (text) => {
      expect(reduced(text).obstacle).toBeTypeOf('string');
    },
  );
});

describe('polynomialize', () => {
  it('finds the generating chain', () => {
    const system = program("{x'=exp(sin(x))+cos(c)}");
    expect(generatingChain(new Field(new Ring(), system), [system]).map((f) => print(f))).toEqual([
      'exp(sin(x))',
      'sin(x)',
      'cos(x)',
    ]);
  });

  it.each([
    [
      'flight',
      "w*x=v*sin(a) & w*y=-v*cos(a) -> [{x'=v*cos(a), y'=v*sin(a), a'=w}] w^2*(x^2+y^2)=v^2",
      5,
    ],
    ['tangent', "x=1/2 -> [{x'=tan(x) & -1<=x & x<=1}] x>=1/2", 4],
  ])(
    'gives a polynomial model of the %s example that is read and proved',
    async (name, text, dimension) => {
      const { claim, hints } = polynomialize(formula(text), new Map());
      const [entry] = readModel(printEntry(name, claim, hints), name);
      const modal = entry.claim.args[1];
      expect(modal.args[0].args).toHaveLength(1 + dimension);
      expect(
        [...descendants([modal])].filter(({ kind }) => kind === 'builtin').map((f) => print(f)),
      ).toEqual(name === 'tangent' ? ['1/2'] : []);
      expect((await settled(entry)).verdict).toBe('proved');
    },
  );

  it('refuses a function that has no chain', () => {
    expect(polynomialize(formula("[{x'=abs(x)}] x>0"), new Map()).obstacle).toMatch(/abs/);
  });
});
