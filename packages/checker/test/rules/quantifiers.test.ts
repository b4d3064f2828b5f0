import { table } from './table';

const x = { variables: 'x' };
const about = (formulas) => ({ ...x, formulas });

table('GENERALISE', {
  accepted: [[{ ...x, from: 'x^2>=0' }, '\\forall x x^2>=0']],
  refused: [
    ['instance', x, '\\forall x x>0'],
    ['conclusion', { ...x, from: 'x^2>=0' }, '\\forall x x>=0'],
  ],
});

table('INSTANTIATE', {
  accepted: [[about('x>0'), '\\forall x x>0 -> x>0']],
  refused: [
    ['conclusion', about('x>0'), 'x>0 -> \\forall x x>0'],
    ['conclusion', about('\\exists y y>x'), '\\forall x \\exists y y>x -> \\exists y y>y'],
  ],
});

table('DISTRIBUTE', {
  accepted: [
    [about(['p(x)', 'q(x)']), '\\forall x (p(x) -> q(x)) -> \\forall x p(x) -> \\forall x q(x)'],
  ],
  refused: [
    ['conclusion', about(['p(x)', 'q(x)']), '\\forall x (p(x) -> q(x)) -> p(x) -> \\forall x q(x)'],
    ['instance', about('p(x)')],
  ],
});

table('VACUOUS', {
  accepted: [
    'y>0',
    '\\forall x x>0',
    '\\exists x x>0',
    '[x:=y;]x>0',
    '<x:=*;>x>0',
    '[x:=*;]x>0',
    '[y:=1; x:=2;]x>0',
    '[x:=1; y:=x;]y>0',
    '[x:=1; ++ x:=*;]x>0',
    "[x:=0; {x'=x}]x>0",
    '[x:=0; {x:=x+1;}*]x>0',
  ].map((p) => [about(p), `${p} -> \\forall x ${p}`]),
  refused: [
    'x>0',
    'y>0 & !p(x)',
    'sh(f(x))>0',
    '\\forall y x>y',
    '\\exists y x>y',
    '\\forall x x>0 | x>0',
    '[x:=x+1;]x>0',
    '[y:=1;]x>0',
    '<y:=*;>x>0',
    '[?x>0;]false',
    '[?[x:=1;]true;]x>0',
    '[y:=x; x:=1;]y>0',
    '[y:=1; z:=x;]z>0',
    '[y:=1; z:=1;]x>0',
    '[x:=1; ++ y:=1;]x>0',
    '[x:=1; ++ y:=x;]y>0',
    '[{x:=1;}*]x>0',
    "[{x'=1}]x>0",
    "[{y'=x}]y>0",
    "[{y'=1 & x>0}]false",
  ].map((p) => ['free', about(p)]),
});

table('EXISTS', {
  accepted: [[about('x>0'), '\\exists x x>0 <-> !\\forall x !x>0']],
  refused: [
    ['conclusion', about('x>0'), '\\exists x x>0 <-> !\\forall x x>0'],
    ['instance', x],
  ],
});

table('EXISTS_VALUE', {
  accepted: [
    [{ ...x, terms: 'y/z' }, '\\exists x x=y/z'],
    [{ variables: 's', terms: 'sh(1)' }, '\\exists s s=sh(1)'],
  ],
  refused: ['x+1', 'f(x)', 'ch(x)'].map((terms) => ['fresh', { ...x, terms }]),
});
