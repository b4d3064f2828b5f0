/**
 * Every run of a switched system stays in an envelope. Between two rounds the system is at its start, or
 * rests in some mode, whose function is under the caps. No switch raises the function that is in force.
 */
import {
  and,
  box,
  domainOf,
  FALSE,
  forall,
  implies,
  negate,
  or,
  type Comparison,
  type Formula,
  type Loop,
  type Ode,
  type Program,
  type Term,
  type Variable,
} from '@odecert/certificate';
import { failed } from '../../arithmetic/failure';
import type { Effort } from '../../arithmetic/search/refute';
import type { SwitchedSystem } from '../../candidates/stability/switching';
import { whileIn } from '../../candidates/stability/switching';
import { CHOICE, DW, HAVOC, SEQUENCE, TEST } from '../../proof/axioms';
import { assume, cut, infer, type Fact } from '../../proof/fact';
import { conjuncts, isPlain } from '../../proof/formulas';
import { freshCopies, swap } from '../../proof/variables';
import { differentialCut, enterDomain } from '../../rules/domains';
import { afterAssignment, assignment, induction, under } from '../../rules/modalities';
import { generalise } from '../../rules/quantifiers';
import { forget } from '../../rules/renaming';
import type { Comparisons } from '../../rules/stability/comparison';
import { isRunning, staysEnveloped, surroundings } from '../../rules/stability/envelope';
import type { Envelope, Measure } from '../../rules/stability/envelope';
import type { Search } from '../tactic';
import { all, first } from './attempts';
import type { ModeFunction, Verified } from './conditions';
import { handedOver, type Carried } from './handover';

/** How a claim uses an envelope. */
export interface Enclosure {
  readonly envelope: Envelope;
  /** Before the first ODE: the caps on each measure's majorant, and the surroundings, from what is known. */
  readonly initially: (known: readonly Formula[]) => readonly Fact[] | undefined;
  /** The postcondition, assuming the surroundings and the caps on a measure. */
  readonly finally: (measure: Measure) => Fact | undefined;
}

interface State {
  readonly known: readonly Formula[];
  /** None before the first ODE. */
  readonly carried?: readonly Carried[];
}

/** What may hold between two rounds: some facts, and the caps on a mode's function or on all majorants. */
interface Location {
  readonly facts: readonly Formula[];
  readonly around: readonly Formula[];
  readonly carried: readonly Carried[];
}

type Next = (state: State) => Fact | undefined;

const carrying = (owner: ModeFunction): Carried => ({ ...owner, owner });

export class Runs {
  private readonly around: readonly Formula[];
  private readonly afterOdes = new Map<Formula, Map<ModeFunction, Fact | undefined>>();

  constructor(
    private readonly search: Search,
    private readonly estimates: Comparisons,
    private readonly system: SwitchedSystem,
    private readonly verified: Verified,
    private readonly enclosure: Enclosure,
    /** The assumptions that no run changes, also those that fix the witnesses. */
    private readonly constants: readonly Formula[],
    private readonly parameters: readonly Formula[],
  ) {
    this.around = surroundings(estimates, enclosure.envelope);
  }

  /** [α]…[β]P, from what is known at the start. */
  prove(known: readonly Formula[], formula: Formula): Fact | undefined {
    const boxes = (p: Formula, state: State): Fact | undefined =>
      p.kind === 'box' && state.carried === undefined
        ? this.run(p.args[0], p.args[1], state, (after) => boxes(p.args[1], after))
        : state.carried && this.enclosure.finally(state.carried[0].owner);
    return boxes(formula, { known: known.filter(isPlain) });
  }

  /** Only the model's own facts take part, since those of the proof have large terms. */
  private follows(
    { known }: State,
    goal: Formula,
    effort: Effort = this.search.effort,
  ): Fact | undefined {
    if (known.includes(goal)) return assume(goal);
    const own = known.filter((p) => !this.constants.includes(p) || this.parameters.includes(p));
    const attempt = this.search.arithmetic.prove(own, goal, { effort, fuel: this.search.fuel });
    return failed(attempt) ? undefined : attempt;
  }

