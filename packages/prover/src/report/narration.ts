/** Checked steps in words. Nothing here looks at a label. */
import * as S from '@odecert/certificate';
import type { Certificate, Combination, Formula, Node, Step, Term } from '@odecert/certificate';

export type Show = (node: Node) => string;

export interface Notation {
  readonly show: Show;
  /** `f₁ = …`, for each abbreviation. */
  readonly legend: readonly string[];
}

const LONGEST_UNABBREVIATED = 14;

const subscript = (n: number): string => `${n}`.replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[+digit]);

/** Long right-hand sides of the claim's ODEs get names, which no variable can have. */
export const notation = ({ claim }: Certificate, maxLength: number): Notation => {
  const isLong = (node: Node): node is S.Equation =>
    node.kind === 'equation' && S.print(node.args[1], LONGEST_UNABBREVIATED).endsWith('…');
  const long = [...S.descendants([claim])].filter(isLong);
  const names = long.map((_, i) => S.variable(`f${subscript(i + 1)}`));
  const short = new Map<Node, Node>(long.map((e, i) => [e, S.equation(e.args[0], names[i])]));
  const abbreviate = S.memoised<Node, Node>((node, recur) => {
    const parts = S.children(node).map((part) => recur(part));
    const same = parts.every((part, i) => part === node.args[i]);
    return short.get(node) ?? (same ? node : S.make(node.kind, node.name, parts));
  });
  return {
    show: (node) => S.print(abbreviate(node), maxLength),
    legend: long.map(({ args }, i) => `${names[i].name} = ${S.print(args[1], maxLength)}`),
  };
};

const scaled = ({ numerator, denominator }: S.Fraction, term: Term): Term => {
  const size = S.numeral(numerator < 0n ? -numerator : numerator, denominator);
  const factors = [size, ...(term.kind === 'product' ? term.args : [term])];
  const whole = S.product(factors.filter((factor) => factor !== S.ONE));
  return numerator < 0n ? S.negate(whole) : whole;
};

const termOf = (combination: Combination): Term =>
  S.sum(combination.map(({ coefficient, term }) => scaled(coefficient, term)));

const OPPOSITE = { '=': '!=', '!=': '=', '<': '>=', '<=': '>', '>': '<=', '>=': '<' } as const;

const unnegated = (literal: Formula): S.Comparison => {
  if (literal.kind !== 'not') return literal as S.Comparison;
  const { name, args } = literal.args[0] as S.Comparison;
  return S.compare(args[0], OPPOSITE[name], args[1]);
};

/** A hypothesis as the rule REAL reads it: `p=0`, `p!=0`, `p>=0` or `p>0`. */
const againstZero = (literal: Formula): S.Comparison => {
  const { name: relation, args } = unnegated(literal);
  const [a, b] = relation.startsWith('<') ? [args[1], args[0]] : args;
  const p = b === S.ZERO ? a : a === S.ZERO ? S.negate(b) : S.minus(a, b);
  return S.compare(p, relation.replace('<', '>') as S.Relation, S.ZERO);
};

const identity = ({ formulas }: Step, { ideal, cone, strict }: S.Witness, show: Show): string => {
  const hypotheses = formulas.map(againstZero);
  const h = (i: number): Term => S.variable(`h${subscript(i + 1)}`);
  const times = (factors: readonly Term[]): Term => S.product(factors.filter((f) => f !== S.ONE));
  const square = ({ weight, base }: S.Square): Term =>
    scaled(weight, termOf(base) === S.ONE ? S.ONE : S.power(termOf(base), 2));
  const total = S.sum([
    ...ideal.map(({ hypothesis, cofactor }) => times([termOf(cofactor), h(hypothesis)])),
    ...cone.map(({ factors, squares }) => times([S.sum(squares.map(square)), ...factors.map(h)])),
    times(strict.map((i) => (hypotheses[i].name === '>' ? h(i) : S.power(h(i), 2)))),
  ]);
  const given = hypotheses.map(({ name, args }, i) => `${h(i).name} = ${show(args[0])} ${name} 0`);
  return `impossible: ${given.join(', ')}; for then ${show(total)} > 0, but it expands to 0`;
};

