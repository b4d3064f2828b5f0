import { table } from './table';

const [a, b] = ['x:=x+1;', 'y:=*;'];
const one = { programs: a, formulas: 'p(x)' };
const two = { programs: [a, b], formulas: 'p(x)' };

/** An axiom without side conditions: its instance, and unsound variants of it. */
const schema = (rule, data, conclusion, ...variants) =>
  table(rule, {
    accepted: [[data, conclusion]],
    refused: [
      ['instance', {}, conclusion],
      ...variants.map((wrong) => ['conclusion', data, wrong]),
    ],
  });

schema('DIAMOND', one, `<${a}>p(x) <-> ![${a}]!p(x)`, `<${a}>p(x) <-> ![${a}]p(x)`);
schema(
  'K',
  { programs: a, formulas: ['p(x)', 'q(x)'] },
  `[${a}](p(x) -> q(x)) -> [${a}]p(x) -> [${a}]q(x)`,
  `(p(x) -> q(x)) -> [${a}]p(x) -> [${a}]q(x)`,
);
schema('G', { programs: a, from: 'p(x)' }, `[${a}]p(x)`, `<${a}>p(x)`, `[${a}]q(x)`);
schema(
  'HAVOC',
  { variables: 'x', formulas: 'p(x)' },
  '[x:=*;]p(x) <-> \\forall x p(x)',
  '[x:=*;]p(x) <-> \\exists x p(x)',
);
schema(
  'TEST',
  { formulas: ['q(x)', 'p(x)'] },
  '[?q(x);]p(x) <-> q(x) -> p(x)',
  '[?q(x);]p(x) <-> q(x) & p(x)',
);
schema(
  'CHOICE',
  two,
  `[${a} ++ ${b}]p(x) <-> [${a}]p(x) & [${b}]p(x)`,
  `[${a} ++ ${b}]p(x) <-> [${a}]p(x) | [${b}]p(x)`,
);
schema(
  'SEQUENCE',
  two,
  `[${a} ${b}]p(x) <-> [${a}][${b}]p(x)`,
  `[${a} ${b}]p(x) <-> [${b}][${a}]p(x)`,
);
schema(
  'ITERATE',
  one,
  `[{${a}}*]p(x) <-> p(x) & [${a}][{${a}}*]p(x)`,
  `[{${a}}*]p(x) <-> [${a}][{${a}}*]p(x)`,
);
schema(
  'I',
  one,
  `[{${a}}*]p(x) <-> p(x) & [{${a}}*](p(x) -> [${a}]p(x))`,
  `[{${a}}*]p(x) <-> p(x) & (p(x) -> [${a}]p(x))`,
);

table('V', {
  accepted: [
    ['y:=x;', 'x>k'],
    ["{y'=x & x>0}", 'x>0'],
    ['x:=1;', '\\forall x x>0'],
    ['?x>0;', 'x>0'],
  ].map(([programs, p]) => [{ programs, formulas: p }, `${p} -> [${programs}]${p}`]),
  refused: ['x:=1;', 'x:=*;', "{a'=1, x'=1}", 'y:=1; x:=1;', 'y:=1; ++ x:=1;', '{{x:=1;}*}*'].map(
    (programs) => ['free', { programs, formulas: 'x>0' }],
  ),
});

const assigning = (terms, formulas, variables = 'x y') => ({ variables, terms, formulas });

table('ASSIGN', {
  accepted: [
    [assigning('x+1', 'x>z'), '[x:=x+1;]x>z <-> \\forall y (y=x+1 -> y>z)'],
    [
      assigning('z', "[{x'=x, z'=1}]x>z"),
      "[x:=z;][{x'=x, z'=1}]x>z <-> \\forall y (y=z -> [{y'=y, z'=1}]y>z)",
    ],
  ],
  refused: [
    ['fresh', assigning('1', 'true', 'x x')],
    ['fresh', assigning('y+1', 'x>0')],
    ['fresh', assigning('1', 'x>y')],
    ['fresh', assigning('1', '\\exists y y>x')],
    ['conclusion', assigning('x+1', 'x>0'), '[x:=x+1;]x>0 <-> \\forall y (y=y+1 -> y>0)'],
  ],
});