  private capsOn(value: Term): Formula[] {
    return this.enclosure.envelope.caps.map(({ on }) => on(value));
  }

  private run(a: Program, post: Formula, state: State, next: Next): Fact | undefined {
    const goal = box(a, post);
    switch (a.kind) {
      case 'sequence': {
        const [b, c] = a.args;
        const fact = this.run(b, box(c, post), state, (after) => this.run(c, post, after, next));
        return fact && infer(goal, [fact, SEQUENCE(b, c, post)]);
      }
      case 'choice': {
        const facts = all(a.args, (branch) => this.run(branch, post, state, next));
        return facts && infer(goal, [...facts, CHOICE(...a.args, post)]);
      }
      case 'test': {
        const [q] = a.args;
        const fact = this.assuming(state, q, post, next);
        return (
          fact &&
          infer(goal, [infer(implies(q, post), [fact], this.novel(state, q)), TEST(q, post)])
        );
      }
      case 'assign': {
        const [x, e] = a.args;
        const { y, after } = this.renaming(state, x, goal);
        const fact = next({ ...after, known: [...after.known, afterAssignment(x, e, y)] });
        return fact && assignment(x, e, y, fact);
      }
      case 'havoc': {
        const [x] = a.args;
        const { y, after } = this.renaming(state, x, goal);
        const fact = next(after);
        return (
          fact &&
          infer(goal, [
            infer(forall(x, post), [forget([x], [y], generalise(x, fact))]),
            HAVOC(x, post),
          ])
        );
      }
      case 'ode':
        return this.started(state, (begun) => {
          const fact = this.assuming(begun, domainOf(a), goal, (entered) =>
            this.flow(a, post, entered, next),
          );
          return fact && enterDomain(fact, begun.known);
        });
      case 'loop':
        return this.started(state, (begun) => this.rounds(a, post, begun, next));
    }
  }

  private novel({ known }: State, q: Formula): Formula[] {
    return conjuncts(q).filter((p) => !known.includes(p));
  }

  private assuming(state: State, q: Formula, goal: Formula, next: Next): Fact | undefined {
    const after = { ...state, known: [...state.known, ...this.novel(state, q).filter(isPlain)] };
    const absurd = this.follows(after, FALSE, this.verified.radius ? 1 : 0);
    return absurd ? infer(goal, [absurd]) : next(after);
  }

  /** The state in which y has x's old value. */
  private renaming(
    { known, carried }: State,
    x: Variable,
    goal: Formula,
  ): { y: Variable; after: State } {
    const values = (carried ?? []).flatMap(({ value }) => this.capsOn(value));
    const [y] = freshCopies([x], [goal, ...known, ...values, ...this.constants]);
    const old = <N extends Term | Formula>(node: N): N => swap(node, [x], [y]);
    const renamed = carried?.map((c) => ({ ...c, base: old(c.base), value: old(c.value) }));
    return { y, after: { known: known.map(old), carried: renamed } };
  }

  private get atStart(): Carried[] {
    return this.verified.measures.map((owner) => ({
      owner,
      base: owner.majorant,
      value: owner.majorant,
    }));
  }

  private started(state: State, next: Next): Fact | undefined {
    if (state.carried !== undefined) return next(state);
    const facts = this.enclosure.initially(state.known);
    const added = (facts ?? [])
      .map(({ formula }) => formula)
      .filter((p) => this.around.includes(p));
    const fact = facts && next({ known: [...state.known, ...added], carried: this.atStart });
    return fact && cut(fact, facts);
  }

