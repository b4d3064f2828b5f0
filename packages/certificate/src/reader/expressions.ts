/**
 * Terms and formulas, by precedence climbing. One grammar reads both, so that `(` needs no
 * backtracking, and each operator checks the sort of its operands.
 */
import * as C from '../constructors';
import { numeral } from '../numeral';
import { LEVEL } from '../precedence';
import { RELATIONS, type Formula, type Node, type Relation, type Term } from '../syntax';
import { raised } from './constant';
import { deeper, warn, type Context } from './context';
import { accept, closed, take } from './cursor';
import { expected, fail, unsupported, within } from './fault';
import { boundVariable, named } from './names';
import { program } from './programs';
import { after, type Token } from './tokens';

export type Expression = Term | Formula;

/** An operand, with the operator before it; the first operand has the one after it. */
type Operand = Readonly<{ at: Token; node: Expression }>;

const TERM_KINDS = 'number variable sum product negate power builtin symbol implicit'.split(' ');
export const isTerm = (node: Node): node is Term => TERM_KINDS.includes(node.kind);

const asTerm = ({ at, node }: Operand): Term =>
  isTerm(node) ? node : fail(at, 'expected a term here, found a formula');
const asFormula = ({ at, node }: Operand): Formula =>
  isTerm(node) ? fail(at, 'expected a formula here, found a term') : node;

const INFIX = new Map<string, number>([
  ...Object.entries({ '<->': LEVEL.iff, '->': LEVEL.implies, '<-': LEVEL.implies }),
  ...Object.entries({ '|': LEVEL.or, '&': LEVEL.and, '+': LEVEL.sum, '-': LEVEL.sum }),
  ...Object.entries({ '*': LEVEL.product, '/': LEVEL.product, '^': LEVEL.power }),
  ...RELATIONS.map((relation) => [relation, LEVEL.compare] as const),
]);

const MINUS_AFTER_DIVIDE =
  'a/-b/c is read as (a/-b)/c, where KeYmaera X reads a/(-(b/c)), and so with *; add brackets';

/** Operands joined by operators of one level. */
const combine = (context: Context, level: number, run: readonly Operand[]): Expression => {
  const [operator, last] = [run[0].at, run[run.length - 1].at];
  const inverting = (sign: string, invert: (a: Term) => Term): Term[] =>
    run.map((a, i) => (i > 0 && a.at.text === sign ? invert(asTerm(a)) : asTerm(a)));
  switch (level) {
    case LEVEL.power:
      return run.map(asTerm).reduceRight((n, base, i) => raised(context, run[i + 1].at, base, n));
    case LEVEL.product:
      for (const { at } of run.slice(1, -1))
        if (at.text === '/' && after(at).text === '-') warn(context, at, MINUS_AFTER_DIVIDE);
      return C.product(inverting('/', (a) => C.builtin('inv', a)));
    case LEVEL.sum:
      return C.sum(inverting('-', C.negate));
    case LEVEL.compare:
      return C.compare(asTerm(run[0]), operator.text as Relation, asTerm(run[1]));
    case LEVEL.and:
      return C.and(run.map(asFormula));
    case LEVEL.or:
      return C.or(run.map(asFormula));
    case LEVEL.iff:
      return run.map(asFormula).reduceRight((q, p) => C.iff(p, q));
    default:
      if (run.some(({ at }) => at.text !== operator.text))
        fail(last, 'put brackets where -> and <- meet');
      return operator.text === '->'
        ? run.map(asFormula).reduceRight((q, p) => C.implies(p, q))
        : run.map(asFormula).reduce((q, p) => C.implies(p, q));
  }
};

const decimal = ({ limits, spend }: Context, at: Token): Term => {
  const [whole, fraction = ''] = at.text.split('.');
  within(at, 'digits', whole.length + fraction.length, limits);
  spend(at, (at.text.length / 40) ** 2);
  return numeral(BigInt(whole + fraction), 10n ** BigInt(fraction.length));
};

/** `x P`, or `x, y P` for two quantifiers of one kind. */
const quantified = (outer: Context, quantifier: typeof C.forall): Formula => {
  const scope = { ...outer, quantified: [...outer.quantified, outer.cursor.token.text] };
  const x = boundVariable(scope);
  if (!accept(scope.cursor, ',')) return quantifier(x, formula(scope, LEVEL.prefix));
  return quantifier(x, quantified(deeper(scope), quantifier));
};

const primary = (context: Context, least: number): Expression => {
  const { cursor } = context;
  const at = take(cursor);
  if (at.kind === 'number') return decimal(context, at);
  if (at.text === 'true' || at.text === 'false') return at.text === 'true' ? C.TRUE : C.FALSE;
  const inner = deeper(context);
  switch (at.text) {
    case '(':
      return closed(cursor, expression(inner, LEVEL.iff), ')');
    case '-':
      // -a*b is -(a*b), but a/-b*c is (a/-b)*c.
      return C.negate(term(inner, least > LEVEL.product ? LEVEL.power : LEVEL.product));
    case '.':
    case '•':
      return unsupported(at, 'a dot argument (.); give the parameter a name');
    case '!':
      return C.not(formula(inner, LEVEL.prefix));
    case '[':
      return C.box(closed(cursor, program(inner), ']'), formula(inner, LEVEL.prefix));
    case '<':
      return C.diamond(closed(cursor, program(inner), '>'), formula(inner, LEVEL.prefix));
    case '\\forall':
    case '\\exists':
      return quantified(inner, at.text === '\\forall' ? C.forall : C.exists);
    default:
      return at.kind === 'name' ? named(inner, at) : expected(at, 'a term or a formula');
  }
};

/** The longest expression whose operators bind at least as tightly as `least`. */
const expression = (context: Context, least: number): Expression => {
  const { cursor, limits } = context;
  const first = cursor.token;
  let node = primary(context, least);
  for (;;) {
    context.observe?.(node, first, context);
    const { text, start, end } = cursor.token;
    if (text === "'") unsupported(cursor.token, "a differential symbol (') outside an ODE");
    if (text > '~') expected(cursor.token, 'an operator');
    // After a term that is not a comparison's right side, x<-1 is x < -1.
    if (text === '<-' && end - start === 2 && isTerm(node) && least <= LEVEL.compare)
      cursor.token = { ...cursor.token, text: '<', end: start + 1 };
    within(cursor.token, 'nesting', node.depth, limits);
    const level = INFIX.get(cursor.token.text) ?? 0;
    if (level < least) return node;
    const run: Operand[] = [{ at: cursor.token, node }];
    do run.push({ at: take(cursor), node: expression(context, level + 1) });
    while (level !== LEVEL.compare && INFIX.get(cursor.token.text) === level);
    node = combine(context, level, run);
  }
};

export const term = (context: Context, least: number = LEVEL.sum): Term =>
  asTerm({ at: context.cursor.token, node: expression(context, least) });

export const formula = (context: Context, least: number = LEVEL.iff): Formula =>
  asFormula({ at: context.cursor.token, node: expression(context, least) });
