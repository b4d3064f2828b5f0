/** What defines each built-in function and each function of a model's chain. */
import {
  and,
  builtin,
  compare,
  implicit,
  implies,
  membersOf,
  minus,
  negate,
  numeral,
  ONE,
  power,
  product,
  sum,
  ZERO,
  type Formula,
  type Member,
  type Term,
} from '@odecert/certificate';
import { proved, type Fact } from './fact';
import { step } from './theorem';
import { substitute } from './variables';

/** For a term h(a): a, h'(a), and the one known value h(start)=value. */
export interface NoetherianFunction {
  readonly argument: Term;
  readonly derivative: Term;
  readonly start: Term;
  readonly value: Term;
  /** h, applied to another term. */
  readonly at: (argument: Term) => Term;
}

export const noetherianFunction = (term: Term): NoetherianFunction | undefined => {
  if (term.kind === 'implicit') {
    const [chain, argument] = term.args;
    const hs = membersOf(chain).map(({ args }) => args[0]);
    const own = membersOf(chain).find(({ args }) => args[0].name === term.name) as Member;
    const meanings = [argument, ...hs.map(({ name }) => implicit(name, chain, argument))];
    return {
      argument,
      derivative: substitute(own.args[2], [chain.args[0], ...hs], meanings),
      start: chain.args[1],
      value: own.args[1],
      at: (other) => implicit(term.name, chain, other),
    };
  }
  if (term.kind !== 'builtin') return undefined;
  const [argument] = term.args;
  const known = (derivative: Term, value: Term): NoetherianFunction => ({
    argument,
    derivative,
    start: ZERO,
    value,
    at: (other) => builtin(term.name, other),
  });
  switch (term.name) {
    case 'exp':
      return known(term, ONE);
    case 'sin':
      return known(builtin('cos', argument), ZERO);
    case 'cos':
      return known(negate(builtin('sin', argument)), ONE);
    case 'tanh':
      return known(minus(ONE, power(term, 2)), ZERO);
    case 'arctan':
      return known(builtin('inv', sum([ONE, power(argument, 2)])), ZERO);
    default:
      return undefined;
  }
};

const definingFormula = (f: Term): Formula | undefined => {
  const h = noetherianFunction(f);
  if (h !== undefined) return compare(h.at(h.start), '=', h.value);
  if (f.kind !== 'builtin') return undefined;
  const [a, b = ZERO] = f.args;
  const byOrder = (atLeast: Term, below: Term): Formula =>
    and([
      implies(compare(a, '>=', b), compare(f, '=', atLeast)),
      implies(compare(a, '<', b), compare(f, '=', below)),
    ]);
  switch (f.name) {
    case 'inv':
      return implies(compare(a, '!=', ZERO), compare(product([a, f]), '=', ONE));
    case 'sqrt':
      return implies(
        compare(a, '>=', ZERO),
        and([compare(f, '>=', ZERO), compare(power(f, 2), '=', a)]),
      );
    case 'abs':
      return byOrder(a, negate(a));
    case 'min':
      return byOrder(b, a);
    case 'max':
      return byOrder(a, b);
    case 'ln':
      return implies(compare(a, '>', ZERO), compare(builtin('exp', f), '=', a));
    case 'pow':
      return and([
        implies(
          compare(a, '>', ZERO),
          compare(f, '=', builtin('exp', product([b, builtin('ln', a)]))),
        ),
        implies(and([compare(a, '=', ZERO), compare(b, '>', ZERO)]), compare(f, '=', ZERO)),
      ]);
    default:
      return and([
        compare(numeral(3), '<', f),
        compare(f, '<', numeral(4)),
        compare(builtin('sin', f), '=', ZERO),
      ]);
  }
};

/** The axiom that defines a term's outermost function, if it has one. */
export const definitionOf = (f: Term): Fact | undefined => {
  const formula = definingFormula(f);
  return formula && proved(step('DEFINITION', formula, { terms: [f] }));
};
