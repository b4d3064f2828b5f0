/** What the last step of a proof, and of a disproof, must be. */
import { ZERO, type Certificate, type Formula, type Node } from '@odecert/certificate';
import type { Meter } from './meter';
import { conditions, demand, refuse, type Checked } from './refusal';
import { occurring } from './static-semantics';

const isName = (node: Node): boolean => node.kind === 'variable' || node.kind === 'symbol';

/** Whether the node applies a symbol to numbers, at which only the interpretation gives its value. */
const isOpenPoint = ({ kind, name, args }: Node): boolean => {
  if (!args.every((arg) => arg.kind === 'number')) return false;
  if (kind !== 'builtin') return kind === 'symbol' || kind === 'predicate';
  const [zero, negative] = [args[0] === ZERO, args[0]?.name.startsWith('-')];
  if (name === 'pow') return negative && args[1].name.includes('/');
  return name === 'inv' ? zero : name === 'ln' ? zero || negative : name === 'sqrt' && negative;
};

/**
 * What a part of a disproof's state gives a value to. In b=c, b is a variable or a constant and c has
 * no names. Version 2 adds f(numbers)=number, p(numbers) and !p(numbers), at open points.
 */
const subject = (part: Formula, version: number, meter: Meter): Node | undefined => {
  if (part.kind !== 'compare') {
    const atom = part.kind === 'not' ? part.args[0] : part;
    return version > 1 && isOpenPoint(atom) ? atom : undefined;
  }
  const [b, c] = part.args;
  const fixed =
    isName(b) && b.args.length === 0
      ? ![...occurring(c, meter)].some(isName)
      : version > 1 && isOpenPoint(b) && c.kind === 'number';
  return part.name === '=' && fixed ? b : undefined;
};

/** `true`, or a conjunction that gives distinct things a value each: some interpretation and state do. */
const satisfiable = (state: Formula, version: number, meter: Meter): Checked<void> => {
  const parts = state.kind === 'true' ? [] : state.kind === 'and' ? state.args : [state];
  const subjects = parts.map((part) => subject(part, version, meter));
  const distinct = new Set(subjects).size === parts.length;
  return conditions([
    ...parts.map((part, i) =>
      demand(subjects[i] !== undefined, 'counterexample', part, ' is not a free choice of a value'),
    ),
    demand(distinct, 'counterexample', state, ' gives one name two values'),
  ]);
};

const generalises = (formula: Formula, claim: Formula): boolean =>
  formula === claim || (formula.kind === 'forall' && generalises(formula.args[1], claim));

/** A proof ends in the claim; a disproof in `state -> !\forall x1 … \forall xn claim`. */
export const ending = (certificate: Certificate, meter: Meter): Checked<void> => {
  const { version, verdict, claim, steps } = certificate;
  const last = steps.at(-1)?.conclusion;
  if (last === undefined) return refuse('claim', 'the certificate has no steps');
  if (verdict === 'proved')
    return demand(last === claim, 'claim', 'the proof ends in ', last, ', not in ', claim);
  return last.kind === 'implies' &&
    last.args[1].kind === 'not' &&
    generalises(last.args[1].args[0], claim)
    ? satisfiable(last.args[0], version, meter)
    : refuse('claim', 'the disproof ends in ', last, ', which does not refute ', claim);
};
