import { table } from './table';

const ROUGH = ['sqrt(x)', 'abs(x)', 'f(x)', '1/x'];
const unique = (programs) => ({ programs, formulas: ['x>0', 'p(x)'] });

table('UNIQ', {
  accepted: ['sin(x)', 'x/k'].map((f) => [
    unique(`{x'=${f} & q(x)}`),
    `<{x'=${f} & q(x)}>p(x) & <{x'=${f} & x>0}>p(x) <-> <{x'=${f} & q(x) & x>0}>p(x)`,
  ]),
  refused: ROUGH.map((f) => ['smooth', unique(`{t'=1, x'=${f} & x!=0}`)]),
});

const copying = (programs, variables = 's y') => ({ programs, variables });

/** What Cont and RI& both refuse, for an ODE with the domain x>0. */
const LOCAL = [
  ['instance', copying("{t'=1, x'=x & x>0}", 's')],
  ['instance', copying("{t'=1, x'=x & x>0}", 's y z')],
  ['distinct', copying("{t'=1, x'=x & x>0}", 'y y')],
  ['fresh', copying("{t'=1, x'=x & x>0}", 't y')],
  ['fresh', copying("{t'=1, x'=y & x>0}")],
  ['fresh', copying("{t'=1, x'=x & y>0}")],
  ...ROUGH.map((f) => ['smooth', copying(`{t'=1, x'=${f} & x>0}`)]),
  ...['0', '1-1', 'k', 'z', '1+z', '1/0', 'pi'].map((f) => [
    'clock',
    copying(`{t'=${f}, x'=x & x>0}`),
  ]),
];

table('CONT', {
  accepted: [
    [copying("{x'=x, t'=1 & x>0}"), "t=s & x=y -> (<{x'=x, t'=1 & x>0}>!(t=s & x=y) <-> x>0)"],
    [copying("{x'=-1/2 & x/k>0}", 'y'), "x=y -> (<{x'=-1/2 & x/k>0}>!x=y <-> x/k>0)"],
  ],
  refused: [
    ...LOCAL,
    ...['x>=0', 'x>1', 'true', 'x>0 & t>0'].map((q) => [
      'instance',
      copying(`{t'=1, x'=x & ${q}}`),
    ]),
    ...ROUGH.map((e) => ['smooth', copying(`{t'=1, x'=x & ${e}>0}`)]),
  ],
});

table('DADJ', {
  accepted: [
    [
      copying("{t'=x, x'=f(t)*z & x>t}", 'b a'),
      "<{t'=x, x'=f(t)*z & x>t}>(t=b & x=a) <-> <{b'=-a, a'=-f(b)*z & a>b}>(b=t & a=x)",
    ],
  ],
  refused: [
    ...LOCAL.slice(0, 6),
    ['fresh', copying("{t'=1, x'=x & \\exists y y>x}")],
    ['conclusion', copying("{x'=1}", 'y'), "<{x'=1}>x=y <-> <{y'=1}>y=x"],
  ],
});

const inducting = (data, formulas = 'p(x)') => ({ ...data, formulas });
const [flow, here] = ["t'=-1, x'=x", '(t=s & x=y)'];
const next = (r) => `<{${flow} & ${r} | ${here}}>!${here}`;

table('RI', {
  accepted: [
    [
      inducting(copying(`{${flow} & q(x)}`)),
      `[{${flow} & q(x)}]p(x) <-> \\forall s \\forall y [{${flow} & q(x) & (p(x) | ${here})}]` +
        `(${here} -> p(x) & (${next('q(x)')} -> ${next('p(x)')}))`,
    ],
  ],
  refused: [
    ...LOCAL.map(([condition, data]) => [condition, inducting(data)]),
    ['fresh', inducting(copying(`{${flow}}`), 'y>0')],
    ['smooth', inducting(copying("{t'=1, x'=1/x & x!=0}"))],
  ],
});

table('CLOCK', {
  accepted: [[{ variables: 't', terms: 'x+k' }, "t<=x+k -> <{t'=1 & t<=x+k}>t=x+k"]],
  refused: [
    ['fresh', { variables: 't', terms: 't+1' }],
    ['conclusion', { variables: 't', terms: 'x' }, "<{t'=1 & t<=x}>t=x"],
  ],
});

const escaping = (programs, terms = 'y+k') => ({ programs, terms });

