/** The arithmetic that an invariance claim is equivalent to, with the ranks and cofactors behind it. */
import {
  and,
  domainOf,
  implies,
  print,
  TRUE,
  type Formula,
  type Modal,
  type Ode,
} from '@odecert/certificate';
import type { Fuel } from '../fuel/fuel';
import type { Radical } from '../algebra/radical';
import { Arithmetic } from '../arithmetic/arithmetic';
import { comparisonsIn, conjuncts, isPlain } from '../proof/formulas';
import { Ring } from '../proof/ring';
import { isConstantFor } from '../proof/variables';
import { AlgebraicPrograms } from '../rules/algebraic-programs';
import { analyticEquivalent } from '../rules/analytic';
import { Field } from '../rules/field';
import { semianalyticEquivalent } from '../rules/semianalytic';
import { NoetherianFacts } from '../functions/facts';

export type Reduction =
  | { readonly heading: string; readonly condition: Formula; readonly details: readonly string[] }
  | { readonly obstacle: string };

const given = (assumptions: readonly Formula[], p: Formula): Formula =>
  and(assumptions) === TRUE ? p : implies(and(assumptions), p);

/** The generators e0, e1, …, and the Lie derivative of each in terms of them all. */
const describeRadical = (ring: Ring, { polynomials, matrix, modulo }: Radical): string[] => [
  `rank ${polynomials.length}:`,
  ...polynomials.map((p, i) => `  e${i} = ${print(ring.term(p))}`),
  ...matrix.map((row, i) => {
    const summands = row.flatMap((g, j) =>
      g.isZero ? [] : [print(ring.term(g)) === '1' ? `e${j}` : `(${print(ring.term(g))})*e${j}`],
    );
    const proviso = modulo[i].some((g) => !g.isZero) ? ', by identities between the functions' : '';
    return `  L(e${i}) = ${summands.join(' + ') || '0'}${proviso}`;
  }),
];

const ofEquations = (
  arithmetic: Arithmetic,
  pre: readonly Formula[],
  modal: Modal,
  fuel: Fuel,
): Reduction | undefined => {
  const [a, post] = modal.args;
  const analytic =
    a.kind === 'ode' && analyticEquivalent(arithmetic, new Field(arithmetic.ring, a), post, fuel);
  if (analytic)
    return {
      heading: 'by DRI&, the claim is equivalent to',
      condition: given(pre, analytic.condition),
      details: describeRadical(arithmetic.ring, analytic.radical),
    };
  const programs = new AlgebraicPrograms(arithmetic, fuel);
  const algebraic = programs.of(a, post);
  return (
    algebraic && {
      heading: 'as its program is algebraic, the claim is equivalent to',
      condition: given(pre, programs.equations(algebraic.polynomials)),
      details: [],
    }
  );
};

const ofInvariance = (
  arithmetic: Arithmetic,
  pre: readonly Formula[],
  system: Ode,
  post: Formula,
  fuel: Fuel,
): Reduction => {
  const { ring } = arithmetic;
  const equivalent = semianalyticEquivalent(arithmetic, system, post, fuel);
  if (equivalent === undefined)
    return { obstacle: 'the ODE or a formula is not smooth, or a rank was not found in time' };
  const constants = pre.filter((p) => isConstantFor(system, p));
  const evolving = (ps: readonly Formula[]): Formula[] => ps.filter((p) => !constants.includes(p));
  const [start, end] = [evolving(pre), evolving(conjuncts(post))];
  const isInvariance = start.every((p) => end.includes(p)) && end.every((p) => start.includes(p));
  const radicals = arithmetic
    .constraints(comparisonsIn([post, domainOf(system)]))
    .flatMap(({ polynomial }) => equivalent.forward.derivatives(polynomial).radical ?? []);
  return {
    heading: isInvariance
      ? 'by SAI&, the claim is equivalent to'
      : 'the precondition is not the postcondition; by SAI&, that the postcondition is invariant is equivalent to',
    condition: given(constants, equivalent.condition),
    details: [...new Set(radicals)].flatMap((radical) => describeRadical(ring, radical)),
  };
};

export const reduce = (claim: Formula, fuel: Fuel): Reduction => {
  const ring = new Ring([claim]);
  const arithmetic = new Arithmetic(ring, new NoetherianFacts(ring));
  const pre: Formula[] = [];
  let modal = claim;
  for (; modal.kind === 'implies'; modal = modal.args[1]) pre.push(...conjuncts(modal.args[0]));
  if (modal.kind !== 'box' || ![...pre, modal.args[1]].every(isPlain))
    return {
      obstacle:
        'the claim is not of the form A -> [program]P, with A and P free of quantifiers and modalities',
    };
  const [a, post] = modal.args;
  return (
    ofEquations(arithmetic, pre, modal, fuel) ??
    (a.kind === 'ode'
      ? ofInvariance(arithmetic, pre, a, post, fuel)
      : {
          obstacle:
            'the program is neither an ODE nor algebraic with equations as its postcondition',
        })
  );
};
