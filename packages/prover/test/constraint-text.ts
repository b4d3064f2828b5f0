/** Polynomials and constraints from text, for the tests of the arithmetic search. */
import type { Constraint, Sign } from '../src/algebra/constraint';
import { Polynomial } from '../src/algebra/polynomial';
import { Rational } from '../src/algebra/rational';

/** Names are numbered in the order in which they are first read. */
export const polynomialOf = (text: string, names: string[] = ['x', 'y', 'z']): Polynomial => {
  const tokens = text.match(/[\d.]+|\w+|\S/g) ?? [];
  const accept = (token: string) => tokens[0] === token && tokens.shift();
  const atom = (): Polynomial => {
    const token = tokens.shift() as string;
    if (token === '(') return [sum(), accept(')')][0] as Polynomial;
    if (/^\d/.test(token)) {
      const [whole, fraction = ''] = token.split('.');
      return Polynomial.constant(
        Rational.of(BigInt(whole + fraction), 10n ** BigInt(fraction.length)),
      );
    }
    if (!names.includes(token)) names.push(token);
    return Polynomial.indeterminate(names.indexOf(token));
  };
  const power = (): Polynomial => {
    if (accept('-')) return power().neg();
    const base = atom();
    return accept('^') ? base.pow(Number(tokens.shift())) : base;
  };
  const product = (): Polynomial => {
    for (let p = power(); ;)
      if (accept('*')) p = p.mul(power());
      else if (accept('/')) p = p.scale(power().constantTerm.inverse());
      else return p;
  };
  const sum = (): Polynomial => {
    for (let p = product(); ;)
      if (accept('+')) p = p.add(product());
      else if (accept('-')) p = p.sub(product());
      else return p;
  };
  return sum();
};

/** Comparisons that commas separate. */
export const constraintsOf = (text: string, names: string[] = ['x', 'y', 'z']): Constraint[] =>
  text.split(',').map((comparison) => {
    const [left, relation, right] = comparison.split(/(<=|>=|!=|<|>|=)/);
    const difference = polynomialOf(left, names).sub(polynomialOf(right, names));
    return {
      polynomial: relation.startsWith('<') ? difference.neg() : difference,
      sign: relation.replace('<', '>') as Sign,
    };
  });
