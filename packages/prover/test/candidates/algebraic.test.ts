import { describe, expect, it } from 'vitest';
import { Fuel } from '../../src/fuel/fuel';
import { balances } from '../../src/candidates/odes/balances';
import {
  darbouxAmong,
  darbouxPolynomials,
  rationalIntegrals,
} from '../../src/candidates/odes/darboux-polynomials';
import { eigenforms } from '../../src/candidates/odes/eigenforms';
import { energies } from '../../src/candidates/odes/energy';
import { derivedFactors } from '../../src/candidates/odes/factors';
import { firstIntegrals } from '../../src/candidates/odes/first-integrals';
import { continuations, increments, vanishingMembers } from '../../src/candidates/odes/levels';
import { lyapunovFunctions } from '../../src/candidates/odes/lyapunov';
import { key, keys, polynomial, ratesOf, systemOf } from './system-text';

const fuel = Fuel.UNLIMITED;

describe('first integrals', () => {
  it('finds a Hamiltonian, and none of its powers or multiples by a parameter', () => {
    const found = firstIntegrals(systemOf('y, -z*x, 0'), 200, fuel);
    expect(keys(found)).toEqual([key('z*x^2+y^2')]);
  });

  it('keeps an independent integral whose leading monomial an earlier one divides', () => {
    const found = firstIntegrals(systemOf('-2*y, 1, 2*y-1'), 10, fuel);
    expect(found.map((p) => p.degree)).toEqual([1, 2]);
    const shared = firstIntegrals(systemOf('1, -1, -2*x'), 10, fuel);
    expect(shared.map((p) => p.degree)).toEqual([1, 2]);
  });

  it('works modulo the equations of the domain', () => {
    expect(firstIntegrals(systemOf('y, -x+x*(z^2-2), 0'), 10, fuel)).toEqual([]);
    const found = firstIntegrals(systemOf('y, -x+x*(z^2-2), 0', '', '', 'z^2=2'), 10, fuel);
    expect(keys(found)).toEqual([key('x^2+y^2')]);
  });

  it('gives them their symbolic initial values', () => {
    const system = systemOf('y, -x, 0', 'x=z, y=2');
    expect(keys(increments(system, [polynomial('x^2+y^2')], fuel))).toEqual([key('x^2+y^2-z^2-4')]);
  });

  it('continues an inequality of the precondition along them', () => {
    const system = systemOf('y, -x, 0', 'y=z, x^2>1');
    const found = continuations(system, ratesOf('1, z, z^2, x^2+y^2'), fuel);
    expect(keys(found)).toEqual([key('x^2+y^2-z^2-1')]);
  });

  it('finds the energy of a damped oscillator', () => {
    expect(keys(energies(systemOf('y, -x^3-z*y, 0'), 100, fuel))).toEqual([key('x^4+2*y^2')]);
  });
});

describe('Darboux polynomials', () => {
  it('finds an invariant parabola that is no factor of the field', () => {
    const rates = ratesOf('1+x*y, 2*x+2*x^2*y+(y-x^2-3)*(x+5)');
    const found = darbouxPolynomials(rates, [], 40, fuel);
    const parabola = found.find((d) => keys([d.polynomial])[0] === key('y-x^2-3'));
    expect(parabola.cofactor.equals(polynomial('x+5'))).toBe(true);
  });

  it('combines them into a rational first integral, whose level a point fixes', () => {
    const system = systemOf('2*x, 3*y', 'x=1, y=2');
    const [pencil] = rationalIntegrals(darbouxAmong(system.rates, ratesOf('x, y')));
    expect(keys(pencil.basis)).toEqual([key('y^2'), key('x^3')]);
    expect(keys(vanishingMembers(system, pencil.basis, fuel))).toEqual([key('y^2-4*x^3')]);
  });
});

describe('eigenforms', () => {
  it.each([
    ['real eigenvalues', 'y, 2*x+y', 'x+y'],
    ['an affine system', '3-x', 'x-3'],
    ['a spiral', 'y, -2*x-2*y', 'y^2+2*x*y+2*x^2'],
    ['a Jordan chain', 'x+y, y+z, z', 'y^2-2*x*z'],
    ['the linear part of a nonlinear system', 'y, x, x*z^2', 'x-y'],
  ])('handles %s', (_, rates, form) => {
    expect(keys(eigenforms(ratesOf(rates), fuel))).toContain(key(form));
  });
});

it('offers the factors of right-hand sides and of Lie derivatives', () => {
  const found = keys(derivedFactors(systemOf('x^2-4, x*y+4', '', 'x+y>0'), fuel));
  expect(found).toEqual(expect.arrayContaining([key('x-2'), key('x+2'), key('x*y+4'), key('x+y')]));
});

it('offers the forms in which the fastest terms cancel', () => {
  expect(keys(balances(ratesOf('1-2*x*y, x*y-y'), fuel))).toEqual([key('x+2*y')]);
});

it("solves Lyapunov's equation at an equilibrium", () => {
  const found = lyapunovFunctions(systemOf('1-x, -2*y+y*(x-1)'), [], fuel);
  expect(keys(found)).toContain(key('2*(x-1)^2+y^2'));
});
