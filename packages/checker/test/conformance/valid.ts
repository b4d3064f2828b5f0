/** Certificates that a checker must accept: an instance of each rule, a proof and some disproofs. */
import { DEFAULT_LIMITS } from '@odecert/certificate';
import { stepMeters } from '../../src/meter';
import { AXIOMS } from '../../src/rules';
import { certificate, step } from '../notation';

/** Steps whose conclusions, unless given, are the ones that their rules derive. */
const derivation = (...rows) =>
  rows.reduce((steps, row) => {
    const next = step(...row);
    const premises = next.premises.map((i) => steps[i].conclusion);
    const derived = AXIOMS[next.rule]({ ...next, premises }, stepMeters(DEFAULT_LIMITS)());
    return [...steps, { ...next, conclusion: row[2] ? next.conclusion : derived.right }];
  }, []);

const [ode, post] = [{ programs: "{t'=1, x'=x*z & x>0}" }, { formulas: 'p(x)' }];
const [x, copies] = [{ variables: 'x' }, { ...ode, variables: 's y' }];
const [one, two] = [{ programs: 'x:=x+1;' }, { programs: ['x:=x+1;', '?q(x);'] }];
const pair = { formulas: ['q(x)', 'p(x)'] };
const ghosts = { ...ode, ...post, variables: 'u v', terms: ['t', '1', '0', '-1', 'x', 'exp(t)'] };

const AXIOM_INSTANCES = {
  INSTANTIATE: { ...x, ...post },
  DISTRIBUTE: { ...x, ...pair },
  VACUOUS: { ...x, formulas: '[x:=1; ++ x:=*;]x>y' },
  EXISTS: { ...x, ...post },
  EXISTS_VALUE: { ...x, terms: 'y/z' },
  LEIBNIZ: { variables: 'x y', formulas: '[x:=x+1;]x>y' },
  CONGRUENCE: { terms: ['g(x, y)', 'g(1, 2)'] },
  DIAMOND: { ...one, ...post },
  K: { ...one, ...pair },
  V: { ...ode, formulas: 'z>k' },
  ASSIGN: { variables: 'x y', terms: 'x+1', formulas: "[{x'=x}]x>0" },
  HAVOC: { ...x, ...post },
  TEST: pair,
  CHOICE: { ...two, ...post },
  SEQUENCE: { ...two, ...post },
  ITERATE: { ...one, ...post },
  I: { ...one, ...post },
  DW: ode,
  DX: { ...ode, ...post },
  DMP: { ...ode, ...pair },
  DC: { ...ode, ...pair },
  BARCAN: { ...ode, variables: 'y', formulas: 'x>y' },
  DI: { programs: "{x'=z & x!=0}", formulas: 'sh(x)+1/x>0', terms: 'z*ch(x)-z*(1/x)^2' },
  DG_EXISTS: ghosts,
  DG_FORALL: ghosts,
  DADJ: copies,
  UNIQ: { ...ode, ...pair },
  CONT: copies,
  RI: { ...copies, ...post },
  RHS: { ...ode, ...post, terms: ['2-1', 'z*x'] },
  CLOCK: { variables: 't', terms: 'x+k' },
  DEFINITION: { terms: 'sqrt(x)' },
  REAL: {
    formulas: ['x*y=1', '!(x^2+y^2)/2>=1'],
    witness: { ideal: [[0, '1']], cone: [[[], ['1/2', { x: 1, y: -1 }]]], strict: [1] },
  },
};

const INSTANCES_OF_VERSION_2 = {
  escape: ['ESCAPE', { programs: "{t'=1, x'=x^2}", terms: 'y/k' }],
  agree: ['AGREE', { ...post, programs: "{t'=1, x'=1/x & x>0}", terms: ['1', 'y'] }],
  ivt: ['IVT', { ...post, programs: "{x'=f(x) & x!=0}", terms: '1/x-k' }],
  bound: [
    'BOUND',
    { terms: ['0', 'z*z-4*x*x', 'x'], opaque: ['x', 'sin(y)'], formulas: 'z=2*x+0.2*sin(y)' },
  ],
  // Four products of 1/4 are exactly the share, and make a radius of exactly 1.
  'bound-rounded': [
    'BOUND',
    { terms: ['0.125', 'z-z'], opaque: ['x', 'y'], formulas: 'z=(0.75*x+0.25*y)*(x+y)' },
  ],
  'bound-equations-in-order': ['BOUND', { terms: ['0', 'y'], formulas: ['x=2', 'x=1', 'y=x'] }],
};

const tautology = ['PROP', {}, 'x>y -> x>y'];
const valid = (name, rows, fields = {}) => ({
  name,
  certificate: certificate(derivation(...rows), fields),
});

export const validCases = () => [
  ...Object.entries(AXIOM_INSTANCES).map(([rule, data]) =>
    valid(rule.toLowerCase().replace('_', '-'), [[rule, data]]),
  ),
  valid('swap', [tautology, ['SWAP', { premises: 0, variables: 'x y' }]]),
  valid('generalise', [tautology, ['GENERALISE', { premises: 0, ...x }]]),
  valid('invariant', [
    ['REAL', { formulas: '!y^2>=0', witness: { cone: [[[], [1, 'y']]], strict: [0] } }],
    ['PROP', { premises: 0 }, 'y^2>=0'],
    ['G', { premises: 1, programs: "{x'=y^2}" }],
    ['DI', { programs: "{x'=y^2}", formulas: 'x>0', terms: 'y^2' }],
    ['PROP', { premises: [2, 3] }, "x>0 -> [{x'=y^2}]x>0"],
  ]),
  valid(
    'counterexample',
    [
      [
        'REAL',
        {
          formulas: ['x=0', 'k=1', 'x>=k'],
          witness: {
            ideal: [
              [0, '-1'],
              [1, '1'],
            ],
            cone: [[[2], [1, '1']]],
          },
        },
      ],
      ['PROP', { premises: 0 }, 'x=0 & k=1 -> !x>=k'],
    ],
    { claim: 'x>=k', verdict: 'disproved' },
  ),
  valid(
    'quantified-disproof',
    [
      ['INSTANTIATE', { ...x, formulas: 'x>x' }],
      ['REAL', { formulas: 'x>x', witness: { strict: [0] } }],
      ['PROP', { premises: [0, 1] }, 'true -> !\\forall x x>x'],
    ],
    { claim: 'x>x', verdict: 'disproved' },
  ),
  ...Object.entries(INSTANCES_OF_VERSION_2).map(([name, row]) =>
    valid(name, [row], { version: 2 }),
  ),
  valid(
    'logarithm',
    [
      ['DEFINITION', { terms: 'ln(x)' }],
      ['PROP', { premises: 0 }, 'x>0 -> exp(ln(x))=x'],
    ],
    { version: 2 },
  ),
  valid(
    'power',
    [
      ['DEFINITION', { terms: 'x^1.4' }],
      ['PROP', { premises: 0 }, 'x=0 & 1.4>0 -> x^1.4=0'],
    ],
    { version: 2 },
  ),
  valid('chosen-values', [['PROP', {}, 'f(0)=1 & !p(2) & ln(0)=3 -> !(f(0)=1 -> p(2))']], {
    version: 2,
    claim: 'f(0)=1 -> p(2)',
    verdict: 'disproved',
  }),
];
