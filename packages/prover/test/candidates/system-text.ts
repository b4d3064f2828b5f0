/** Subsystems from text, in the indeterminates x, y, z and then u, v. */
import { Fuel } from '../../src/fuel/fuel';
import { associate } from '../../src/algebra/factor';
import { Analysis } from '../../src/candidates/odes/analysis';
import { constraintsOf, polynomialOf } from '../constraint-text';

const NAMES = ['x', 'y', 'z', 'u', 'v'];

export const polynomial = (text) => polynomialOf(text, [...NAMES]);
export const constraints = (text) => (text === '' ? [] : constraintsOf(text, [...NAMES]));
export const ratesOf = (text) => text.split(',').map(polynomial);

export const systemOf = (rates, initial = '', unsafe = '', domain = '') => ({
  rates: ratesOf(rates),
  initial: [constraints(initial)],
  domain: constraints(domain),
  unsafe: constraints(unsafe),
  restore: (p) => p,
});

export const analysisOf = (...texts) => Analysis.of(systemOf(...texts), Fuel.UNLIMITED);

/** Keys that polynomials share with their multiples. */
export const keys = (polynomials) => polynomials.map((p) => associate(p).key);
export const key = (text) => associate(polynomial(text)).key;
