/** Whether a system stands still at a point. */
import {
  compare,
  descendants,
  or,
  print,
  ZERO,
  type Formula,
  type Program,
  type Term,
  type Variable,
} from '@odecert/certificate';
import { Arithmetic } from '../arithmetic/arithmetic';
import { failed } from '../arithmetic/failure';
import { whileIn, type Mode } from '../candidates/stability/switching';
import { Fuel } from '../fuel/fuel';
import { NoetherianFacts } from '../functions/facts';
import type { Ring } from '../proof/ring';
import { boundVariables, isConstantFor, mentions, substitute } from '../proof/variables';
import { Field } from '../rules/field';

const FUEL = 2_000;

/** For each input that the program only assigns, the values that it may have. */
const inputsOf = (program: Program, modes: readonly Mode[]): Formula[] =>
  [...boundVariables(program)].flatMap((u) => {
    const writes = [...descendants([program])].filter(
      (a) => (a.kind === 'assign' || a.kind === 'havoc') && a.args[0] === u,
    );
    const values = writes.flatMap((a) =>
      a.kind === 'assign' && !mentions(a.args[1], [u]) ? [a.args[1]] : [],
    );
    const isInput =
      values.length === writes.length && modes.every(({ system }) => isConstantFor(system, u));
    return isInput ? [or(values.map((e) => compare(u, '=', e)))] : [];
  });

/**
 * Nothing if every mode stands still at the centre. Among several modes, those that have it outside their
 * domain or on its boundary may move.
 */
export const whyNoEquilibrium = (
  ring: Ring,
  program: Program,
  modes: readonly Mode[],
  assumptions: readonly Formula[],
  states: readonly Variable[],
  centre: readonly Term[],
): string | undefined => {
  const arithmetic = new Arithmetic(ring, new NoetherianFacts(ring));
  const there = <N extends Term | Formula>(node: N): N => substitute(node, states, centre);
  const known = [
    ...assumptions.filter((p) => isConstantFor(program, p)),
    ...inputsOf(program, modes).map(there),
  ];
  const isOnBoundary = (p: Formula): boolean =>
    mentions(p, states) && ring.constraint(there(p))?.polynomial.isZero === true;
  for (const mode of modes) {
    if (modes.length > 1 && whileIn(mode).some(isOnBoundary)) continue;
    const facts = [...known, ...(modes.length > 1 ? whileIn(mode) : mode.conditions).map(there)];
    for (const x of states) {
      const rate = ring.term(
        ring.polynomial(there(ring.term(new Field(ring, mode.system).rate(x)))),
      );
      const attempt = arithmetic.prove(facts, compare(rate, '=', ZERO), {
        effort: 2,
        fuel: Fuel.of(FUEL),
      });
      if (!failed(attempt)) continue;
      const point = states.map((y, i) => print(compare(y, '=', centre[i]))).join(', ');
      const verdict = attempt.counterexample
        ? 'is no equilibrium'
        : 'is not known to be an equilibrium';
      return `${point} ${verdict}: there ${x.name}'=${print(rate, 200)}; name one with --at`;
    }
  }
  return undefined;
};
