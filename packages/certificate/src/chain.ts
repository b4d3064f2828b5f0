/**
 * The admission test for a model's own Noetherian chain. An affine system h'=A(t)·h+b(t) whose
 * coefficients are analytic on ℝ has one solution, analytic on all of ℝ. Others, such as h'=1+h², may
 * have none, and their defining facts would prove anything.
 */
import { membersOf, ONE, ZERO } from './constructors';
import { memoised, type Chain, type Implicit, type Node, type Term } from './syntax';

const ENTIRE: readonly string[] = ['exp', 'sin', 'cos', 'tanh', 'arctan'];

/** Whether the function that a term applies is one of its chain's. */
export const isMember = ({ name, args: [chain] }: Implicit): boolean =>
  membersOf(chain).some(({ args }) => args[0].name === name);

/** A bound on a term's degree in the functions; infinite when a coefficient is not admitted. */
const degreeIn = (argument: Node, functions: ReadonlySet<Node>): ((term: Term) => number) =>
  memoised<Term, number>((term, degree) => {
    const coefficientIf = (admitted: boolean): number => (admitted ? 0 : Infinity);
    switch (term.kind) {
      case 'number':
        return 0;
      case 'variable':
        return functions.has(term) ? 1 : coefficientIf(term === argument);
      case 'sum':
      case 'negate':
        return (term.args as readonly Term[]).reduce((most, a) => Math.max(most, degree(a)), 0);
      case 'product':
        return term.args.reduce((total, a) => total + degree(a), 0);
      case 'power':
        return (term.args[1] === ONE ? 1 : 2) * degree(term.args[0]);
      case 'builtin':
        return term.name === 'inv'
          ? coefficientIf(term.args[0].kind === 'number' && term.args[0] !== ZERO)
          : coefficientIf(ENTIRE.includes(term.name) && degree(term.args[0]) === 0);
      case 'implicit':
        return coefficientIf(isMember(term) && degree(term.args[1]) === 0);
      case 'symbol':
        return Infinity;
    }
  });

/** Why a chain is not admitted. The earlier chains that it mentions must each pass this test too. */
export const chainFault = (chain: Chain): string | undefined => {
  const [argument, members] = [chain.args[0], membersOf(chain)];
  const functions = new Set<Node>(members.map(({ args }) => args[0]));
  if (functions.size < members.length || functions.has(argument))
    return 'the functions of a chain and its argument must have distinct names';
  const degree = degreeIn(argument, functions);
  const faulty = members.find(({ args }) => degree(args[2]) > 1);
  return (
    faulty &&
    `the implicit function ${faulty.args[0].name} may not be defined everywhere: its derivative ` +
      `must be affine in the chain's functions, with coefficients that are polynomials in ` +
      `${argument.name} and in earlier Noetherian functions of it`
  );
};
