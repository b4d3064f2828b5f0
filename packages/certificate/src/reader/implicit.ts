/** The body of an `implicit` definition: `{{s:=0; c:=1; t:=0;}; {s'=c, c'=-s, t'=1}}`. */
import { chainFault } from '../chain';
import * as C from '../constructors';
import { numeral } from '../numeral';
import type { Chain, Numeral, Program, Term } from '../syntax';
import { constantValue } from './constant';
import type { Context } from './context';
import type { Declaration } from './declarations';
import { unsupported, within } from './fault';
import { program } from './programs';

const statementsOf = (a: Program): readonly Program[] =>
  a.kind === 'sequence' ? a.args.flatMap(statementsOf) : [a];

export const readChain = (context: Context, declaration: Declaration): Chain => {
  const { name: at, parameters, chain = [] } = declaration;
  const refuse = (what: string): never => unsupported(at, `an implicit function ${what}`);
  const [t] = parameters;
  if (chain.some(({ parameters: own }) => own.length !== 1 || own[0] !== t))
    refuse('whose chain does not have one argument, with one name');
  const functions = chain.map(({ name }) => name.text);
  const locals = new Map([...functions, t].map((name) => [name, C.variable(name)]));
  const body = program({ ...context, locals });
  within(at, 'nesting', body.depth, context.limits);

  const statements = statementsOf(body);
  const system = statements[statements.length - 1];
  if (system.kind !== 'ode' || C.domainOf(system) !== C.TRUE)
    return refuse('that does not end in one ODE without a domain');
  const rates = new Map(C.equationsOf(system).map(({ args }) => [args[0].name, args[1]]));
  if ((rates.get(t) ?? C.ONE) !== C.ONE) refuse(`without ${t}'=1`);

  const values = new Map<string, Term>();
  for (const start of statements.slice(0, -1))
    if (start.kind === 'assign' && !values.has(start.args[0].name))
      values.set(start.args[0].name, start.args[1]);
    else refuse('that does not start with one assignment for each function');
  if (values.has(t) && !rates.has(t)) refuse(`without ${t}'=1`);
  const rational = (value: Term): Numeral =>
    numeral(...constantValue(context, at, value, 'an initial value'));
  const initial = (h: string): Term => values.get(h) ?? refuse(`without an initial value for ${h}`);
  const rate = (h: string): Term => rates.get(h) ?? refuse(`without a derivative for ${h}`);
  const members = functions.map((h) => C.member(C.variable(h), rational(initial(h)), rate(h)));
  const result = C.chain(C.variable(t), rational(values.get(t) ?? C.ZERO), members);
  const fault = chainFault(result);
  return fault === undefined ? result : unsupported(at, fault);
};
