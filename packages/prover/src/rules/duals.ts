/** Moving a negation past a quantifier or a modality. */
import {
  box,
  diamond,
  exists,
  forall,
  iff,
  not,
  type Formula,
  type Modal,
  type Program,
  type Quantified,
} from '@odecert/certificate';
import { DIAMOND, EXISTS } from '../proof/axioms';
import { assume, infer, type Fact } from '../proof/fact';
import { under } from './modalities';
import { generalise, specialise } from './quantifiers';

/** The formula that says !P with the negation inside. */
export const dualOf = (p: Quantified | Modal): Quantified | Modal => {
  switch (p.kind) {
    case 'forall':
    case 'exists':
      return (p.kind === 'forall' ? exists : forall)(p.args[0], not(p.args[1]));
    default:
      return (p.kind === 'box' ? diamond : box)(p.args[0], not(p.args[1]));
  }
};

/** A <-> B, from a proof of each that assumes the other. */
export const bothWays = (a: Fact, b: Fact): Fact =>
  infer(iff(a.formula, b.formula), [a, b], [a.formula, b.formula]);

/** [α]A <-> [α]B, where A and B are equivalent by the lemmas, which assume nothing. */
export const boxCongruence = (
  program: Program,
  a: Formula,
  b: Formula,
  ...lemmas: Fact[]
): Fact => {
  const from = (p: Formula, q: Formula): Fact =>
    under(program, [assume(box(program, p))], infer(q, [assume(p), ...lemmas]));
  return bothWays(from(b, a), from(a, b));
};

/** !P <-> its dual */
export const duality = (p: Quantified | Modal): Fact => {
  const [goal, body] = [iff(not(p), dualOf(p)), p.args[1]];
  switch (p.kind) {
    case 'exists':
      return infer(goal, [EXISTS(p.args[0], body)]);
    case 'diamond':
      return infer(goal, [DIAMOND(p.args[0], body)]);
    case 'box':
      return infer(goal, [
        DIAMOND(p.args[0], not(body)),
        boxCongruence(p.args[0], body, not(not(body))),
      ]);
    case 'forall': {
      const x = p.args[0];
      const from = (a: Formula, b: Formula): Fact =>
        generalise(x, infer(b, [specialise(assume(forall(x, a)), 1)]));
      const twice = bothWays(from(body, not(not(body))), from(not(not(body)), body));
      return infer(goal, [EXISTS(x, not(body)), twice]);
    }
  }
};
