/** The facts about non-polynomial terms that arithmetic takes from the axioms directly. */
import {
  compare,
  descendants,
  type Formula,
  type Node,
  type Predicate,
  type Term,
} from '@odecert/certificate';
import { argumentsOf, CONGRUENCE, PREDICATE_CONGRUENCE } from '../proof/axioms';
import type { Fact } from '../proof/fact';
import { definitionOf, noetherianFunction } from '../proof/functions';
import type { Ring } from '../proof/ring';

/** The atoms in the nodes that apply a function, however deep they lie. */
export const applicationsIn = (ring: Ring, nodes: readonly Node[]): Term[] =>
  [...descendants(nodes)].filter(
    (node): node is Term =>
      node.kind === 'implicit' ||
      (node.kind === 'symbol' && node.args.length > 0) ||
      (node.kind === 'builtin' && !ring.polynomial(node).isConstant),
  );

/** Whether the nodes apply a function of which numerics, treating it as a variable, know too little. */
export const hasFunctions = (ring: Ring, nodes: readonly Node[]): boolean =>
  applicationsIn(ring, nodes).some(
    (f) =>
      (f.kind === 'builtin' && ['pi', 'ln', 'pow'].includes(f.name)) ||
      noetherianFunction(f) !== undefined,
  );

export const definitions = (applications: readonly Term[]): Fact[] =>
  applications.flatMap((f) => definitionOf(f) ?? []);

const sameSymbol = (f: Term | Predicate, g: Term | Predicate): boolean =>
  f.kind === g.kind &&
  f.name === g.name &&
  f.args.length === g.args.length &&
  (f.kind !== 'implicit' || f.args[0] === g.args[0]);

/** Congruence for the pairs of applications whose arguments are known to be equal. */
export const congruences = (
  applications: readonly Term[],
  literals: readonly Formula[],
  follows: (equation: Formula) => boolean,
): Fact[] => {
  const pairs = <N extends Term | Predicate>(nodes: readonly N[]): (readonly [N, N])[] =>
    nodes
      .flatMap((f, i) => nodes.slice(0, i).map((g) => [g, f] as const))
      .filter(
        ([f, g]) =>
          sameSymbol(f, g) &&
          argumentsOf(f).every((a, k) => follows(compare(a, '=', argumentsOf(g)[k]))),
      );
  const predicates = [...descendants(literals)].filter((node) => node.kind === 'predicate');
  return [
    ...pairs(applications).map(([f, g]) => CONGRUENCE(f, g)),
    ...pairs(predicates).map(([p, q]) => PREDICATE_CONGRUENCE(p, q)),
  ];
};
