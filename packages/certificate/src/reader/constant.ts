/** Exact values of constant terms, for exponents and for the initial values of implicit functions. */
import { builtin, ONE, power } from '../constructors';
import { numeral, valueOf } from '../numeral';
import { descendants, memoised, type Node, type Term } from '../syntax';
import type { Context } from './context';
import { unsupported, within } from './fault';
import type { Token } from './tokens';

/** A numerator and a positive denominator, not in lowest terms. */
type Ratio = readonly [bigint, bigint];

const digitsOf = (n: bigint): number => n.toString(16).length * Math.log10(16);

const plus = ([a, b]: Ratio, [c, d]: Ratio): Ratio => [a * d + c * b, b * d];
const times = ([a, b]: Ratio, [c, d]: Ratio): Ratio => [a * c, b * d];

/** `role` names the term if it has no value. */
export const constantValue = (context: Context, at: Token, root: Term, role: string): Ratio => {
  /** Pays for a number, or for its power before that is computed. */
  const paid = (ratio: Ratio, exponent = 1n): Ratio => {
    const digits = Math.max(...ratio.map(digitsOf)) * Number(exponent);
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

/** base^exponent, for a rational exponent, or for the base e. */
export const raised = (context: Context, at: Token, base: Term, exponent: Term): Term => {
  const isName = ({ kind }: Node): boolean => kind === 'variable' || kind === 'symbol';
  if (base === builtin('exp', ONE) && [...descendants([exponent])].some(isName))
    return builtin('exp', exponent);
  const [n, d] = constantValue(context, at, exponent, 'an exponent');
  const size = numeral(n < 0n ? -n : n, d);
  const { numerator: p, denominator: q } = valueOf(size);
  within(at, 'exponent', Number(q > 2n ? p / q : p), context.limits);
  const root = q === 2n ? builtin('sqrt', base) : base;
  const result = q > 2n ? builtin('pow', base, size) : size.name === '1/2' ? root : power(root, p);
  return n < 0n ? builtin('inv', result) : result;
};
