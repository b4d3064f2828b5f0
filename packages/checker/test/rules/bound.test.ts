import { numeral } from '@odecert/certificate';
import { table } from './table';

const within = (e) => `1-(${e})^2>=0`;

/** A share and the terms, the opaque terms, and the equations. */
const bounding = (terms, opaque = [], formulas = []) => ({ terms, opaque, formulas });

const accepted = (terms, opaque = [], formulas = []) => {
  const all = (parts) => (parts.length === 0 ? 'true' : parts.join(' & '));
  return [
    bounding(terms, opaque, formulas),
    `${all([...opaque.map(within), ...formulas])} -> ${all(terms.slice(1).map(within))}`,
  ];
};
const loose = (...data) => ['bound', bounding(...data)];

/** The masses are 1 and 2, and the products of terms are 3/4 and 1/4, twice each. */
const PRODUCT = '(0.75*x+0.25*y)*(x+y)';
/** At the share 1/8, the four products of 1/4 go to the radius, and the rest cancels. */
const CANCELS = `${PRODUCT}-${PRODUCT}`;

table('BOUND', {
  open: ['terms', 'formulas', 'opaque'],
  accepted: [
    accepted(['0', '0.5*x-0.5*y*x', 'y', '-1'], ['x', 'y']),
    accepted(['0']),
    accepted(['0', '(x+y)*(x-y)+y*y'], ['x', 'y', 'z', 'x']),
    accepted(['0', '0*x', 'x-x+1'], ['x']),
    // Any term may be opaque, and is then not looked into.
    accepted(['0', 'sin(z)*x^2*(1/y)'], ['sin(z)', 'x^2', '1/y']),
    accepted(['0', '(x+y)*5'], ['x+y', '5']),
    // Equations.
    accepted(['0', 'z-4*x'], ['x'], ['y=2*x', 'z=y+y+1']),
    accepted(['0', 'f(z)+(x+y)'], [], ['f(z)=3', 'x+y=-2']),
    accepted(['0', 'x+x'], ['x'], ['x=0.5']),
    accepted(['0', 'x'], [], ['x=2', 'x=1']),
    accepted(['0', 'x', 'y'], [], ['x=1', 'y=x', 'x=2']),
    accepted(['0', 'x'], ['x'], ['x=x+1']),
    // Rounding.
    accepted(['0.1249', `100*(${CANCELS})`], ['x', 'y']),
    accepted(['0.125', CANCELS], ['x', 'y']),
    accepted(['0.125', `0.5*(${PRODUCT})`, `0.5*((x+y)*(0.75*x+0.25*y))`], ['x', 'y']),
    accepted([numeral(-1, 9n), `100*(${CANCELS})`], ['x', 'y']),
    accepted(['0.125', 'z-z'], ['x', 'y'], ['z=(x+y)*(0.25*y+0.75*x)']),
    accepted(['1', '-x+x+1', '0.5*x*2'], ['x']),
  ],
  refused: [
    ['instance', bounding([])],
    ...['x', '1/2', '-1'].map((share) => ['instance', bounding([share, '0'], ['x'])]),
    ...['x<=0', 'x!=0', '!x=0', 'x=0 & y=0', 'p(x)'].map((p) => [
      'hypothesis',
      bounding(['0', 'x'], [], ['y=0', p]),
    ]),
    ...['1.001', '-1.001', 'x+y', 'x-y', '0.5*x*y-0.501', 'x*x-y*y'].map((e) =>
      loose(['0', '0', e], ['x', 'y']),
    ),
    // Each atom that is met needs a bound, even where it does no harm.
    ...['y', 'k', 'pi', 'sin(x)', 'x^2', 'x/2', '0*y', 'y-y'].map((e) => loose(['0', e], ['x'])),
    loose(['0', 'x'], ['x+0']),
    loose(['0', '0'], [], ['x=y']),
    // An equation serves from left to right, and only after it has been read.
    loose(['0', 'x'], [], ['0=x']),
    loose(['0', 'x'], [], ['x=y', 'y=0']),
    loose(['0', 'x'], [], ['x=0.5*x']),
    loose(['0', 'x'], ['x'], ['x=2']),
    loose(['0', 'x'], [], ['x=1', 'x=2']),
    // Radii add up, whatever their signs and factors.
    loose(['0.125', `1.001*(${CANCELS})`], ['x', 'y']),
    loose(['0.125', `-1.001*(${CANCELS})`], ['x', 'y']),
    loose(['0.125', `1.001*x*(${CANCELS})`], ['x', 'y']),
    loose(['0.125', `0.501*((x+y)*(0.75*x+0.25*y))`], ['x', 'y']),
    loose(['0.125', 'z+0.001'], ['x', 'y'], [`z=${CANCELS}`]),
    loose([numeral(-1, 8n), `1.001*(${CANCELS})`], ['x', 'y']),
    loose(['0.125', `(0.5*x-0.501*y)*(${CANCELS})`], ['x', 'y']),
    loose(['1', 'x*x-x*x'], ['x']),
    ['conclusion', bounding(['0', 'x'], ['x']), '1-x^2>=0 -> 1-x^2>0'],
    ['conclusion', bounding(['0', 'x'], ['x']), '1-x^2>=0'],
    ['conclusion', bounding(['0', 'x'], ['y'], ['x=y']), '1-y^2>=0 -> 1-x^2>=0'],
    ['conclusion', bounding(['0', 'x'], ['y'], ['x=y']), 'x=y & 1-y^2>=0 -> 1-x^2>=0'],
  ],
});
