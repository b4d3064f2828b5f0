import { table } from './table';

const ode = "{x'=y & q(x)}";
const base = { programs: ode, formulas: 'p(x)' };
const cutting = { programs: ode, formulas: ['x>0', 'p(x)'] };
const discrete = (data) => ['instance', { ...data, programs: 'x:=y;' }];

table('DW', {
  accepted: [[{ programs: ode }, `[${ode}]q(x)`]],
  refused: [discrete({}), ['conclusion', { programs: ode }, `<${ode}>q(x)`]],
});

table('DX', {
  accepted: [[base, `[${ode}]p(x) <-> q(x) -> p(x) & [${ode}]p(x)`]],
  refused: [discrete(base), ['conclusion', base, `[${ode}]p(x) <-> p(x) & [${ode}]p(x)`]],
});

table('DMP', {
  accepted: [[cutting, `[${ode}](q(x) -> x>0) -> [{x'=y & x>0}]p(x) -> [${ode}]p(x)`]],
  refused: [
    discrete(cutting),
    ['conclusion', cutting, `[${ode}](q(x) -> x>0) -> [${ode}]p(x) -> [{x'=y & x>0}]p(x)`],
  ],
});

table('DC', {
  accepted: [[cutting, `[${ode}]x>0 -> ([${ode}]p(x) <-> [{x'=y & q(x) & x>0}]p(x))`]],
  refused: [
    discrete(cutting),
    ['conclusion', cutting, `x>0 -> ([${ode}]p(x) <-> [{x'=y & q(x) & x>0}]p(x))`],
  ],
});

table('BARCAN', {
  accepted: [
    [
      { programs: ode, variables: 'z', formulas: 'x>z' },
      `<${ode}>\\exists z x>z <-> \\exists z <${ode}>x>z`,
    ],
  ],
  refused: ["{z'=1}", "{x'=z}", "{x'=1 & z>0}"].map((programs) => [
    'fresh',
    { programs, variables: 'z', formulas: 'x>z' },
  ]),
});

/** DI for e≽0 with the derivative d, along x'=y, y'=2. */
const invariant = (p, d, q = 'true', opaque = []) => {
  const [system, relation] = [`{x'=y, y'=2 & ${q}}`, p.includes('>') ? '>=' : '='];
  return [
    { programs: system, formulas: p, terms: d, opaque },
    `[${system}]${d}${relation}0 -> ([${system}]${p} <-> (${q}) -> ${p})`,
  ];
};

table('DI', {
  open: ['opaque'],
  accepted: [
    invariant('x=0', 'y'),
    invariant('x-3*y+z>=0', 'y-6'),
    invariant('x*z*y>0', 'z*y^2+2*x*z'),
    invariant('x^3+y^1+x^0=0', '3*x^2*y+2'),
    invariant('exp(x^2)=0', '2*x*y*exp(x^2)'),
    invariant('sin(x)+cos(y)=0', 'y*cos(x)-2*sin(y)'),
    invariant('tanh(y)=0', '2-2*tanh(y)^2'),
    invariant('arctan(x)=0', 'y/(1+x^2)'),
    invariant('sh(x)+ch(y)=0', 'y*ch(x)+2*sh(y)'),
    invariant('x*abs(z)/k+f(z)=0', 'y*abs(z)/k'),
    invariant('1/x>0', '-y*(1/x)^2', 'x!=0'),
    invariant('1/x>0', '-y*(1/x)^2', 'y>0 & (z>0 & x!=0)'),
    invariant('x*(z+k+w)^999=0', 'y*(z+k+w)^999', 'true', '(z+k+w)^999'),
  ],
  refused: [
    ['instance', ...invariant('x!=0', 'y')],
    ['instance', ...invariant('x<=0', 'y')],
    ['instance', ...invariant('x<0', 'y')],
    ['instance', ...invariant('x>=y', 'y')],
    ['instance', ...invariant('g(x, 0)>0 & true', 'y')],
    ['derivative', ...invariant('x=0', '0')],
    ['derivative', ...invariant('x^2>=0', '2*x')],
    ['derivative', ...invariant('cos(x)>=0', 'y*sin(x)')],
    ['derivative', ...invariant('x^2=0', '0', 'true', 'x^2')],
    ...[
      'abs(x)',
      'sqrt(x)',
      'min(z, x)',
      'max(x, z)',
      'f(x)',
      'g(z, x)',
      '1/x',
      'y+abs(x)^2',
      'exp(abs(x))',
      'sh(abs(x))',
    ].map((e) => ['smooth', ...invariant(`${e}=0`, '0')]),
    ...['y!=0', 'x>0', 'x!=1', 'x!=0 | true', '!x!=0', 'false -> x!=0'].map((q) => [
      'smooth',
      ...invariant('1/x>0', '-y*(1/x)^2', q),
    ]),
    ['smooth', ...invariant('1/f(x)=0', '0', 'f(x)!=0')],
    ['smooth', ...invariant('abs(x)=0', '0', 'x!=0')],
    ['conclusion', invariant('x=0', 'y')[0], invariant('x>=0', 'y')[1].replaceAll('x>=0', 'x=0')],
  ],
});

