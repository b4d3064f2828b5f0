/** Which variables occur, are free and are bound, and the swapping of variables. */
import { children, descendants, evolving, replace } from '@odecert/certificate';
import type { Formula, Node, Program, Variable } from '@odecert/certificate';
import { build, traversal, visitCost, type Meter } from './meter';
import { conditions, demand, type Checked } from './refusal';

/** Everything that occurs in a node, free or bound. */
export const occurring = (node: Node, meter: Meter): ReadonlySet<Node> => {
  const found = descendants([node]);
  found.forEach((part) => meter.spend(visitCost(part)));
  return found;
};

/** The variables that a statement itself writes. */
const written = (node: Node): readonly Variable[] => {
  if (node.kind === 'ode') return evolving(node);
  return node.kind === 'assign' || node.kind === 'havoc' ? [node.args[0]] : [];
};

/** BV(α), over-approximated by the programs in its tests and domains. */
export const boundVariables = (program: Program, meter: Meter): ReadonlySet<Variable> =>
  new Set([...occurring(program, meter)].flatMap(written));

/** Whether x is in MBV(α): every run writes it. */
const mustBind = (x: Variable, meter: Meter): ((program: Program) => boolean) =>
  traversal<Program, boolean>(meter, (program, binds) => {
    if (program.kind === 'sequence') return program.args.some(binds);
    if (program.kind === 'choice') return program.args.every(binds);
    return written(program).includes(x);
  });

/** Whether x is in FV(P). An ODE's variables are free as well as bound. */
export const isFree = (x: Variable, formula: Formula, meter: Meter): boolean => {
  const binds = mustBind(x, meter);
  return traversal<Node, boolean>(meter, (node, free) => {
    switch (node.kind) {
      case 'variable':
        return node === x;
      case 'forall':
      case 'exists':
        return node.args[0] !== x && free(node.args[1]);
      case 'box':
      case 'diamond':
      case 'sequence':
        return free(node.args[0]) || (!binds(node.args[0]) && free(node.args[1]));
      case 'assign':
        return free(node.args[1]);
      case 'havoc':
        return false;
      default:
        return children(node).some(free);
    }
  })(formula);
};

export const notFree = (x: Variable, formula: Formula, meter: Meter): Checked<void> =>
  demand(!isFree(x, formula, meter), 'free', 'the variable ', x, ' is free in ', formula);

/** The ys are distinct, and none occurs in any of the nodes. */
export const fresh = (
  ys: readonly Variable[],
  nodes: readonly Node[],
  meter: Meter,
): Checked<void> => {
  const distinct = new Set<Node>(ys);
  return conditions([
    demand(distinct.size === ys.length, 'distinct', 'the new variables are not distinct'),
    ...nodes.flatMap((node) =>
      [...occurring(node, meter)]
        .filter((part) => distinct.has(part))
        .map((y) => demand(false, 'fresh', 'the new variable ', y, ' occurs in ', node)),
    ),
  ]);
};

/** Swaps each x with its y everywhere, binders included. The pairs must be disjoint. */
export const swap = <N extends Node>(
  node: N,
  xs: readonly Variable[],
  ys: readonly Variable[],
  meter: Meter,
): N => {
  const partner = new Map<Node, Node>();
  xs.forEach((x, i) => partner.set(x, ys[i]).set(ys[i], x));
  return replace(node, (part) => {
    build(visitCost(part) / 10, meter);
    return partner.get(part);
  });
};
