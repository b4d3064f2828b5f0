/** What the last step of a proof, and of a disproof, must be. */
import type { Certificate, Formula, Node, Term } from '@odecert/certificate';
import type { Meter } from './meter';
import { conditions, demand, refuse, type Checked } from './refusal';
import { occurring } from './static-semantics';

const isName = (node: Node): boolean => node.kind === 'variable' || node.kind === 'symbol';

/** b=c, for a variable or declared constant b, and a c without variables and declared symbols. */
const valuation = (equation: Formula, meter: Meter): Checked<void> => {
  const [b, c] = equation.args as readonly Term[];
  const isEquation = equation.kind === 'compare' && equation.name === '=';
  return demand(
    isEquation && isName(b) && b.args.length === 0 && ![...occurring(c, meter)].some(isName),
    'counterexample',
    equation,
    ' does not give a variable or constant a fixed value',
  );
};

/** `true`, or b1=c1 & … & bm=cm with distinct b: some state satisfies it. */
const satisfiable = (state: Formula, meter: Meter): Checked<void> => {
  const equations = state.kind === 'true' ? [] : state.kind === 'and' ? state.args : [state];
  const distinct = new Set(equations.map(({ args }) => args[0])).size === equations.length;
  return conditions([
    ...equations.map((equation) => valuation(equation, meter)),
    demand(distinct, 'counterexample', state, ' gives one name two values'),
  ]);
};

const generalises = (formula: Formula, claim: Formula): boolean =>
  formula === claim || (formula.kind === 'forall' && generalises(formula.args[1], claim));

/** A proof ends in the claim; a disproof in `b1=c1 & … & bm=cm -> !\forall x1 … \forall xn claim`. */
export const ending = ({ verdict, claim, steps }: Certificate, meter: Meter): Checked<void> => {
  const last = steps.at(-1)?.conclusion;
  if (last === undefined) return refuse('claim', 'the certificate has no steps');
  if (verdict === 'proved')
    return demand(last === claim, 'claim', 'the proof ends in ', last, ', not in ', claim);
  return last.kind === 'implies' &&
    last.args[1].kind === 'not' &&
    generalises(last.args[1].args[0], claim)
    ? satisfiable(last.args[0], meter)
    : refuse('claim', 'the disproof ends in ', last, ', which does not refute ', claim);
};
