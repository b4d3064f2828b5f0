/** The irrational numbers that a disproof names by the intermediate value theorem. */
import { descendants, type Certificate, type Node, type Term } from '@odecert/certificate';
import { compile, isMeasurable } from '../../numerics/runs/evaluation';
import { rootCondition, type BracketedRoot } from '../../rules/intermediate-value';

/** Each root comes after those that it mentions. */
export type Roots = ReadonlyMap<BracketedRoot, number>;

const BISECTIONS = 100;

/** NaN if the term has other names than those of the roots. */
export const valueAmong = (roots: Roots, term: Term): number => {
  const names = [...roots.keys()].map(({ x }) => x);
  return isMeasurable(term, names) ? compile(term, names)([...roots.values()]) : NaN;
};

/** The root of which the node states the existence, if it does. */
const asRoot = (node: Node): BracketedRoot[] => {
  if (node.kind !== 'exists' || node.args[1].kind !== 'and') return [];
  const [x, [zero, above, below]] = [node.args[0], node.args[1].args];
  if (zero.kind !== 'compare' || above.kind !== 'compare' || below?.kind !== 'compare') return [];
  const root = { x, e: zero.args[0], low: above.args[0], high: below.args[1] };
  return rootCondition(root) === node.args[1] ? [root] : [];
};

const bisected = (known: Roots, root: BracketedRoot): number => {
  let [low, high] = [valueAmong(known, root.low), valueAmong(known, root.high)];
  for (let i = 0; i < BISECTIONS; i++) {
    const middle = (low + high) / 2;
    const value = valueAmong(new Map(known).set(root, middle), root.e);
    if (Number.isNaN(value)) return NaN;
    if (value > 0) low = middle;
    else high = middle;
  }
  return high;
};

export const rootsOf = ({ claim, steps }: Certificate): Roots => {
  const own = descendants([claim]);
  const stated = [...descendants(steps.map(({ conclusion }) => conclusion))];
  const roots = new Map<BracketedRoot, number>();
  const pending = stated.filter((node) => !own.has(node)).flatMap(asRoot);
  for (let count = -1; count < roots.size;) {
    count = roots.size;
    for (const root of pending.filter((other) => !roots.has(other))) {
      const value = bisected(roots, root);
      if (Number.isFinite(value)) roots.set(root, value);
    }
  }
  return roots;
};
