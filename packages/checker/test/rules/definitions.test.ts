import { builtin, implicit, symbol, ZERO } from '@odecert/certificate';
import { formula, term } from '../notation';
import { table } from './table';

const inverse = builtin('inv', term('x'));
const LATE = "implicit Real h(Real s) = {{h:=3; s:=2;}; {h'=h, s'=1}};";

table('DEFINITION', {
  accepted: [
    [inverse, 'x!=0 -> x/x=1'],
    ['sqrt(x)', 'x>=0 -> sqrt(x)>=0 & sqrt(x)^2=x'],
    ['abs(x)', '(x>=0 -> abs(x)=x) & (x<0 -> abs(x)=-x)'],
    ['min(x, y)', '(x>=y -> min(x, y)=y) & (x<y -> min(x, y)=x)'],
    ['max(x, y)', '(x>=y -> max(x, y)=x) & (x<y -> max(x, y)=y)'],
    ['ln(x)', 'x>0 -> exp(ln(x))=x'],
    ['x^1.4', '(x>0 -> x^1.4=exp(1.4*ln(x))) & (x=0 & 1.4>0 -> x^1.4=0)'],
    ['pi', '3<pi & pi<4 & sin(pi)=0'],
    ['exp(x)', 'exp(0)=1'],
    ['sin(x)', 'sin(0)=0'],
    ['cos(x)', 'cos(0)=1'],
    ['tanh(x)', 'tanh(0)=0'],
    ['arctan(x)', 'arctan(0)=0'],
    ['sh(x)', 'sh(0)=0'],
    ['ch(x)', 'ch(0)=1'],
  ].map(([terms, fact]) => [{ terms }, fact]),
  refused: [
    ['conclusion', inverse, 'x/x=1'],
    ['conclusion', 'sqrt(x)', 'sqrt(x)>=0 & sqrt(x)^2=x'],
    ['conclusion', 'abs(x)', 'abs(x)=x'],
    ['conclusion', 'min(x, y)', '(x>=y -> min(x, y)=x) & (x<y -> min(x, y)=y)'],
    ['conclusion', 'ln(x)', 'exp(ln(x))=x'],
    ['conclusion', 'x^1.4', 'x^1.4=exp(1.4*ln(x))'],
    ['instance', symbol('ln', [ZERO])],
    ['conclusion', 'pi', 'pi=3.14'],
    ['conclusion', 'exp(x)', 'exp(x)=1'],
    ['conclusion', 'ch(x)', 'ch(0)=0'],
    ['conclusion', term('h(x)', LATE), formula('h(0)=3', LATE)],
    ['instance', symbol('exp', [ZERO])],
    ['instance', symbol('abs', [ZERO])],
    ['instance', symbol('pi')],
    ['instance', implicit('other', term('sh(x)').args[0], ZERO)],
    ['instance', 'x'],
    ['instance', 'x+1'],
  ].map(([condition, terms, fact]) => [condition, { terms }, fact]),
});
