/** Nodes in the model language. What the reader can give reads back to the same tree. */
import { domainOf, equationsOf, membersOf, TRUE, ZERO } from './constructors';
import { numeral, valueOf } from './numeral';
import { LEVEL } from './precedence';
import type { Node, Numeral, Term } from './syntax';

/** Text, or a node with the loosest level at which it may stand there without brackets. */
type Piece = string | readonly [Node, number];
type Layout = readonly [level: number, pieces: readonly Piece[]];

const { iff, implies, or, and, prefix, compare, sum, negate, product, power, atom } = LEVEL;

const joined = (nodes: readonly Node[], separator: string, level: number): Piece[] =>
  nodes.flatMap((node, i): Piece[] => [i === 0 ? '' : separator, [node, level]]);

/** A decimal where there is one, and otherwise a quotient. */
const number = (node: Numeral): Layout => {
  const { numerator, denominator } = valueOf(node);
  const [sign, size] = numerator < 0n ? ['-', -numerator] : ['', numerator];
  const places = denominator.toString(2).length - 1;
  const scaled = size * 10n ** BigInt(places);
  if (scaled % denominator !== 0n) return [sign ? negate : product, [node.name]];
  const digits = `${scaled / denominator}`.padStart(places + 1, '0');
  const point = digits.length - places;
  const end = Math.max(point, [...digits].findLastIndex((digit) => digit !== '0') + 1);
  const fraction = end > point ? `.${digits.slice(point, end)}` : '';
  return [sign ? negate : atom, [sign, digits.slice(0, point), fraction]];
};

/** A negative numeral, or a product that starts with one: only the prover makes these. */
const isSigned = (a: Term): boolean => (a.kind === 'product' ? a.args[0] : a).name.startsWith('-');

const summand = (a: Term, i: number): Piece[] => {
  if (i === 0 || isSigned(a)) return [[a, negate]];
  return a.kind === 'negate' ? ['-', [a.args[0], product]] : ['+', [a, product]];
};

const factor = (a: Term, i: number): Piece[] => {
  if (i === 0) return [[a, a.kind === 'number' ? negate : power]];
  return a.kind === 'builtin' && a.name === 'inv' ? ['/', [a.args[0], power]] : ['*', [a, power]];
};

/** The base and exponent of a term that is written with `^`. */
const asPower = (a: Term): readonly [Term, Numeral] | undefined => {
  if (a.kind === 'power') return a.args;
  if (a.kind !== 'builtin') return undefined;
  if (a.name === 'sqrt') return [a.args[0], numeral(1, 2n)];
  const [base, r] = a.args;
  const isRoot = a.name === 'pow' && r.kind === 'number' && valueOf(r).denominator > 2n;
  return isRoot && !isSigned(r) ? [base, r] : undefined;
};

const raised = ([base, { name }]: readonly [Term, Numeral], sign: string = ''): Layout => [
  power,
  [[base, atom], name.includes('/') ? `^(${sign}${name})` : `^${sign}${name}`],
];

const reciprocal = (a: Term): Layout => {
  const parts = asPower(a);
  return parts && parts[1] !== ZERO ? raised(parts, '-') : [product, ['1/', [a, power]]];
};

const call = (name: string, args: readonly Node[]): Layout => [
  atom,
  [name, '(', ...joined(args, ', ', iff), ')'],
];

const layout = (node: Node): Layout => {
  const [a, b] = node.args as readonly Node[];
  switch (node.kind) {
    case 'number':
      return number(node);
    case 'variable':
    case 'true':
    case 'false':
      return [atom, [node.name || node.kind]];
    case 'sum':
      return [sum, node.args.flatMap(summand)];
    case 'product':
      return [isSigned(node) ? negate : product, node.args.flatMap(factor)];
    case 'negate':
      return [negate, ['-', [a, product]]];
    case 'power':
    case 'builtin': {
      const parts = asPower(node);
      if (parts) return raised(parts);
      if (node.name === 'inv') return reciprocal(node.args[0]);
      return node.name === 'pi' ? [atom, ['pi']] : call(node.name, node.args);
    }
    case 'symbol':
    case 'predicate':
    case 'implicit':
      return call(node.name, node.kind === 'implicit' ? [b] : node.args);
    case 'compare':
      return [compare, joined(node.args, node.name, sum)];
    case 'not':
      return [prefix, ['!', [a, prefix]]];
    case 'and':
      return [and, joined(node.args, ' & ', prefix)];
    case 'or':
      return [or, joined(node.args, ' | ', and)];
    case 'implies':
      return [implies, [[a, or], ' -> ', [b, implies]]];
    case 'iff':
      return [iff, joined(node.args, ' <-> ', implies)];
    case 'forall':
    case 'exists':
      return [prefix, [`\\${node.kind} ${a.name} `, [b, prefix]]];
    case 'box':
      return [prefix, ['[', [a, iff], ']', [b, prefix]]];
    case 'diamond':
      return [prefix, ['<', [a, iff], '>', [b, prefix]]];
    case 'assign':
      return [atom, [`${a.name}:=`, [b, iff], ';']];
    case 'havoc':
      return [atom, [`${a.name}:=*;`]];
    case 'test':
      return [atom, ['?', [a, iff], ';']];
    case 'equation':
    case 'member':
      return [atom, [`${a.name}'=`, [node.args[2] ?? b, iff]]];
    case 'ode': {
      const domain: Piece[] = domainOf(node) === TRUE ? [] : [' & ', [a, iff]];
      return [atom, ['{', ...joined(equationsOf(node), ', ', iff), ...domain, '}']];
    }
    case 'sequence':
      return [and, [[a, atom], ' ', [b, and]]];
    case 'choice':
      return [or, [[a, and], ' ++ ', [b, or]]];
    case 'loop':
      return [atom, ['{', [a, iff], '}*']];
    case 'chain': {
      const members = membersOf(node);
      const values = [...members, node].map(({ args }) => `${args[0].name}:=${args[1].name};`);
      const rates = [...joined(members, ', ', iff), `, ${a.name}'=1`];
      return [atom, [`{{${values.join(' ')}}; {`, ...rates, '}}']];
    }
  }
};

/** Text to add after a node, such as the hints of a loop. */
type Suffix = (node: Node) => string;

/** A node as text, cut with … after `maxLength` characters. */
export const print = (root: Node, maxLength: number = 10_000_000, suffix?: Suffix): string => {
  const pending: Piece[] = [[root, iff]];
  let text = '';
  while (pending.length > 0 && text.length <= maxLength) {
    const piece = pending.pop() as Piece;
    if (typeof piece === 'string') text += piece;
    else {
      const [node, least] = piece;
      const [level, pieces] = layout(node);
      const [open, close] = node.kind === 'sequence' || node.kind === 'choice' ? '{}' : '()';
      const all = level < least ? [open, ...pieces, close] : [...pieces, suffix?.(node) ?? ''];
      all.reverse().forEach((next) => pending.push(next));
    }
  }
  return text.length > maxLength ? `${text.slice(0, maxLength)}…` : text;
};