for (const [rule, Q] of [
  ['DG_EXISTS', '\\exists'],
  ['DG_FORALL', '\\forall'],
]) {
  const ghosts = (variables, terms, programs = "{x'=1}", formulas = 'x>0') => ({
    variables,
    terms,
    programs,
    formulas,
  });
  table(rule, {
    accepted: [
      [ghosts('y', ['x', 'exp(x)']), `[{x'=1}]x>0 <-> ${Q} y [{x'=1, y'=x*y+exp(x)}]x>0`],
      [
        ghosts('z y', [...'123456']),
        `[{x'=1}]x>0 <-> ${Q} z ${Q} y [{x'=1, z'=1*z+2*y+3, y'=4*z+5*y+6}]x>0`,
      ],
      [
        ghosts('y', ['1/x', 'abs(k)'], "{x'=f(x) & x!=0}"),
        `[{x'=f(x) & x!=0}]x>0 <-> ${Q} y [{x'=f(x), y'=(1/x)*y+abs(k) & x!=0}]x>0`,
      ],
    ],
    refused: [
      ['instance', ghosts(undefined, [])],
      ['instance', ghosts('y', ['1'])],
      ['instance', ghosts('y z', [...'1234'])],
      ['distinct', ghosts('y y', [...'123456'])],
      ['fresh', ghosts('x', ['0', '0'], "{x'=1}", 'true')],
      ['fresh', ghosts('y', ['0', '0'], "{x'=y}")],
      ['fresh', ghosts('y', ['0', '0'], "{x'=1 & y>0}")],
      ['fresh', ghosts('y', ['0', '0'], "{x'=1}", 'y>0')],
      ['fresh', ghosts('y', ['y', '0'])],
      ['fresh', ghosts('y', ['0', 'y^2'])],
      ['fresh', ghosts('y z', [...'z00000'])],
      ['smooth', ghosts('y', ['1/x', '0'])],
      ['smooth', ghosts('y', ['0', 'f(x)'])],
    ],
  });
}

const replacing = (programs, terms, opaque = []) => ({ programs, terms, opaque, formulas: 'p(x)' });

table('RHS', {
  open: ['opaque'],
  accepted: [
    [
      replacing("{y'=x/2, x'=--y & q(x)}", ['y', '0.5*x']),
      "[{x'=--y, y'=x/2 & q(x)}]p(x) <-> [{x'=y, y'=0.5*x & q(x)}]p(x)",
    ],
    [
      replacing("{x'=0*(x+y+z)^999}", '0', '(x+y+z)^999'),
      "[{x'=0*(x+y+z)^999}]p(x) <-> [{x'=0}]p(x)",
    ],
  ],
  refused: [
    ['instance', replacing("{x'=1, y'=2}", '1')],
    ['equal', replacing("{x'=1, y'=2}", ['2', '1'])],
    ['equal', replacing("{x'=1, y'=2}", ['1', '3'])],
    ['equal', replacing("{x'=x/x}", '1')],
    ['equal', replacing("{x'=y & y=1}", '1')],
  ],
});
