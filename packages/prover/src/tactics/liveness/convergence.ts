/** Diamonds over loops, by a variant that the model gives. */
import { diamond, exists, or, print, type Modal } from '@odecert/certificate';
import { cut, type Fact } from '../../proof/fact';
import { conjuncts } from '../../proof/formulas';
import { freshVariables, isConstantFor, mentions, swap } from '../../proof/variables';
import { countsDown, isOver } from '../../rules/archimedean';
import { afterOneRound, converge } from '../../rules/convergence';
import { existsElim } from '../../rules/quantifiers';
import type { Tactic } from '../tactic';

/**
 * con: from Γ ⊢ \exists v J(v), from J(v), v<=0 ⊢ <α*>P and from J(v), v>0 ⊢ <α>(J(v-1) | P). The second
 * premise may use another variant, so each has a counter of its own.
 */
export const advisedVariants: Tactic = ({ context, formula }, { arithmetic, advice }) => {
  const [loop, post] = (formula as Modal).args;
  if (loop.kind !== 'loop') return [];
  const stems = advice.variants.map(({ counter }) => counter.name);
  const others = advice.variants.map((item) => exists(item.counter, item.formula));
  const counters = freshVariables(stems, [formula, ...others]);
  return advice.variants.flatMap(({ counter: written, formula: stated }, i) => {
    const v = counters[i];
    if (context.some((p) => mentions(p, [v]))) return [];
    const variant = swap(stated, [written], [v]);
    const [w] = freshVariables([v.name], [formula, variant, ...counters, ...context]);
    const during = [...context.filter((p) => isConstantFor(loop, p)), ...conjuncts(variant)];
    const source = { text: () => `the variant ${print(stated, 200)}`, source: loop };
    const goals = [
      { context, formula: exists(v, variant) },
      {
        context: [...new Set([...during, ...countsDown({ v, w })])],
        formula: diamond(loop.args[0], or([swap(variant, [v], [w]), post])),
      },
      { context: [...new Set([...during, isOver({ v, w })])], formula },
    ].map((goal) => ({ ...goal, origin: source }));
    const build = ([starts, step, base]: readonly Fact[]): Fact => {
      const converges = converge(arithmetic, { v, w }, variant, base, afterOneRound(loop, step));
      return cut(existsElim(v, variant, converges), [starts]);
    };
    return [{ goals, build }];
  });
};
