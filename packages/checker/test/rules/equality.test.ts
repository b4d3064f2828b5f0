import { symbol, variable } from '@odecert/certificate';
import { term } from '../notation';
import { table } from './table';

const xy = { variables: 'x y' };

table('SWAP', {
  accepted: [
    [{ ...xy, from: "\\forall x [y:=x; {x'=z, y'=x}]x>y" }, "\\forall y [x:=y; {x'=y, y'=z}]y>x"],
    [{ variables: 's x', from: 'sh(s)>x' }, 'sh(x)>s'],
  ],
  refused: [
    ['conclusion', { ...xy, from: '\\exists y y>x' }, '\\exists y y>y'],
    ['conclusion', { variables: 'k x', from: 'k>x' }, 'x>k'],
    ['instance', xy, 'x>y'],
  ],
});

table('LEIBNIZ', {
  accepted: [
    [{ ...xy, formulas: '[x:=x+1;]x>y' }, 'x=y -> ([x:=x+1;]x>y <-> [y:=y+1;]y>x)'],
    [{ variables: 'x x', formulas: 'x>0' }, 'x=x -> (x>0 <-> x>0)'],
  ],
  refused: [
    ['conclusion', { ...xy, formulas: '[x:=1;]x>0' }, 'x=y -> ([x:=1;]x>0 <-> [x:=1;]y>0)'],
    ['conclusion', { ...xy, formulas: 'x>0' }, 'x>0 <-> y>0'],
    ['instance', { variables: 'x', formulas: 'x>0' }],
  ],
});

const otherSh = term('sh(y)', "implicit Real sh(Real s) = {sh:=1; {sh'=0}};");

table('CONGRUENCE', {
  accepted: [
    [{ terms: ['f(x)', 'f(y+1)'] }, 'x=y+1 -> f(x)=f(y+1)'],
    [{ terms: ['min(x, y)', 'min(1, 2)'] }, 'x=1 & y=2 -> min(x, y)=min(1, 2)'],
    [{ terms: ['sh(x)', 'sh(y)'] }, 'x=y -> sh(x)=sh(y)'],
    [{ terms: ['k', 'k'] }, 'true -> k=k'],
    [{ formulas: ['p(x)', 'p(y)'] }, 'x=y -> (p(x) <-> p(y))'],
  ],
  refused: [
    { terms: ['sin(x)', 'cos(y)'] },
    { terms: ['sin(x)', symbol('sin', [variable('y')])] },
    { terms: ['f(x)', symbol('f')] },
    { terms: ['sh(x)', 'ch(y)'] },
    { terms: ['sh(x)', otherSh] },
    { terms: ['x+y', 'y+x'] },
    { formulas: ['p(x)', 'q(y)'] },
    { formulas: ['!x>0', '!y>0'] },
    { formulas: ['p(x)', 'p(y)', 'p(z)'] },
    { formulas: ['p(x)', 'p(y)'], terms: 'x' },
    {},
  ].map((data) => ['instance', data]),
});
