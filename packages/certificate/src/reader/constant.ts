/** Exact values of constant terms, for exponents and for the initial values of implicit functions. */
import { builtin, power } from '../constructors';
import { valueOf, type Fraction } from '../numeral';
import { memoised, type Term } from '../syntax';
import type { Context } from './context';
import { unsupported, within } from './fault';
import type { Token } from './tokens';

const digitsOf = ({ numerator, denominator }: Fraction): number =>
  Math.max(numerator.toString(16).length, denominator.toString(16).length) * Math.log10(16);

const plus = (a: Fraction, b: Fraction): Fraction => ({
  numerator: a.numerator * b.denominator + b.numerator * a.denominator,
  denominator: a.denominator * b.denominator,
});

const times = (a: Fraction, b: Fraction): Fraction => ({
  numerator: a.numerator * b.numerator,
  denominator: a.denominator * b.denominator,
});

/** The value, not in lowest terms. `role` names the term if it has none. */
export const constantValue = (context: Context, at: Token, root: Term, role: string): Fraction => {
  const charge = (digits: number): void => {
    within(at, 'digits', digits, context.limits);
    context.spend(at, 1 + (digits / 100) ** 2);
  };
  const charged = (value: Fraction): Fraction => {
    charge(digitsOf(value));
    return value;
  };
  within(at, 'nesting', root.depth, context.limits);
  return memoised<Term, Fraction>((term, value) => {
    if (term.kind === 'number') return charged(valueOf(term));
    if (term.kind === 'sum' || term.kind === 'product')
      return term.args
        .map(value)
        .reduce((a, b) => charged((term.kind === 'sum' ? plus : times)(a, b)));
    if (
      term.kind === 'negate' ||
      term.kind === 'power' ||
      (term.kind === 'builtin' && term.name === 'inv')
    ) {
      const { numerator: n, denominator: d } = charged(value(term.args[0]));
      if (term.kind === 'negate') return { numerator: -n, denominator: d };
      if (term.kind === 'power') {
        const k = valueOf(term.args[1]).numerator;
        charge(digitsOf(value(term.args[0])) * Number(k));
        return { numerator: n ** k, denominator: d ** k };
      }
      if (n !== 0n) return { numerator: n < 0n ? -d : d, denominator: n < 0n ? -n : n };
    }
    return unsupported(at, `${role} that is not a rational constant`);
  })(root);
};

/** base^exponent, for an exponent that is an integer or 1/2. */
export const raised = (context: Context, at: Token, base: Term, exponent: Term): Term => {
  const { numerator, denominator } = constantValue(context, at, exponent, 'an exponent');
  if (2n * numerator === denominator) return builtin('sqrt', base);
  if (numerator % denominator !== 0n) unsupported(at, 'a fractional exponent other than 1/2');
  const n = numerator / denominator;
  within(at, 'exponent', Math.abs(Number(n)), context.limits);
  return n < 0n ? builtin('inv', power(base, -n)) : power(base, n);
};
