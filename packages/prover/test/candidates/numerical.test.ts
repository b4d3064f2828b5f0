import { describe, expect, it } from 'vitest';
import { Fuel } from '../../src/fuel/fuel';
import { leaks } from '../../src/candidates/odes/induction';
import { levelLadder, simplestBetween } from '../../src/candidates/odes/levels';
import { inductiveFaces, neededFaces } from '../../src/candidates/odes/polyhedra';
import { subsystemOf } from '../../src/candidates/odes/subsystem';
import { keyOf } from '../../src/algebra/conjunction';
import { constraints, polynomial, ratesOf, analysisOf } from './system-text';

const fuel = Fuel.UNLIMITED;

describe('subsystems', () => {
  const problem = {
    rates: new Map(ratesOf('-u*x, y^2, x').entries()),
    initial: [constraints('x=1, y=2, z=0, u=3')],
    domain: constraints('u=3, y<=5'),
    unsafe: [constraints('x>2')],
  };
  const part = (scope) => subsystemOf(problem, problem.unsafe[0], scope);

  it('keeps what the unsafe region depends on, with fixed parameters substituted', () => {
    const { rates, initial, domain } = part('upstream');
    expect(rates.map((rate) => rate.key)).toEqual([polynomial('-3*x').key]);
    expect(initial.map(keyOf)).toEqual([keyOf(constraints('x=1'))]);
    expect(domain).toEqual([]);
  });

  it('widens to what depends on it, and leads back to the original indeterminates', () => {
    expect(part('linked').restore(polynomial('x+y')).key).toBe(polynomial('x+z').key);
    expect(part('whole').rates).toHaveLength(3);
  });
});

describe('simulation', () => {
  it('refutes a false candidate and spares a tight true one', () => {
    const { reach } = analysisOf('y, -x', 'x^2+y^2<=1');
    expect(constraints('x<=0.9, x^2+y^2<=1').map((c) => reach.refutes(c))).toEqual([true, false]);
  });

  it('sees that a claim is false, but only inside the domain', () => {
    expect(analysisOf('x', 'x=1').reach.enters(constraints('x>3'))).toBe(true);
    expect(analysisOf('x', 'x=1', '', 'x<=2').reach.enters(constraints('x>3'))).toBe(false);
  });

  it('starts only where the strict inequalities hold', () => {
    const { reach } = analysisOf('1, 0', 'y>0, y*(x-5)>0');
    expect(reach.orbits.length).toBeGreaterThan(0);
    expect(reach.enters(constraints('x<4'))).toBe(false);
  });

  it('does not drift off an unstable invariant curve, or past an equilibrium', () => {
    const { reach } = analysisOf('-x, 5*y-7*x^2', 'x=1, y=1');
    expect(reach.refutes(constraints('y=x^2')[0])).toBe(false);
    expect(analysisOf('x^2', 'x=-1').reach.enters(constraints('x>0'))).toBe(false);
  });
});

describe('levels', () => {
  it.each([
    [0.3, 0.35, '1/3'],
    [-2.6, -2.4, '-5/2'],
    [-1, 4, '0'],
  ])('the simplest number between %d and %d is %s', (low, high, text) => {
    expect(simplestBetween(low, high).toString()).toBe(text);
  });

  it('start at the exact bound over the initial set', () => {
    const { system, reach } = analysisOf('y, -x', '(x-2)^2+y^2<=1/4');
    const [tightest] = levelLadder(system, reach, polynomial('x^2+y^2'));
    expect(keyOf([tightest])).toBe(keyOf(constraints('x^2+y^2>=9/4')));
  });

  it('are accurate on a set of high degree far from the origin', () => {
    const { system, reach } = analysisOf('0*x, 1', 'x^2+(y-30)^16<=1');
    const [tightest] = levelLadder(system, reach, polynomial('y'));
    expect(keyOf([tightest])).toBe(keyOf(constraints('y>=29')));
  });

  it('do not exist for an unbounded function', () => {
    const { system, reach } = analysisOf('1', 'x<=0');
    expect(levelLadder(system, reach, polynomial('x'))).toEqual([]);
  });
});

describe('polyhedra', () => {
  it('keeps the faces that are invariant together and needed', () => {
    const { system, reach } = analysisOf('y-2*x, x-2*y', 'x=1, y=0', 'x>2');
    const ladders = ['x<=1', 'y<=0.1, y<=1', 'x>=0.5', 'x+y>=-1'].map(constraints);
    expect(leaks(system, reach, ladders[0][0])).toBe(true);
    const faces = inductiveFaces(system, reach, ladders, fuel);
    expect(keyOf(faces)).toBe(keyOf(constraints('x<=1, y<=1, x+y>=-1')));
    expect(keyOf(neededFaces(system, reach, faces, fuel))).toBe(keyOf(constraints('x<=1, y<=1')));
  });
});
