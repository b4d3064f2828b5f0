/**
 * The values that a loop's modes can take while its postcondition holds. A branch for the case that the
 * postcondition has failed is never taken, and neither are those for the modes that only it sets.
 */
import { compare, FALSE, type Formula, type Program } from '@odecert/certificate';
import type { Arithmetic } from '../../arithmetic/arithmetic';
import { failed } from '../../arithmetic/failure';
import type { Fuel } from '../../fuel/fuel';
import { conjuncts, isPlain } from '../../proof/formulas';
import { isConstantFor, mentions } from '../../proof/variables';
import type { LoopGoal } from './hybrid-problem';
import { modesOf, type Mode } from './modes';

/** What is known at a point of the body; nothing if no run gets there. */
type State = { readonly modes: readonly Mode[]; readonly facts: readonly Formula[] } | undefined;

const joined = (a: State, b: State): State =>
  a && b
    ? {
        modes: a.modes.map(({ x, values }, i) => ({
          x,
          values: [...new Set([...values, ...b.modes[i].values])],
        })),
        facts: a.facts.filter((p) => b.facts.includes(p)),
      }
    : (a ?? b);

const sizeOf = (state: State): number => state?.modes.flatMap(({ values }) => values).length ?? 0;

/** The modes that lose a value, with those that remain. */
export const reachableModes = (
  arithmetic: Arithmetic,
  { context, loop, post }: LoopGoal,
  fuel: Fuel,
): Mode[] => {
  const admits = (facts: readonly Formula[]): boolean =>
    failed(arithmetic.prove(facts.filter(isPlain), FALSE, { effort: 0, fuel }));
  const meeting = ({ x, values }: Mode, facts: readonly Formula[]): Mode => ({
    x,
    values: values.filter((e) => admits([...facts, compare(x, '=', e)])),
  });
  const after = (a: Program, state: State): State => {
    if (state === undefined) return undefined;
    const facts = state.facts.filter((p) => isConstantFor(a, p));
    switch (a.kind) {
      case 'test': {
        const [test] = a.args;
        const modes = state.modes.map((mode) =>
          mentions(test, [mode.x]) ? meeting(mode, [...facts, test]) : mode,
        );
        const isPassed = modes.every(({ values }) => values.length > 0) && admits([...facts, test]);
        return isPassed ? { modes, facts } : undefined;
      }
      case 'assign': {
        const [x, e] = a.args;
        return { modes: state.modes.map((m) => (m.x === x ? { x, values: [e] } : m)), facts };
      }
      case 'sequence':
        return after(a.args[1], after(a.args[0], state));
      case 'choice':
        return joined(after(a.args[0], state), after(a.args[1], state));
      case 'loop':
        return repeated(a.args[0], { modes: state.modes, facts }, facts);
      default:
        return { modes: state.modes, facts };
    }
  };
  const repeated = (body: Program, state: State, facts: readonly Formula[]): State => {
    const next = joined(state, after(body, state && { modes: state.modes, facts }));
    return sizeOf(next) > sizeOf(state) ? repeated(body, next, facts) : next;
  };

  const all = modesOf(context, loop).filter(({ x }) => context.some((p) => mentions(p, [x])));
  if (all.length === 0) return [];
  const facts = [...context.filter((p) => isConstantFor(loop, p)), ...conjuncts(post)];
  const start = all.map((mode) =>
    meeting(
      mode,
      context.filter((p) => mentions(p, [mode.x])),
    ),
  );
  const reached = repeated(loop.args[0], { modes: start, facts }, facts)?.modes ?? [];
  return reached.filter(({ values }, i) => values.length < all[i].values.length);
};