  /** The fact, with proofs of the facts, of the surroundings, and of the caps on the targets. */
  private established(
    state: State,
    { facts, around: wanted, carried }: Location,
    fact: () => Fact | undefined,
  ): Fact | undefined {
    const holding = all(facts, (p) => this.follows(state, p, 0));
    const around = holding && all(wanted, (p) => this.follows(state, p));
    if (holding === undefined || around === undefined) return undefined;
    const caps = all(carried, (target) =>
      handedOver(
        this.estimates,
        this.enclosure.envelope,
        state.carried ?? [],
        target,
        (p, effort) => this.follows(state, p, effort),
      ),
    );
    const body = caps && fact();
    if (caps === undefined || body === undefined) return undefined;
    const parts = caps.flatMap((both, i) =>
      this.capsOn(carried[i].value).map((p) => infer(p, [both])),
    );
    return cut(cut(body, parts), [...holding, ...around]);
  }

  private flow(system: Ode, post: Formula, state: State, next: Next): Fact | undefined {
    const functions = this.verified.functions.filter(({ mode }) => mode.system === system);
    const inMode = first(functions, (f) =>
      this.established(
        state,
        { facts: f.mode.conditions, around: this.around, carried: [carrying(f)] },
        () => this.afterOde(f, post, next),
      ),
    );
    const absurd = inMode ? undefined : this.follows(state, FALSE);
    return inMode ?? (absurd && infer(box(system, post), [absurd]));
  }

  /** What follows an ODE is proved once for each mode. */
  private afterOde(f: ModeFunction, post: Formula, next: Next): Fact | undefined {
    const { system, kept } = f.mode;
    const proofs = this.afterOdes.get(post) ?? new Map<ModeFunction, Fact | undefined>();
    this.afterOdes.set(post, proofs);
    if (!proofs.has(f)) {
      const known = [...new Set([...this.constants, ...whileIn(f.mode), ...this.around])];
      const rest = next({ known, carried: [carrying(f)] });
      const region = kept ? [kept] : [];
      const enveloped = (restriction: Ode): Fact =>
        staysEnveloped(this.estimates, restriction, f, this.enclosure.envelope, known);
      proofs.set(
        f,
        rest &&
          under(system, [differentialCut(system, region, enveloped), DW(system), ...region], rest),
      );
    }
    return proofs.get(f);
  }

  private rounds(loop: Loop, post: Formula, state: State, next: Next): Fact | undefined {
    const { standing, timers } = this.system;
    const ticking = timers.map(isRunning);
    const reset = [...ticking, ...timers.map(negate).map(isRunning)].filter((p) =>
      this.follows(state, p, 0),
    );
    const untimed = this.around.filter((p) => !ticking.includes(p as Comparison));
    const locations: Location[] = [
      { facts: [...standing, ...reset], around: untimed, carried: this.atStart },
      ...this.verified.functions.flatMap((f) =>
        f.mode.resting
          ? [{ facts: f.mode.resting, around: this.around, carried: [carrying(f)] }]
          : [],
      ),
    ];
    const partsOf = ({ facts, around, carried }: Location): Formula[] => [
      ...new Set([...facts, ...around, ...carried.flatMap(({ value }) => this.capsOn(value))]),
    ];
    const invariant = or([...new Set(locations.map((location) => and(partsOf(location))))]);
    const arrive: Next = (after) => {
      const owners = (after.carried ?? []).map(({ owner }) => owner);
      const isOwn = ({ carried }: Location): boolean => carried[0].owner === owners[0];
      const others = locations.slice(1).filter((location) => !isOwn(location));
      return first([...locations.filter(isOwn), ...others], (location) =>
        this.established(after, location, () => infer(invariant, partsOf(location).map(assume))),
      );
    };
    const byCases = (goal: Formula, prove: Next): Fact | undefined => {
      const cases = all(locations, (location) => {
        const known = [...new Set([...this.constants, ...location.facts, ...location.around])];
        const fact = prove({ known, carried: location.carried });
        const parts = partsOf(location);
        return fact && infer(implies(and(parts), goal), [fact], parts);
      });
      return cases && infer(goal, [...cases, assume(invariant)]);
    };
    const [body] = loop.args;
    const start = arrive(state);
    const step =
      start && byCases(box(body, invariant), (head) => this.run(body, invariant, head, arrive));
    const end = step && byCases(post, next);
    return start && step && end && under(loop, [cut(induction(step), [start])], end);
  }
}
