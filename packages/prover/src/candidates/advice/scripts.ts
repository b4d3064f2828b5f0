/** The advice in Tactic blocks. */
import { variable, type Diagnostic, type Entry, type Formula } from '@odecert/certificate';
import type { Node, Ode, Term } from '@odecert/certificate';
import * as E from 'fp-ts/lib/Either.js';
import { parseFormula, parseProgram, parseTerm, tacticsOf } from '../../hints';
import type { Claimed, Parsed, Tactic } from '../../hints';
import { substitute } from '../../proof/variables';
import { joined, type Advice } from './advice';
import { callsIn, type Call } from './calls';

class Unreadable extends Error {}

/** Reads the arguments of one script's calls. Each method throws `Unreadable`. */
class Arguments {
  private readonly abbreviations = new Map<Node, Term>();

  constructor(
    private readonly entry: Claimed,
    private readonly before: readonly Entry[],
  ) {}

  formula(text: string): Formula {
    return this.expanded(parseFormula(this.entry, text));
  }

  term(text: string): Term {
    return this.expanded(parseTerm(this.entry, text));
  }

  /** `a::b::nil` */
  terms(text: string): Term[] {
    const items = text.split('::').filter((item) => item.trim() !== 'nil');
    return items.map((item) => this.term(item));
  }

  equations(text: string): Ode {
    const braced = text.trim().startsWith('{') ? text : `{${text}}`;
    const program = this.expanded(parseProgram(this.entry, braced));
    if (program.kind !== 'ode') throw new Unreadable('a ghost needs a differential equation');
    return program;
  }

  lemma(name: string): Claimed {
    const found = this.before.find((other) => other.name === name);
    if (found?.status !== 'claim') throw new Unreadable('no earlier entry has that name');
    return found;
  }

  abbreviate(text: string, name: string): void {
    this.abbreviations.set(variable(name), this.term(text));
  }

  private expanded<N extends Node>(parsed: Parsed<N>): N {
    if (E.isLeft(parsed)) throw new Unreadable(parsed.left.message);
    const { abbreviations } = this;
    return substitute(parsed.right, [...abbreviations.keys()], [...abbreviations.values()]);
  }
}

const offeredBy = ({ name, args }: Call, read: Arguments): Partial<Advice> => {
  const [first, second, third] = args as readonly [string, string?, string?];
  if (/^(stability|attractivity)/.test(name)) return { lyapunov: [read.terms(first)] };
  switch (name) {
    case 'loop':
    case 'MR':
    case 'throughout':
      return { invariants: [read.formula(first)] };
    case 'dC':
    case 'diffInvariant':
    case 'kDomainDiamond':
    case 'dR':
    case 'compatCut':
      return {
        cuts: first.split('::').flatMap((p) => (p.trim() === 'nil' ? [] : read.formula(p))),
      };
    case 'dG':
      return {
        ghosts: [
          { equations: read.equations(first), post: second ? read.formula(second) : undefined },
        ],
      };
    case 'cut':
    case 'edit':
    case 'transform':
      // An edit that introduces an abbreviation only restates its formula.
      return /\babbrv\(/.test(first) ? {} : { lemmas: [read.formula(first)] };
    case 'existsR':
      return { witnesses: [read.term(second ?? first)] };
    case 'existsRmon':
      return { witnessConditions: [read.formula(first)] };
    case 'allL':
      return { instances: [read.term(second ?? first)] };
    case 'con':
      return {
        variants: [
          { counter: variable(second ? first : 'v'), formula: read.formula(second ?? first) },
        ],
      };
    case 'dV':
      return { growths: [{ rate: read.term(first) }] };
    case 'DV':
      return second && third
        ? {
            growths: [
              { domain: read.formula(first), quantity: read.term(second), rate: read.term(third) },
            ],
          }
        : {};
    case 'useLemma':
      return { earlier: [read.lemma(first)] };
    case 'abbrv':
      if (second) read.abbreviate(first, second);
      return {};
    case 'discreteGhost':
      if (second) read.abbreviate(`old(${first})`, second);
      return {};
    default:
      return {};
  }
};

/** A script gets one warning at most, since a long one may repeat a fault many times. */
const offeredIn = (tactic: Tactic, read: Arguments): Advice => {
  const faults: Diagnostic[] = [];
  const parts = callsIn(tactic).map((call) => {
    try {
      return offeredBy(call, read);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      const message = `advice of ${call.name} ignored: ${error.message}`;
      faults.push({ message, line: call.line, column: 1, excerpt: '' });
      return {};
    }
  });
  return joined([...parts, { warnings: faults.slice(0, 1) }]);
};

export const fromScripts = (entry: Claimed, before: readonly Entry[]): Advice =>
  joined(tacticsOf(entry).map((tactic) => offeredIn(tactic, new Arguments(entry, before))));
