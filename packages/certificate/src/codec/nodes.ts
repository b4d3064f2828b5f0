/** Builds the node table, and enforces everything that `syntax.ts` promises about a node. */
import * as E from 'fp-ts/lib/Either.js';
import { chainFault, isMember } from '../chain';
import { evolving } from '../constructors';
import { limitMessage, type Limits } from '../limits';
import { gcd, readFraction } from '../numeral';
import { BUILTINS, descendants, make, RELATIONS, type Node } from '../syntax';

type Kind = Node['kind'];
export type Sort = Kind | 'term' | 'formula' | 'program';

/** A node's own sort, its arguments' sorts, and the sort of any further arguments. */
const SIGNATURES: Readonly<Record<Kind, readonly [Sort, readonly Sort[], Sort?]>> = {
  number: ['term', []],
  variable: ['term', []],
  sum: ['term', ['term', 'term'], 'term'],
  product: ['term', ['term', 'term'], 'term'],
  negate: ['term', ['term']],
  power: ['term', ['term', 'number']],
  builtin: ['term', [], 'term'],
  symbol: ['term', [], 'term'],
  implicit: ['term', ['chain', 'term']],
  chain: ['chain', ['variable', 'number', 'member'], 'member'],
  member: ['member', ['variable', 'number', 'term']],
  true: ['formula', []],
  false: ['formula', []],
  compare: ['formula', ['term', 'term']],
  predicate: ['formula', [], 'term'],
  not: ['formula', ['formula']],
  and: ['formula', ['formula', 'formula'], 'formula'],
  or: ['formula', ['formula', 'formula'], 'formula'],
  implies: ['formula', ['formula', 'formula']],
  iff: ['formula', ['formula', 'formula']],
  forall: ['formula', ['variable', 'formula']],
  exists: ['formula', ['variable', 'formula']],
  box: ['formula', ['program', 'formula']],
  diamond: ['formula', ['program', 'formula']],
  assign: ['program', ['variable', 'term']],
  havoc: ['program', ['variable']],
  test: ['program', ['formula']],
  ode: ['program', ['formula', 'equation'], 'equation'],
  sequence: ['program', ['program', 'program']],
  choice: ['program', ['program', 'program']],
  loop: ['program', ['program']],
  equation: ['equation', ['variable', 'term']],
};

export const KINDS = Object.keys(SIGNATURES) as readonly Kind[];

export const hasSort = (node: Node | undefined, sort: Sort | undefined): boolean =>
  node !== undefined && (node.kind === sort || SIGNATURES[node.kind][0] === sort);

const unless = (holds: boolean, fault: string): string | undefined => (holds ? undefined : fault);

export const rationalFault = (text: string, limits: Limits): string | undefined => {
  if (!/^(0|-?[1-9]\d*)(\/[1-9]\d*)?$/.test(text))
    return 'a number is not n or n/d, with a positive denominator';
  const short = text.split(/[-/]/).every((digits) => digits.length <= limits.digits);
  return short ? undefined : limitMessage('digits', limits);
};

const isReduced = (text: string): boolean => {
  const { numerator, denominator } = readFraction(text);
  return gcd(numerator, denominator) === 1n && !text.endsWith('/1');
};

const nameFault = (node: Node, limits: Limits): string | undefined => {
  const { kind, name, args } = node;
  switch (kind) {
    case 'number':
      return rationalFault(name, limits) ?? unless(isReduced(name), 'it is not in lowest terms');
    case 'variable':
    case 'symbol':
    case 'predicate':
      return unless(/^[A-Za-z_]\w*$/.test(name), 'its name is not an identifier');
    case 'builtin':
      return unless(BUILTINS[name] === args.length, 'no built-in has this name and arity');
    case 'implicit':
      return unless(isMember(node), 'its chain does not define it');
    case 'compare':
      return unless(RELATIONS.includes(name), 'its name is not a relation');
    default:
      return unless(name === '', 'it takes no name');
  }
};

const argumentFault = (node: Node, given: readonly Node[], limits: Limits): string | undefined => {
  if (node.depth > limits.nesting) return limitMessage('nesting', limits);
  switch (node.kind) {
    case 'power':
      if (!/^\d+$/.test(node.args[1].name)) return 'its exponent is not a natural number';
      return unless(Number(node.args[1].name) <= limits.exponent, limitMessage('exponent', limits));
    case 'ode': {
      const distinct = new Set(evolving(node)).size === given.length - 1;
      const sorted = node.args.every((arg, i) => arg === given[i]);
      return unless(distinct && sorted, 'its variables are not distinct and in order');
    }
    case 'chain':
      return chainFault(node);
    default:
      return undefined;
  }
};

/** The work of those tests above that cost more than the node's own size. */
const cost = (node: Node): number => {
  if (node.kind === 'number' && node.name.includes('/')) return node.name.length ** 2 / 50;
  if (node.kind === 'implicit') return node.args[0].args.length;
  if (node.kind === 'power') return node.args[1].name.length;
  return node.kind === 'chain' ? 100 * descendants(node.args).size : 0;
};

export interface Row {
  readonly kind: Kind;
  readonly name: string;
  readonly args: readonly number[];
}

/** Takes the rows of one table in order, and gives each its node. */
export const nodeBuilder = (limits: Limits): ((row: Row) => E.Either<string, Node>) => {
  const nodes: Node[] = [];
  let work = 0;
  return ({ kind, name, args: positions }) => {
    const refuse = (fault: string): E.Either<string, never> =>
      E.left(`${kind.toUpperCase()}: ${fault}`);
    if (positions.some((i) => i >= nodes.length)) return refuse('an argument is no earlier node');
    const [args, [, first, rest]] = [positions.map((i) => nodes[i]), SIGNATURES[kind]];
    if (args.length < first.length || !args.every((arg, i) => hasSort(arg, first[i] ?? rest)))
      return refuse('its arguments have the wrong number or sorts');
    const node = make(kind, name, args);
    nodes.push(node);
    if ((work += cost(node)) > limits.work) return refuse(limitMessage('work', limits));
    const fault = nameFault(node, limits) ?? argumentFault(node, args, limits);
    return fault === undefined ? E.right(node) : refuse(fault);
  };
};
