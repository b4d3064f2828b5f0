/** The paper's proposition on Noetherian IVPs: each function along an ODE becomes a variable of it. */
import {
  and,
  box,
  builtin,
  compare,
  domainOf,
  equation,
  equationsOf,
  implies,
  ode,
  ONE,
  product,
  type Formula,
  type Node,
  type Term,
} from '@odecert/certificate';
import type { Hint, Hints } from '../hints';
import { applicationsIn } from '../arithmetic/lemmas';
import { conjuncts, isPlain } from '../proof/formulas';
import { Ring } from '../proof/ring';
import { freshVariables, substitute } from '../proof/variables';
import { Field } from '../rules/field';
import { pythagoras } from '../functions/taylor';
import { safetyShape } from '../proof/safety-shape';

export type Polynomialization =
  | { readonly claim: Formula; readonly hints: Hints; readonly divides: boolean }
  | { readonly obstacle: string };

/** The evolving functions in the nodes, and all that their derivatives bring: their generating chain. */
export const generatingChain = (field: Field, nodes: readonly Node[]): Term[] => {
  const evolving = (roots: readonly Node[]): Term[] =>
    applicationsIn(field.ring, roots).filter((f) => !field.isConstant(f));
  const chain = new Set(evolving(nodes));
  for (const f of chain)
    if (field.isDifferentiable(f))
      evolving(field.ring.atomsOf(field.rate(f))).forEach((g) => chain.add(g));
  return [...chain];
};

export const polynomialize = (claim: Formula, hints: Hints): Polynomialization => {
  const shape = safetyShape(claim);
  if (shape === undefined || ![shape.pre, shape.post, domainOf(shape.system)].every(isPlain))
    return {
      obstacle:
        'the claim is not of the form A -> [{ODE}]P, with A and P free of quantifiers and modalities',
    };
  const { pre, system, post } = shape;
  const field = new Field(new Ring([claim]), system);
  const chain = generatingChain(field, [system, post]);
  if (!chain.every((f) => field.isDifferentiable(f)))
    return {
      obstacle:
        'an evolving variable occurs under abs, min, max, sqrt or an uninterpreted function',
    };

  const zs = freshVariables(
    chain.map((f) => `${f.name.replace(/_.*/, '')}_0`),
    [claim],
  );
  const renamed = <N extends Node>(node: N): N => substitute(node, chain, zs);
  const isInverse = (f: Term): boolean => f.kind === 'builtin' && f.name === 'inv';
  const values = chain.map((f, i) =>
    isInverse(f)
      ? compare(product([renamed(f.args[0] as Term), zs[i]]), '=', ONE)
      : compare(zs[i], '=', f),
  );
  const circles = chain
    .filter(
      (f) => f.kind === 'builtin' && f.name === 'sin' && chain.includes(builtin('cos', f.args[0])),
    )
    .map((f) => renamed(pythagoras(f.args[0] as Term)));
  const rates = chain.map((f, i) => equation(zs[i], renamed(field.ring.term(field.rate(f)))));
  const larger = ode([...equationsOf(system).map(renamed), ...rates], renamed(domainOf(system)));
  const invariants: Hint[] = [
    ...[...circles, ...values.filter((_, i) => isInverse(chain[i]))].map((formula) => ({
      formula,
    })),
    ...(hints.get(system) ?? [])
      .filter(({ guard }) => !guard)
      .map(({ formula }) => ({ formula: renamed(formula) })),
  ];
  return {
    claim: implies(and([...conjuncts(renamed(pre)), ...values]), box(larger, renamed(post))),
    hints: new Map(invariants.length > 0 ? [[larger, invariants]] : []),
    divides: chain.some(isInverse),
  };
};