const LONGEST_IDENTITY = 240;

export const counted = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? '' : 's'}`;

/** Linear reasoning goes without saying, and a long identity is only counted. */
const sumOfSquares = (step: Step, witness: S.Witness, show: Show): string | undefined => {
  const squares = witness.cone
    .flatMap((part) => part.squares)
    .filter(({ base }) => base.some(({ term }) => term !== S.ONE));
  if (squares.length === 0) return undefined;
  const text = identity(step, witness, show);
  if (text.length <= LONGEST_IDENTITY) return text;
  const hypotheses = show(S.and(step.formulas.map(unnegated)));
  return `impossible: ${hypotheses}, by an identity with ${counted(squares.length, 'square')}`;
};

const ghostEquations = ({ variables, terms }: Step, show: Show): string =>
  variables
    .map((y, i) => {
      const row = terms.slice(i * (variables.length + 1), (i + 1) * (variables.length + 1));
      const summands = row.flatMap((a, j) =>
        a === S.ZERO ? [] : [S.product([a, ...variables.slice(j, j + 1)])],
      );
      return show(S.equation(y, S.sum(summands)));
    })
    .join(', ');

/** What a mathematician would mention of a step, if anything. */
export const highlight = (step: Step, show: Show): string | undefined => {
  const [p] = step.formulas;
  switch (step.rule) {
    case 'DC':
      return `cut ${show(p)} into the domain`;
    case 'DG_EXISTS':
    case 'DG_FORALL':
      return `add the ghost ${ghostEquations(step, show)}`;
    case 'DI':
      return `the derivative of ${show(p.args[0] as Term)} is ${show(step.terms[0])}`;
    case 'I':
      return `induct on the loop with ${show(p)}`;
    case 'RI':
      return `real induction on ${show(p)}`;
    case 'IVT':
      return `split the run where ${show(step.terms[0])} first reaches 0`;
    case 'AGREE':
      return `along every run, the right-hand sides equal ${step.terms.map(show).join(', ')}`;
    case 'BOUND':
      return `interval arithmetic puts ${counted(step.terms.length - 1, 'term')} between -1 and 1`;
    case 'REAL':
      return step.witness && sumOfSquares(step, step.witness, show);
    default:
      return undefined;
  }
};

/** A step in full: its rule, premises and conclusion, and for arithmetic its identity. */
export const stepLines = (step: Step, position: number, show: Show): string[] => {
  const premises = step.premises.length === 0 ? '' : ` from ${step.premises.join(', ')}`;
  const witness = step.witness === undefined ? [] : [`    ${identity(step, step.witness, show)}`];
  return [`${position}. ${step.rule}${premises}: ${show(step.conclusion)}`, ...witness];
};

/** The left side of a disproof's last step, and the variables that it leaves open. */
const counterexampleOf = ({
  verdict,
  claim,
  steps,
}: Certificate): { state: Formula; open: readonly Node[] } | undefined => {
  if (verdict === 'proved') return undefined;
  const [state, refutation] = steps[steps.length - 1].conclusion.args as readonly Formula[];
  const open: Node[] = [];
  for (let p = refutation.args[0] as Formula; p !== claim && p.kind === 'forall'; p = p.args[1])
    open.push(p.args[0]);
  return { state, open };
};

export const counterexampleText = (certificate: Certificate, show: Show): string | undefined => {
  const found = counterexampleOf(certificate);
  if (found === undefined) return undefined;
  const where = found.state === S.TRUE ? '' : ` where ${show(found.state)}`;
  const names = found.open.map(({ name }) => name).join(', ');
  return `The claim is false${where}${names && `${where && ','} for some ${names}`}.`;
};