table('ESCAPE', {
  accepted: [
    [escaping("{x'=x^2, t'=1}"), "<{x'=x^2, t'=1}>t^2+x^2>y+k"],
    [escaping("{x'=-1/2}", 'f(y)'), "<{x'=-1/2}>x^2>f(y)"],
    [escaping("{t'=1, x'=sh(x)/k}", '-1'), "<{t'=1, x'=sh(x)/k}>t^2+x^2>-1"],
  ],
  refused: [
    ['instance', escaping('x:=1;')],
    ...['t<=0', 'true & true', 'x!=0'].map((q) => ['domain', escaping(`{t'=1, x'=x & ${q}}`)]),
    ...['t', 'x+1', 'sh(x)'].map((bound) => ['fresh', escaping("{t'=1, x'=x}", bound)]),
    ...[...ROUGH, 'ln(x)', 'x^1.4'].map((f) => ['smooth', escaping(`{t'=1, x'=${f}}`)]),
    ...['0', '1-1', 'k', 'z', '1+z', '1/0'].map((f) => ['clock', escaping(`{t'=${f}, x'=x}`)]),
    ['conclusion', escaping("{t'=1, x'=x^2}", '4'), "<{t'=1, x'=x^2}>t^2>4"],
    ['conclusion', escaping("{t'=1}", '4'), "[{t'=1}]t^2>4"],
  ],
});

const agreeing = (programs, ...terms) => ({ programs, terms, formulas: 'p(x)' });

table('AGREE', {
  accepted: [
    [
      agreeing("{x'=1/x, t'=1 & q(x)}", 'k', 'f(y)'),
      "[{x'=1/x, t'=1 & q(x)}](1=k & 1/x=f(y)) -> " +
        "[{t'=k, x'=f(y) & q(x)}]p(x) -> [{x'=1/x, t'=1 & q(x)}]p(x)",
    ],
    [agreeing("{x'=0}", 'sqrt(x)'), "[{x'=0}]0=sqrt(x) -> [{x'=sqrt(x)}]p(x) -> [{x'=0}]p(x)"],
  ],
  refused: [
    ['instance', agreeing('x:=1;', '1')],
    ...[[], ['1'], ['1', '1', '1']].map((gs) => ['instance', agreeing("{t'=1, x'=x}", ...gs)]),
    ...[
      "x=1 -> [{x'=1}]p(x) -> [{x'=x}]p(x)",
      "[{x'=x}]x=1 -> [{x'=x}]p(x) -> [{x'=1}]p(x)",
      "[{x'=1}]x=1 -> [{x'=1}]p(x) -> [{x'=x}]p(x)",
    ].map((conclusion) => ['conclusion', agreeing("{x'=x}", '1'), conclusion]),
  ],
});

const crossing = (programs, terms) => ({ programs, terms, formulas: 'p(x)' });
const cutAt = (rates, q, e) => [
  crossing(`{${rates} & ${q}}`, e),
  `[{${rates} & (${q}) & ${e}>=0}](p(x) & (${e}>0 | [{${rates} & ${q}}]p(x))) -> ` +
    `${e}>=0 -> [{${rates} & ${q}}]p(x)`,
];

table('IVT', {
  accepted: [
    cutAt("x'=f(x)", 'q(x)', 'sh(x)-abs(y)/k'),
    cutAt("x'=1/x", 'true', 'x'),
    cutAt("t'=1, x'=x", 'x!=0 & t+1/x!=0', '1/(t+1/x)'),
  ],
  refused: [
    ['instance', crossing('x:=1;', 'x')],
    ...[...ROUGH, 'ln(x)', 'x^1.4'].map((e) => ['smooth', crossing("{x'=1}", e)]),
    ...['x>0', 'x!=0 | t>0', '0!=x'].map((q) => ['smooth', crossing(`{t'=1, x'=1 & ${q}}`, '1/x')]),
    ['smooth', crossing("{t'=1, x'=1 & t+1/x!=0}", '1/(t+1/x)')],
    ...[
      "[{x'=-1 & true & x>=0}](p(x) & (x>0 | [{x'=-1}]p(x))) -> [{x'=-1}]p(x)",
      "[{x'=-1 & true & x>0}](p(x) & (x>0 | [{x'=-1}]p(x))) -> x>=0 -> [{x'=-1}]p(x)",
      "[{x'=-1 & true & x>=0}](p(x) & (x>=0 | [{x'=-1}]p(x))) -> x>=0 -> [{x'=-1}]p(x)",
    ].map((conclusion) => ['conclusion', crossing("{x'=-1}", 'x'), conclusion]),
  ],
});
