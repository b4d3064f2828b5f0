/** Exact values of constant terms, for exponents and for the initial values of implicit functions. */
import { builtin, power } from '../constructors';
import { valueOf } from '../numeral';
import { memoised, type Term } from '../syntax';
import type { Context } from './context';
import { unsupported, within } from './fault';
import type { Token } from './tokens';

/** A numerator and a positive denominator, not in lowest terms. */
type Ratio = readonly [bigint, bigint];

const digitsOf = (ratio: Ratio): number =>
  Math.max(...ratio.map((n) => n.toString(16).length)) * Math.log10(16);

const plus = ([a, b]: Ratio, [c, d]: Ratio): Ratio => [a * d + c * b, b * d];
const times = ([a, b]: Ratio, [c, d]: Ratio): Ratio => [a * c, b * d];

/** `role` names the term if it has no value. */
export const constantValue = (context: Context, at: Token, root: Term, role: string): Ratio => {
  /** Pays for a number, or for its power before that is computed. */
  const paid = (ratio: Ratio, exponent = 1n): Ratio => {
    const digits = digitsOf(ratio) * Number(exponent);
    within(at, 'digits', digits, context.limits);
    context.spend(at, 1 + (digits / 40) ** 2);
    return ratio;
  };
  const refuse = (): never => unsupported(at, `${role} that is not a rational constant`);
  within(at, 'nesting', root.depth, context.limits);
  return memoised<Term, Ratio>((term, value) => {
    switch (term.kind) {
      case 'number':
        return paid([valueOf(term).numerator, valueOf(term).denominator]);
      case 'sum':
        return term.args.map(value).reduce((a, b) => paid(plus(a, b)));
      case 'product':
        return term.args.map(value).reduce((a, b) => paid(times(a, b)));
      case 'negate':
        return paid(times([-1n, 1n], value(term.args[0])));
      case 'power': {
        const k = valueOf(term.args[1]).numerator;
        const [n, d] = paid(value(term.args[0]), k);
        return [n ** k, d ** k];
      }
      default: {
        const isInverse = term.kind === 'builtin' && term.name === 'inv';
        const [n, d] = isInverse ? paid(value(term.args[0])) : refuse();
        if (n === 0n) refuse();
        return n < 0n ? [-d, -n] : [d, n];
      }
    }
  })(root);
};

/** base^exponent, for an exponent that is an integer or 1/2. */
export const raised = (context: Context, at: Token, base: Term, exponent: Term): Term => {
  const [numerator, denominator] = constantValue(context, at, exponent, 'an exponent');
  if (2n * numerator === denominator) return builtin('sqrt', base);
  if (numerator % denominator !== 0n) unsupported(at, 'a fractional exponent other than 1/2');
  const n = numerator / denominator;
  within(at, 'exponent', Math.abs(Number(n)), context.limits);
  return n < 0n ? builtin('inv', power(base, -n)) : power(base, n);
};
