/** A certificate's steps, grouped by the prover's labels. */
import type { Certificate, Label, Rule } from '@odecert/certificate';

export interface Section {
  /** Absent at the root. */
  readonly label?: Label;
  /** Inner sections and the positions of its own steps, in the order of the proof. */
  readonly parts: readonly (Section | number)[];
  /** The number of steps, inner ones included. */
  readonly size: number;
  /** The position of the last step, which is what the section establishes. */
  readonly last: number;
}

interface Draft {
  readonly label?: Label;
  readonly parent?: Draft;
  readonly depth: number;
  readonly parts: (Draft | number)[];
  size: number;
  last: number;
}

/** A label that is nested deeper joins its ancestor. */
const DEEPEST = 24;

export const outline = ({ labels, steps }: Certificate): Section => {
  const root: Draft = { depth: 0, parts: [], size: 0, last: 0 };
  const drafts: Draft[] = [];
  for (const label of labels) {
    const parent = label.parent === undefined ? root : drafts[label.parent];
    const depth = parent.depth + 1;
    drafts.push(depth > DEEPEST ? parent : { label, parent, depth, parts: [], size: 0, last: 0 });
  }
  steps.forEach(({ label }, position) => {
    const own = label === undefined ? root : drafts[label];
    own.parts.push(position);
    for (let section: Draft | undefined = own; section !== undefined; section = section.parent) {
      if (section.size++ === 0) section.parent?.parts.push(section);
      section.last = position;
    }
  });
  return root;
};

const PLANS: readonly Rule[] = ['DC', 'DG_EXISTS', 'DG_FORALL', 'I', 'RI'];

/** A proof uses its cuts and ghosts last, the outermost at the very end. One tells them first. */
export const inTellingOrder = ({ parts }: Section, { steps }: Certificate): Section['parts'] => {
  const isPlan = (part: Section | number): boolean =>
    typeof part === 'number' && PLANS.includes(steps[part].rule);
  return [...parts.filter(isPlan).reverse(), ...parts.filter((part) => !isPlan(part))];
};

/** How often each rule is used, the commonest first. */
export const ruleCounts = ({ steps }: Certificate): readonly (readonly [Rule, number])[] => {
  const counts = new Map<Rule, number>();
  steps.forEach(({ rule }) => counts.set(rule, (counts.get(rule) ?? 0) + 1));
  return [...counts].sort((a, b) => b[1] - a[1]);
};

const TITLES: ReadonlyMap<string, string> = new Map([
  ['dW', 'differential weakening'],
  ['dI', 'differential induction'],
  ['dC', 'differential cut'],
  ['dG', 'differential ghost'],
  ['dbx', 'Darboux polynomial'],
  ['vdbx', 'vectorial Darboux'],
  ['dRI', 'differential radical invariant'],
  ['LP', 'local progress'],
  ['rfl', 'reflection'],
  ['rI&', 'real induction'],
  ['sAI&', 'semianalytic invariant'],
  ['SAI&', 'semianalytic invariant'],
  ['loop', 'loop induction'],
]);

/** The paper's name for a derived rule, with its meaning. */
export const titleOf = ({ rule }: Label): string =>
  TITLES.has(rule) ? `${rule} (${TITLES.get(rule)})` : rule;
