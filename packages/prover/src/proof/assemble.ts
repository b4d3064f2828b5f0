/** Lays a theorem out as a certificate: each lemma once, and nothing that the last step does not use. */
import {
  descendants,
  inVersion1,
  print,
  type Certificate,
  type Formula,
  type Label,
  type Node,
  type Step,
  type Verdict,
} from '@odecert/certificate';
import { propagate, type Literal } from './propagation';
import type { Remark, Theorem } from './theorem';
import { isName } from './variables';

const NOTE_LENGTH = 4000;
/** Past this many premises, a merged PROP step would be hard to follow. */
const MOST_PREMISES = 24;

/** A theorem whose premises are shared by conclusion. */
interface Line {
  readonly theorem: Theorem;
  readonly label?: number;
  premises: Line[];
  uses: number;
}

const labelOf = ({ rule, notes }: Remark, parent: number | undefined): Label => ({
  rule,
  parent,
  notes: Object.entries(notes).map(([name, note]) => ({
    name,
    text: typeof note === 'string' ? note : print(note, NOTE_LENGTH),
  })),
});

/** Premises before conclusions. The walk keeps its own stack, as proofs can be very deep. */
const linesOf = (root: Theorem, labels: Label[]): Line[] => {
  const lines = new Map<Formula, Line>();
  const parentOf = ({ rule, isSerial }: Remark, outer?: number): number | undefined =>
    isSerial && outer !== undefined && labels[outer].rule === rule ? labels[outer].parent : outer;
  const open = (theorem: Theorem, outer?: number): { theorem: Theorem; label?: number } => ({
    theorem,
    label: theorem.remarks.reduce<number | undefined>(
      (parent, remark) => labels.push(labelOf(remark, parentOf(remark, parent))) - 1,
      outer,
    ),
  });
  const stack = [open(root)];
  while (!lines.has(root.conclusion)) {
    const { theorem, label } = stack[stack.length - 1];
    const missing = theorem.premises.find(({ conclusion }) => !lines.has(conclusion));
    if (lines.has(theorem.conclusion)) stack.pop();
    else if (missing !== undefined) stack.push(open(missing, label));
    else {
      const premises = [...new Set(theorem.premises.map((p) => lines.get(p.conclusion) as Line))];
      premises.forEach((premise) => premise.uses++);
      lines.set(theorem.conclusion, { theorem, label, premises, uses: 0 });
    }
  }
  return [...lines.values()];
};

/** Folds PROP steps into the one PROP step that uses them, where unit propagation still suffices. */
const merge = (line: Line): void => {
  if (line.theorem.rule !== 'PROP') return;
  for (const inner of line.premises) {
    if (inner.theorem.rule !== 'PROP' || inner.uses > 1 || inner.label !== line.label) continue;
    const premises = [...new Set(line.premises.flatMap((p) => (p === inner ? p.premises : [p])))];
    if (premises.length > MOST_PREMISES) continue;
    const roots = premises.map(({ theorem }): Literal => [theorem.conclusion, true]);
    if (propagate([...roots, [line.theorem.conclusion, false]]).conflict) line.premises = premises;
  }
};

const nodesOf = ({ conclusion, terms, opaque, witness }: Step): Node[] => {
  const cofactors = witness?.ideal.flatMap(({ cofactor }) => cofactor) ?? [];
  const bases = witness?.cone.flatMap(({ squares }) => squares.flatMap(({ base }) => base)) ?? [];
  return [conclusion, ...terms, ...opaque, ...[...cofactors, ...bases].map(({ term }) => term)];
};

/** Whether the state in a disproof's last step gives values to variables and constants alone. */
const choosesOnlyNames = (last: Formula): boolean => {
  const state = last.args[0] as Formula;
  const parts = state.kind === 'and' ? state.args : [state];
  return parts.every((p) => p.kind === 'true' || (p.kind === 'compare' && isName(p.args[0])));
};

/** The lowest version of the format that will do, so that archived checkers read all that they can. */
const versionFor = (verdict: Verdict, steps: readonly Step[], last: Formula): number =>
  inVersion1([...descendants(steps.flatMap(nodesOf))], steps) &&
  (verdict === 'proved' || choosesOnlyNames(last))
    ? 1
    : 2;

export const assemble = (
  entry: string,
  verdict: Verdict,
  claim: Formula,
  root: Theorem,
): Certificate => {
  const labels: Label[] = [];
  const lines = linesOf(root, labels);
  lines.forEach(merge);
  const needed = new Set(lines.slice(-1));
  for (const line of needed) line.premises.forEach((premise) => needed.add(premise));
  const kept = lines.filter((line) => needed.has(line));
  const positions = new Map(kept.map((line, position) => [line, position]));
  const steps = kept.map(({ theorem: { rule, conclusion, data }, premises, label }): Step => ({
    rule,
    premises: premises.map((premise) => positions.get(premise) as number),
    variables: [],
    terms: [],
    formulas: [],
    programs: [],
    opaque: [],
    ...data,
    conclusion,
    label,
  }));
  const version = versionFor(verdict, steps, root.conclusion);
  return { version, entry, verdict, claim, labels, steps };
};
