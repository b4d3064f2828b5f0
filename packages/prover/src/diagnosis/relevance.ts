/** The hypotheses that a person needs to see beside a goal. */
import { descendants, type Formula, type Node } from '@odecert/certificate';
import { namesIn } from '../candidates/values/valuations';

/** Those that share names with the goal, directly or through others. */
export const linkedTo = (goal: Formula, context: readonly Formula[]): Formula[] => {
  const names = new Set(namesIn(goal));
  const linked = new Set<Formula>();
  for (let count = -1; count < linked.size;) {
    count = linked.size;
    for (const p of context) {
      if (linked.has(p) || !namesIn(p).some((x) => names.has(x))) continue;
      linked.add(p);
      namesIn(p).forEach((x) => names.add(x));
    }
  }
  return context.filter((p) => linked.has(p));
};

/** Whether p is a comparison with the name as one whole side, which some value of it then satisfies. */
const onlyBounds = (p: Formula, x: Node): boolean =>
  p.kind === 'compare' &&
  p.args.includes(x as never) &&
  p.args.filter((side) => descendants([side]).has(x)).length === 1;

/** The linked hypotheses, without those that only bound or define a name that nothing else uses. */
export const relevantTo = (goal: Formula, context: readonly Formula[]): Formula[] => {
  const linked = linkedTo(goal, context);
  const isIdle = (p: Formula): boolean =>
    namesIn(p).some(
      (x) => onlyBounds(p, x) && [goal, ...linked].every((q) => q === p || !namesIn(q).includes(x)),
    );
  const kept = linked.filter((p) => !isIdle(p));
  return kept.length === linked.length ? kept : relevantTo(goal, kept);
};
