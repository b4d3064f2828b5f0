/**
 * The syntax tree of differential dynamic logic.
 *
 * Nodes are hash-consed: two nodes are the same tree exactly when they are `===`.
 */

interface Shape<Kind extends string, Args extends readonly unknown[], Name extends string = ''> {
  readonly kind: Kind;
  readonly name: Name;
  readonly args: Args;
  /** Unique among live nodes. It depends on what was built before, so no output may use it. */
  readonly id: number;
  /** The height of the tree; a leaf has depth 1. */
  readonly depth: number;
}

/** The built-in functions and their numbers of arguments. */
export const BUILTINS = {
  pi: 0,
  inv: 1,
  abs: 1,
  sqrt: 1,
  min: 2,
  max: 2,
  exp: 1,
  sin: 1,
  cos: 1,
  tanh: 1,
  arctan: 1,
  ln: 1,
  pow: 2,
} as const;
export type BuiltinName = keyof typeof BUILTINS;

export const RELATIONS = ['=', '!=', '<', '<=', '>', '>='] as const;
export type Relation = (typeof RELATIONS)[number];

/** The name is the value: `n` or `n/d`, in lowest terms, with an optional minus sign. */
export interface Numeral extends Shape<'number', readonly [], string> {}
export interface Variable extends Shape<'variable', readonly [], string> {}
export interface Sum extends Shape<'sum', readonly Term[]> {}
export interface Product extends Shape<'product', readonly Term[]> {}
export interface Negation extends Shape<'negate', readonly [Term]> {}
/** The exponent is a natural number. */
export interface Power extends Shape<'power', readonly [Term, Numeral]> {}
export interface Builtin extends Shape<'builtin', readonly Term[], BuiltinName> {}
/** An uninterpreted function; without arguments, a declared constant. */
export interface Application extends Shape<'symbol', readonly Term[], string> {}
/** The function called `name` in a model's own Noetherian chain, applied to a term. */
export interface Implicit extends Shape<'implicit', readonly [Chain, Term], string> {}
export type Term =
  Numeral | Variable | Sum | Product | Negation | Power | Builtin | Application | Implicit;

/**
 * A Noetherian chain: its argument, the point at which the initial values hold, and its functions.
 * A chain is closed. Its variables are its own, and no renaming or substitution enters it.
 */
export interface Chain extends Shape<'chain', readonly [Variable, Numeral, ...Member[]]> {}
/** One function of a chain: the variable that stands for it, its initial value, its derivative. */
export interface Member extends Shape<'member', readonly [Variable, Numeral, Term]> {}

export interface Truth extends Shape<'true' | 'false', readonly []> {}
export interface Comparison extends Shape<'compare', readonly [Term, Term], Relation> {}
export interface Predicate extends Shape<'predicate', readonly Term[], string> {}
export interface Not extends Shape<'not', readonly [Formula]> {}
export interface Junction extends Shape<'and' | 'or', readonly Formula[]> {}
export interface Arrow extends Shape<'implies' | 'iff', readonly [Formula, Formula]> {}
export interface Quantified extends Shape<'forall' | 'exists', readonly [Variable, Formula]> {}
export interface Modal extends Shape<'box' | 'diamond', readonly [Program, Formula]> {}
export type Formula = Truth | Comparison | Predicate | Not | Junction | Arrow | Quantified | Modal;

export interface Assignment extends Shape<'assign', readonly [Variable, Term]> {}
export interface Havoc extends Shape<'havoc', readonly [Variable]> {}
export interface Test extends Shape<'test', readonly [Formula]> {}
/** x'=f */
export interface Equation extends Shape<'equation', readonly [Variable, Term]> {}
/** The domain, then at least one equation, for distinct variables and sorted by their names. */
export interface Ode extends Shape<'ode', readonly [Formula, ...Equation[]]> {}
export interface Compound extends Shape<'sequence' | 'choice', readonly [Program, Program]> {}
export interface Loop extends Shape<'loop', readonly [Program]> {}
export type Program = Assignment | Havoc | Test | Ode | Compound | Loop;

export type Node = Term | Formula | Program | Equation | Chain | Member;

const table = new Map<string, WeakRef<Node>>();
let [lastId, nextSweep] = [0, 0];

/** Forgets the nodes that have been collected, whenever the table has doubled. */
const sweep = (): void => {
  for (const [key, node] of table) if (node.deref() === undefined) table.delete(key);
  nextSweep = 2 * table.size + 10_000;
};

const byVariable = (a: Node, b: Node): number => {
  const [x, y] = [(a as Equation).args[0].name, (b as Equation).args[0].name];
  return x < y ? -1 : Number(x > y);
};

/** The one node with this kind, name and arguments. The caller answers for their sorts. */
export const make = <N extends Node>(kind: N['kind'], name: string, parts: readonly Node[]): N => {
  const args = kind === 'ode' ? [parts[0], ...parts.slice(1).sort(byVariable)] : parts;
  const key = [kind, args.map((arg) => arg.id).join(), name].join(' ');
  const known = table.get(key)?.deref();
  if (known !== undefined) return known as N;
  const depth = 1 + args.reduce((deepest, arg) => Math.max(deepest, arg.depth), 0);
  const node = { kind, name, args, id: ++lastId, depth } as N;
  table.set(key, new WeakRef(node));
  if (table.size > nextSweep) sweep();
  return node;
};

/** The nodes directly below a node, for every traversal that must not enter a chain. */
export const children = (node: Node): readonly Node[] => (node.kind === 'chain' ? [] : node.args);

/** The parts of a term mostly have ids that are close, so results are kept in pages of this many. */
const PAGE = 16;

/** A function over nodes that visits each shared node once. `f` recurses through `recur`. */
export const memoised = <N extends Node, A>(
  f: (node: N, recur: (node: N) => A) => A,
): ((node: N) => A) => {
  const pages = new Map<number, A[]>();
  const recur = (node: N): A => {
    const [number, line] = [Math.floor(node.id / PAGE), node.id % PAGE];
    let page = pages.get(number);
    if (page === undefined) pages.set(number, (page = new Array<A>(PAGE)));
    return line in page ? page[line] : (page[line] = f(node, recur));
  };
  return recur;
};

const rebuilt = (node: Node, parts: readonly Node[]): Node =>
  parts.every((part, i) => part === node.args[i]) ? node : make(node.kind, node.name, parts);

/** Replaces each outermost node for which `image` gives one, with no regard for binders. */
export const replace = <N extends Node>(root: N, image: (node: Node) => Node | undefined): N =>
  memoised<Node, Node>((node, recur) => image(node) ?? rebuilt(node, children(node).map(recur)))(
    root,
  ) as N;

/** Every node at or below the roots, once, in the order of reading. */
export const descendants = (roots: readonly Node[]): ReadonlySet<Node> => {
  const seen = new Set<Node>();
  const visit = (node: Node): void => {
    if (seen.has(node)) return;
    seen.add(node);
    children(node).forEach(visit);
  };
  roots.forEach(visit);
  return seen;
};
