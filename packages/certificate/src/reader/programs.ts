/** Hybrid programs. */
import * as C from '../constructors';
import type { Equation, Ode, Program } from '../syntax';
import { deeper, type Context } from './context';
import { accept, closed, expect, separated, skipTo, take, takeName } from './cursor';
import { formula, term } from './expressions';
import { fail, unsupported } from './fault';
import { boundVariable, namedProgram } from './names';
import { after, written, type Token } from './tokens';

/** Skips the hints that follow a program. */
const annotated = (context: Context, target: Program): Program => {
  const { cursor } = context;
  while (cursor.token.text === '@') {
    context.observe?.(target, cursor.token, context);
    take(cursor);
    takeName(cursor);
    expect(cursor, '(');
    closed(cursor, skipTo(cursor, [')'], 'the hint'), ')');
  }
  return target;
};

/** A pasted `×` or `·` is a star only between terms; elsewhere KeYmaera X means something else by it. */
const acceptStar = ({ cursor }: Context): boolean =>
  ['*', '∗'].includes(written(cursor.token)) && accept(cursor, '*') !== undefined;

const ode = (context: Context): Ode => {
  const { cursor } = context;
  const seen = new Set<string>();
  const equations = separated(cursor, ',', (): Equation => {
    const [at, x] = [cursor.token, boundVariable(context)];
    if (seen.has(x.name)) fail(at, `${x.name} has two equations`);
    seen.add(x.name);
    expect(cursor, "'");
    expect(cursor, '=');
    return C.equation(x, term(context));
  });
  return C.ode(equations, accept(cursor, '&') ? formula(context) : C.TRUE);
};

/** Whether `x'=` starts here. */
export const startsEquation = (token: Token): boolean =>
  token.kind === 'name' && after(token).text === "'" && after(after(token)).text === '=';

const braced = (outer: Context): Program => {
  const [context, { cursor }] = [deeper(outer), outer];
  expect(cursor, '{');
  const inside = startsEquation(cursor.token) ? ode(context) : program(context);
  return annotated(outer, closed(cursor, inside, '}'));
};

/** {?Q; a} ++ {?!Q; b} */
const conditional = (context: Context): Program => {
  const { cursor } = context;
  expect(cursor, 'if');
  expect(cursor, '(');
  const q = closed(cursor, formula(context), ')');
  const [taken, skipped] = [C.sequence(C.test(q), braced(context)), C.test(C.not(q))];
  if (!accept(cursor, 'else')) return C.choice(taken, skipped);
  const otherwise = cursor.token.text === 'if' ? conditional(deeper(context)) : braced(context);
  return C.choice(taken, C.sequence(skipped, otherwise));
};

const atomic = (context: Context): Program => {
  const { cursor } = context;
  if (accept(cursor, '?')) return C.test(formula(context));
  const next = after(cursor.token);
  if (next.text === "'")
    unsupported(next, "a differential symbol (') outside the braces of an ODE");
  if (next.text !== ':=') return namedProgram(deeper(context), takeName(cursor));
  const x = boundVariable(context);
  expect(cursor, ':=');
  return acceptStar(context) ? C.havoc(x) : C.assign(x, term(context));
};

const repeated = (context: Context): Program => {
  const body = braced(context);
  return acceptStar(context) ? annotated(context, C.loop(body)) : body;
};

const statement = (context: Context): Program => {
  const { cursor } = context;
  const at = cursor.token;
  const isAtomic = !['{', 'if'].includes(at.text);
  const read = isAtomic ? atomic : at.text === 'if' ? conditional : repeated;
  const result = read(context);
  (isAtomic ? expect : accept)(cursor, ';');
  context.observe?.(result, at, context);
  return result;
};

const sequence = (context: Context): Program => {
  const { cursor } = context;
  const statements = [statement(context)];
  while (cursor.token.kind === 'name' || ['?', '{'].includes(cursor.token.text))
    statements.push(statement(context));
  if (cursor.token.text === '-') unsupported(cursor.token, 'a hybrid game (--)');
  return statements.reduceRight((b, a) => C.sequence(a, b));
};

export const program = (context: Context): Program =>
  separated(context.cursor, '++', () => sequence(context)).reduceRight((b, a) => C.choice(a, b));
