/** What there is to draw of a claim: a program, the states that it starts in, and a set to avoid or reach. */
import * as S from '@odecert/certificate';
import type { Certificate, Formula, Term } from '@odecert/certificate';
import * as E from 'fp-ts/lib/Either.js';
import { parseFormula, parseProgram, parseTerm, type Claimed, type Parsed } from '../../hints';
import { isMeasurable, isName } from '../../numerics/runs/evaluation';
import { conjuncts } from '../../proof/formulas';
import { hasOde } from '../../proof/programs';
import { mentions } from '../../proof/variables';

export interface Subject {
  /** `initial -> [program]true`, or with the postcondition of a box. */
  readonly safety: Formula;
  /** The postcondition of a diamond. */
  readonly target?: Formula;
  /** Lyapunov functions. */
  readonly levels: readonly Term[];
}

/** Whether a formula has a value in a state, whatever the witnesses are. */
const isDrawable = (p: Formula, witnesses: readonly S.Variable[]): boolean =>
  isMeasurable(p, [...S.descendants([p])].filter(isName)) && !mentions(p, witnesses);

/** The first modality with an ODE, and what is assumed on the way to it. */
const firstModality = (
  p: Formula,
  assumed: readonly Formula[] = [],
  witnesses: readonly S.Variable[] = [],
): Subject | undefined => {
  switch (p.kind) {
    case 'forall':
      return firstModality(p.args[1], assumed, witnesses);
    case 'exists':
      return firstModality(p.args[1], assumed, [...witnesses, p.args[0]]);
    case 'implies': {
      const more = conjuncts(p.args[0]).filter((q) => isDrawable(q, witnesses));
      return firstModality(p.args[1], [...assumed, ...more], witnesses);
    }
    case 'and': {
      const part = p.args.find(hasOde);
      return part && firstModality(part, assumed, witnesses);
    }
    case 'box':
    case 'diamond': {
      const [program, post] = p.args;
      if (post.kind === p.kind && hasOde(post)) {
        const joined = S.make(p.kind, '', [S.sequence(program, post.args[0]), post.args[1]]);
        return firstModality(joined as Formula, assumed, witnesses);
      }
      const shown = witnesses.length === 0 && isDrawable(post, []) ? post : undefined;
      const safe = (p.kind === 'box' && shown) || S.TRUE;
      const target = p.kind === 'diamond' ? shown : undefined;
      return { safety: S.implies(S.and(assumed), S.box(program, safe)), target, levels: [] };
    }
    default:
      return undefined;
  }
};

/** The modes of a stability proof, from inside a level set of its Lyapunov functions. */
const fromLyapunovNotes = (entry: Claimed, { labels }: Certificate): Subject | undefined => {
  const notes = labels.find(({ rule }) => rule === 'Lyapunov stability')?.notes ?? [];
  const read = <N>(prefix: string, parse: (entry: Claimed, text: string) => Parsed<N>): N[] =>
    notes
      .filter(({ name }) => name.startsWith(prefix))
      .map(({ text }) => parse(entry, text))
      .flatMap((parsed) => (E.isRight(parsed) ? [parsed.right] : []));
  const [levels, modes] = [read('Lyapunov function', parseTerm), read('mode', parseProgram)];
  if (levels.length === 0 || modes.length === 0) return undefined;
  const program = modes.length === 1 ? modes[0] : S.loop(modes.reduce(S.choice));
  const assumed = entry.claim.kind === 'implies' ? conjuncts(entry.claim.args[0]) : [];
  const initial = [...assumed, ...read('neighbourhood', parseFormula)].filter((p) =>
    isDrawable(p, []),
  );
  return { safety: S.implies(S.and(initial), S.box(program, S.TRUE)), levels };
};

export const subjectOf = (entry: Claimed, certificate?: Certificate): Subject | undefined =>
  (certificate && fromLyapunovNotes(entry, certificate)) ?? firstModality(entry.claim);
