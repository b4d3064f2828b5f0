/** The logical form of a claim of stability, whatever its names and the order of its quantifiers. */
import {
  descendants,
  ZERO,
  type Formula,
  type Modal,
  type Node,
  type Program,
} from '@odecert/certificate';
import type { Term, Variable } from '@odecert/certificate';
import { rootIn } from '../../algebra/linear-root';
import { Polynomial } from '../../algebra/polynomial';
import { comparisonsIn, conjuncts, isPlain, opposite, shapeOf } from '../../proof/formulas';
import type { Ring } from '../../proof/ring';
import {
  boundVariables,
  freeVariables,
  isConstantFor,
  isName,
  mentions,
} from '../../proof/variables';
import { Frame } from '../../rules/stability/frame';

/** Quantifiers and assumptions in any order, and then one chain of modalities. */
export interface Claim {
  readonly existentials: readonly Variable[];
  readonly universals: readonly Variable[];
  readonly assumptions: readonly Formula[];
  readonly modal: Modal;
  readonly programs: readonly Program[];
  readonly post: Formula;
}

/** The one part with binders, and what may be assumed in proving it. */
const mainPart = (p: Formula): { main: Formula; assumed: Formula[] } | undefined => {
  const shape = shapeOf(p);
  if (shape.kind === 'literal' || p.kind === 'iff') return undefined;
  const [main, ...more] = shape.parts.filter((part) => !isPlain(part));
  const others = shape.kind === 'or' ? shape.parts.filter(isPlain) : [];
  return more.length > 0 ? undefined : { main, assumed: others.map(opposite).flatMap(conjuncts) };
};

export const claimOf = (p: Formula): Claim | undefined => {
  if (isPlain(p)) return undefined;
  if (p.kind === 'box' || p.kind === 'diamond') {
    const [a, post] = p.args;
    const inner = post.kind === 'box' ? claimOf(post) : undefined;
    const own = { existentials: [], universals: [], assumptions: [], modal: p };
    if (inner !== undefined) return { ...own, programs: [a, ...inner.programs], post: inner.post };
    return isPlain(post) ? { ...own, programs: [a], post } : undefined;
  }
  if (p.kind === 'exists' || p.kind === 'forall') {
    const [inner, key] = [
      claimOf(p.args[1]),
      p.kind === 'exists' ? 'existentials' : 'universals',
    ] as const;
    return inner && { ...inner, [key]: [p.args[0], ...inner[key]] };
  }
  const part = mainPart(p);
  const inner = part && claimOf(part.main);
  return inner && { ...inner, assumptions: [...part.assumed, ...inner.assumptions] };
};

/** Whether no run of the claim's programs changes a node. */
export const fixedIn =
  ({ programs }: Claim) =>
  (node: Node): boolean =>
    programs.every((a) => isConstantFor(a, node));

/** The c of the first x-c that the nodes square, take the size of, or compare. It is 0 if there is none. */
const centreOf = (
  ring: Ring,
  x: Variable,
  nodes: readonly Node[],
  isSmall: (atom: Term) => boolean,
  isFixed: (node: Node) => boolean,
): Term => {
  const i = ring.indexOf(x);
  const measured = [...descendants(nodes)].flatMap((node) =>
    node.kind === 'power' || (node.kind === 'builtin' && node.name === 'abs')
      ? [ring.polynomial(node.args[0] as Term)]
      : [],
  );
  const compared = comparisonsIn(nodes).flatMap((p) => ring.constraint(p)?.polynomial ?? []);
  for (const p of [...measured, ...compared]) {
    const root = rootIn(p, i);
    if (root === undefined) continue;
    const small = ring.atomsOf(root).filter(isSmall);
    if (!measured.includes(p) && small.length === 0) continue;
    const centre = ring.term(
      root.substitute(new Map(small.map((atom) => [ring.indexOf(atom), Polynomial.ZERO]))),
    );
    if (isFixed(centre)) return centre;
  }
  return ZERO;
};

/** The frame of the variables, with the centre that the nodes measure them from. */
export const frameOf = (
  ring: Ring,
  claim: Claim,
  variables: readonly Variable[],
  nodes: readonly Node[],
): Frame => {
  const inPrograms = descendants(claim.programs);
  const isSmall = (atom: Term): boolean => isName(atom) && !inPrograms.has(atom);
  const centre = variables.map((x) => centreOf(ring, x, nodes, isSmall, fixedIn(claim)));
  return new Frame(ring, variables, centre);
};

/** The variables in the nodes that the programs write, in alphabetical order. */
export const changingIn = ({ programs }: Claim, nodes: readonly Node[]): Variable[] =>
  [...new Set(programs.flatMap((a) => [...boundVariables(a)]))]
    .filter((x) => nodes.some((node) => freeVariables(node).has(x)))
    .sort((x, y) => (x.name < y.name ? -1 : 1));

/** The existential variable that the node has. */
export const existentialIn = ({ existentials }: Claim, node: Node): Variable | undefined =>
  existentials.find((x) => mentions(node, [x]));
