/** A disproof's run in words, as the notes of the label `run`. */
import { print, type Certificate, type Formula, type Label } from '@odecert/certificate';
import { Rational } from '../../algebra/rational';
import type { State } from '../../numerics/runs/evaluation';
import { rationalTerm } from '../../proof/ring';
import { rootCondition } from '../../rules/intermediate-value';
import { runOf, type Move, type Run } from './replay';

type Note = Label['notes'][number];

const [PROGRAM_LENGTH, FORMULA_LENGTH, LARGEST_DENOMINATOR] = [160, 600, 10_000n];

/** A short fraction if the number is one, up to rounding. Otherwise `~` and six digits. */
const spelled = (x: number): string => {
  const near = Rational.near(x, 1e-11 * Math.abs(x) + 1e-14);
  const isShort = near.denominator <= LARGEST_DENOMINATOR && Math.abs(x) < 1e6;
  const digits = Number(x.toPrecision(6));
  return isShort ? print(rationalTerm(near)) : digits === x ? `${x}` : `~${digits}`;
};

const stateText = ({ names }: Run, state: State): string =>
  names
    .slice(0, -1)
    .flatMap(({ name }, i) => (Number.isFinite(state[i]) ? `${name}=${spelled(state[i])}` : []))
    .sort()
    .join(', ');

const told = (move: Move): Note => {
  const name = move.kind;
  switch (move.kind) {
    case 'choose':
      return { name, text: `${move.variable.name}=${spelled(move.value)}` };
    case 'round':
      return { name, text: `${move.count}` };
    case 'branch':
      return { name, text: print(move.program, PROGRAM_LENGTH) };
    case 'flow':
      return {
        name,
        text: `${print(move.system, PROGRAM_LENGTH)} for duration ${spelled(move.duration)}`,
      };
  }
};

/** The conjunct of a false formula that is to blame. */
const culprit = (run: Run, p: Formula): Formula => {
  if (p.kind === 'implies') return culprit(run, p.args[1]);
  const part = p.kind === 'and' && p.args.find((q) => run.machine.truth(q, run.end) === false);
  return part ? culprit(run, part) : p;
};

const notesOn = (run: Run): Note[] => {
  const { start, moves, end, goal } = run;
  const [before, after] = [start, end].map((state) => stateText(run, state));
  const hasMoved = moves.length > 0 || before !== after;
  const last = goal.kind === 'not' ? culprit(run, goal.args[0]) : goal;
  const origin = run.startIsChecked ? before : `${before}, a little before that state`;
  const exact = [...run.irrational, ...[...run.roots.keys()].map(rootCondition)].map((p) =>
    print(p, FORMULA_LENGTH),
  );
  return [
    ...(exact.length === 0 ? [] : [{ name: 'exactly', text: exact.join(', ') }]),
    ...(run.startIsChecked && !run.isCompleted ? [] : [{ name: 'start', text: origin }]),
    ...moves.map(told),
    ...(hasMoved && after !== '' ? [{ name: 'end', text: after }] : []),
    { name: goal.kind === 'not' ? 'fails' : 'holds', text: print(last, FORMULA_LENGTH) },
  ];
};

/** The certificate, with its run as a label if it is a disproof that has none. */
export const withRun = (certificate: Certificate): Certificate => {
  const { verdict, claim, labels } = certificate;
  if (verdict === 'proved' || labels.some(({ rule }) => rule === 'run')) return certificate;
  const run = runOf(certificate);
  const notes = run ? notesOn(run) : [{ name: 'fails', text: print(claim, FORMULA_LENGTH) }];
  return { ...certificate, labels: [...labels, { rule: 'run', notes }] };
};
