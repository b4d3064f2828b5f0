/** The standard claims of stability for the system of an entry, in Tan and Platzer's formulations. */
import {
  and,
  assign,
  box,
  compare,
  diamond,
  domainOf,
  evolving,
  exists,
  forall,
  implies,
  minus,
  negate,
  numeral,
  ONE,
  power,
  product,
  replace,
  sequence,
  TRUE,
  ZERO,
  type Formula,
  type Program,
  type Term,
  type Variable,
} from '@odecert/certificate';
import * as E from 'fp-ts/lib/Either.js';
import { steps, switchedSystem } from '../candidates/stability/switching';
import { parseTerm, type Claimed } from '../hints';
import { extended, forallOf } from '../proof/axioms';
import { conjuncts, isPlain } from '../proof/formulas';
import { hasOde } from '../proof/programs';
import { Ring } from '../proof/ring';
import { boundVariables, freshVariables, isConstantFor, mentions } from '../proof/variables';
import { squaredNorm } from '../rules/existence';
import { whyNoEquilibrium } from './equilibrium';

export interface Request {
  /** The text of each coordinate that is not 0. */
  readonly at: ReadonlyMap<string, string>;
  readonly isGlobal: boolean;
  readonly isExponential: boolean;
}

export interface StabilityClaim {
  readonly property: string;
  readonly claim: Formula;
}

interface Obstacle {
  readonly obstacle: string;
}

/** The steps up to the first that has an ODE, and the assumptions on the way to them. */
const systemIn = (p: Formula): { programs: Program[]; assumptions: Formula[] } | undefined => {
  switch (p.kind) {
    case 'implies': {
      const inner = systemIn(p.args[1]);
      return (
        inner && {
          ...inner,
          assumptions: [...conjuncts(p.args[0]).filter(isPlain), ...inner.assumptions],
        }
      );
    }
    case 'forall':
    case 'exists': {
      const inner = systemIn(p.args[1]);
      return (
        inner &&
        (mentions(inner.programs.reduce(sequence), [p.args[0]])
          ? inner
          : { ...inner, assumptions: inner.assumptions.filter((q) => !mentions(q, [p.args[0]])) })
      );
    }
    case 'box':
    case 'diamond': {
      const programs = steps(p.args[0]);
      const last = programs.findIndex(hasOde);
      if (last >= 0) return { programs: programs.slice(0, last + 1), assumptions: [] };
      const inner = systemIn(p.args[1]);
      return inner && { ...inner, programs: [...programs, ...inner.programs] };
    }
    case 'and':
    case 'or':
    case 'not':
      return p.args.map(systemIn).find((found) => found !== undefined);
    default:
      return undefined;
  }
};

const centreOf = (
  entry: Claimed,
  at: Request['at'],
  states: readonly Variable[],
  program: Program,
): Term[] | Obstacle => {
  const names = states.map(({ name }) => name);
  const stranger = [...at.keys()].find((name) => !names.includes(name));
  if (stranger !== undefined)
    return { obstacle: `--at gives ${stranger}, but the state consists of ${names.join(', ')}` };
  const centre: Term[] = [];
  for (const name of names) {
    const value = parseTerm(entry, at.get(name) ?? '0');
    if (E.isLeft(value)) return { obstacle: `--at ${name}: ${value.left.message}` };
    if (!isConstantFor(program, value.right))
      return { obstacle: `--at ${name}: the value has a variable that the system changes` };
    centre.push(value.right);
  }
  return centre;
};

/** The program, with one more equation in each ODE. */
const alongside = (program: Program, y: Variable, rate: Term): Program =>
  replace(program, (a) => (a.kind === 'ode' ? extended(a, y, rate) : undefined));

const formulations = (
  program: Program,
  states: readonly Variable[],
  centre: readonly Term[],
  avoid: readonly Formula[],
  { isGlobal, isExponential }: Request,
): StabilityClaim[] => {
  const stems = ['eps', 'del', 'T', 'time', 'alpha', 'beta', 'bound'];
  const [eps, del, deadline, time, alpha, beta, bound] = freshVariables(stems, [
    program,
    ...centre,
    ...avoid,
  ]);
  const norm = squaredNorm(states.map((x, i) => (centre[i] === ZERO ? x : minus(x, centre[i]))));
  const within = (radius: Variable): Formula => compare(norm, '<', power(radius, 2));
  const every = (x: Variable, p: Formula): Formula => forall(x, implies(compare(x, '>', ZERO), p));
  const some = (x: Variable, p: Formula): Formula => exists(x, and([compare(x, '>', ZERO), p]));
  const nearby = (p: Formula): Formula => forallOf(states, implies(within(del), p));
  const fromStarts = (p: Formula): Formula =>
    isGlobal ? forallOf(states, p) : some(del, nearby(p));
  const scope = isGlobal ? 'global ' : '';

  const lasts =
    program.kind === 'ode' &&
    domainOf(program) === TRUE &&
    evolving(program).length === states.length;
  const timed = sequence(assign(time, ZERO), alongside(program, time, ONE));
  const inTime = some(
    deadline,
    nearby(box(timed, implies(compare(time, '>=', deadline), within(eps)))),
  );
  const attractive = lasts
    ? fromStarts(every(eps, diamond(program, box(program, within(eps)))))
    : (isGlobal ? every : some)(del, every(eps, inTime));

  const decay = negate(product([numeral(2), beta, bound]));
  const bounded = sequence(
    assign(bound, product([power(alpha, 2), norm])),
    alongside(program, bound, decay),
  );
  const exponential = some(alpha, some(beta, fromStarts(box(bounded, compare(norm, '<=', bound)))));
  return [
    { property: 'stability', claim: every(eps, some(del, nearby(box(program, within(eps))))) },
    { property: `${scope}attractivity`, claim: attractive },
    ...(isExponential ? [{ property: `${scope}exponential stability`, claim: exponential }] : []),
  ];
};

export const stabilityClaims = (entry: Claimed, request: Request): StabilityClaim[] | Obstacle => {
  const ring = new Ring([entry.claim]);
  const found = systemIn(entry.claim);
  if (found === undefined) return { obstacle: 'the claim has no ODE' };
  const whole = switchedSystem(ring, found.programs);
  if (whole === undefined)
    return { obstacle: 'the program is neither an ODE nor one loop with ODEs in it' };
  const moving = new Set(whole.modes.flatMap(({ system }) => evolving(system)));
  const states = [...moving]
    .filter((x) => !whole.clocks.includes(x) && !whole.timers.includes(x))
    .sort((x, y) => (x.name < y.name ? -1 : 1));
  if (states.length === 0)
    return { obstacle: 'every variable of the ODE is a clock, so it has no equilibrium' };

  // The claims choose the initial state themselves.
  const setsState = (a: Program): boolean =>
    states.some((x) => boundVariables(a).has(x)) || (a.kind === 'test' && mentions(a, states));
  const programs = found.programs.filter((a) => hasOde(a) || !setsState(a));
  const program = programs.reduceRight((rest, a) => sequence(a, rest));
  const assumptions = [...new Set(found.assumptions)].filter((p) => !mentions(p, states));
  const centre = centreOf(entry, request.at, states, program);
  if ('obstacle' in centre) return centre;
  const obstacle = whyNoEquilibrium(ring, program, whole.modes, assumptions, states, centre);
  if (obstacle !== undefined) return { obstacle };
  return formulations(program, states, centre, assumptions, request).map(({ property, claim }) => ({
    property,
    claim: assumptions.length > 0 ? implies(and(assumptions), claim) : claim,
  }));
};
