/** The places of a claim, each with the way to say that a formula holds whenever a run gets there. */
import {
  and,
  box,
  forall,
  implies,
  type Formula,
  type Node,
  type Program,
} from '@odecert/certificate';
import { isPlain, opposite } from '../proof/formulas';
import { branchesOf } from '../proof/programs';

export type Whenever = (p: Formula) => Formula;

export interface Site {
  readonly kind: 'terms' | 'branch' | 'loop body';
  /** A comparison, an assignment or an equation whose terms are used here; or the program that starts here. */
  readonly node: Node;
  /** The ODE of an equation. */
  readonly within?: Node;
  readonly whenever: Whenever;
}

const given = (whenever: Whenever, conditions: readonly Formula[]): Whenever =>
  conditions.length === 0 ? whenever : (p) => whenever(implies(and([...conditions]), p));

const after =
  (whenever: Whenever, a: Program): Whenever =>
  (p) =>
    whenever(box(a, p));

function* inProgram(a: Program, whenever: Whenever): Generator<Site> {
  switch (a.kind) {
    case 'assign':
      return yield { kind: 'terms', node: a, whenever };
    case 'havoc':
      return;
    case 'test':
      return yield* sitesIn(a.args[0], whenever);
    case 'ode':
      for (const node of a.args.slice(1))
        yield { kind: 'terms', node, within: a, whenever: after(whenever, a) };
      return yield* sitesIn(a.args[0], after(whenever, a));
    case 'sequence':
      yield* inProgram(a.args[0], whenever);
      return yield* inProgram(a.args[1], after(whenever, a.args[0]));
    case 'choice':
      for (const node of branchesOf(a)) {
        yield { kind: 'branch', node, whenever };
        yield* inProgram(node, whenever);
      }
      return;
    case 'loop':
      // A body that cannot run first cannot run at all.
      yield { kind: 'loop body', node: a.args[0], whenever };
      return yield* inProgram(a.args[0], after(whenever, a));
  }
}

/** A part of a conjunction or disjunction matters only where the other parts have not decided it. */
export function* sitesIn(p: Formula, whenever: Whenever = (q) => q): Generator<Site> {
  switch (p.kind) {
    case 'compare':
    case 'predicate':
      return yield { kind: 'terms', node: p, whenever };
    case 'and':
    case 'or':
      for (const part of p.args) {
        const others = p.args.filter((q) => q !== part && isPlain(q));
        yield* sitesIn(part, given(whenever, p.kind === 'and' ? others : others.map(opposite)));
      }
      return;
    case 'implies':
      yield* sitesIn(p.args[0], whenever);
      return yield* sitesIn(p.args[1], given(whenever, [p.args[0]]));
    case 'forall':
    case 'exists':
      // The author of an existential claim chooses the value, and can avoid a bad one.
      if (p.kind === 'forall') yield* sitesIn(p.args[1], (q) => whenever(forall(p.args[0], q)));
      return;
    case 'box':
    case 'diamond':
      yield* inProgram(p.args[0], whenever);
      return yield* sitesIn(p.args[1], after(whenever, p.args[0]));
    default:
      for (const part of p.args) yield* sitesIn(part, whenever);
  }
}
