/** From a message of the schema to the typed certificate. A missing field has its proto3 default. */
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as t from 'io-ts';
import { RULES, type Certificate, type Combination } from '../certificate';
import type { Limits } from '../limits';
import { readFraction } from '../numeral';
import type { Formula, Node, Program, Term, Variable } from '../syntax';
import { hasSort, KINDS, nodeBuilder, rationalFault, type Sort } from './nodes';
import { inVersion1 } from './version';

type Decoder<A> = t.Type<A, unknown>;

const decoder = <A>(validate: t.Validate<unknown, A>): Decoder<A> =>
  new t.Type<A, unknown>('', (_): _ is A => false, validate, t.identity);

const refined = <A, B>(base: Decoder<A>, f: (a: A) => E.Either<string, B>): Decoder<B> =>
  decoder((input, context) => {
    const parsed = base.validate(input, context);
    if (E.isLeft(parsed)) return parsed;
    const result = f(parsed.right);
    return E.isLeft(result) ? t.failure(input, context, result.left) : result;
  });

const optional = <A>(base: Decoder<A>): Decoder<A | undefined> =>
  decoder((input, c) => (input === undefined ? t.success(input) : base.validate(input, c)));

const NONE = t.success<readonly never[]>([]);

/** Unlike `t.array`, this stops at the first fault, and takes its items as they are read. */
const list = <A>(item: Decoder<A>): Decoder<readonly A[]> =>
  decoder<readonly A[]>((input, context) => {
    if (input === undefined) return NONE;
    const items: A[] = [];
    for (const value of input as Iterable<unknown>) {
      const parsed = item.validate(value, t.appendContext(context, `${items.length}`, item, value));
      if (E.isLeft(parsed)) return parsed;
      items.push(parsed.right);
    }
    // The copy has no room to spare, which would be most of a certificate's memory.
    return t.success(items.slice());
  });

const text = decoder((input = '', context) => t.string.validate(input, context));
const natural = decoder((input = 0, context) => t.number.validate(input, context));

const oneOf = <A extends string>(values: readonly A[]): Decoder<A> => {
  const named = new Map(values.map((value) => [value.toUpperCase(), value]));
  return refined(text, (name) => E.fromNullable('it is missing or unknown')(named.get(name)));
};

const row = t.type({ kind: oneOf(KINDS), name: text, args: list(natural) });
const label = t.type({
  rule: text,
  parent: optional(natural),
  notes: list(t.type({ name: text, text })),
});

const certificateOver = (
  nodes: readonly Node[],
  limits: Limits,
): t.Decoder<unknown, Certificate> => {
  const node = <N extends Node>(sort: Sort): Decoder<N> =>
    refined(natural, (i) =>
      hasSort(nodes[i], sort) ? E.right(nodes[i] as N) : E.left(`there is no ${sort} at node ${i}`),
    );
  const [terms, formula] = [list(node<Term>('term')), node<Formula>('formula')];
  const rational = refined(text, (spelling) => {
    const fault = rationalFault(spelling, limits);
    return fault === undefined ? E.right(readFraction(spelling)) : E.left(fault);
  });
  const combination: Decoder<Combination> = refined(
    t.type({ coefficients: list(rational), terms }),
    (lists) =>
      lists.coefficients.length === lists.terms.length
        ? E.right(lists.terms.map((term, i) => ({ coefficient: lists.coefficients[i], term })))
        : E.left('its two lists differ in length'),
  );
  const square = t.type({ weight: rational, base: combination });
  const witness = t.type({
    ideal: list(t.type({ hypothesis: natural, cofactor: combination })),
    cone: list(t.type({ factors: list(natural), squares: list(square) })),
    strict: list(natural),
  });
  const step = t.type({
    rule: oneOf(RULES),
    premises: list(natural),
    variables: list(node<Variable>('variable')),
    terms,
    formulas: list(formula),
    programs: list(node<Program>('program')),
    opaque: terms,
    witness: optional(witness),
    conclusion: formula,
    label: optional(natural),
  });
  return t.strict({
    version: natural,
    entry: text,
    verdict: oneOf(['proved', 'disproved'] as const),
    claim: formula,
    labels: list(label),
    steps: list(step),
  });
};

const run = <A>(type: t.Decoder<unknown, A>, data: unknown): E.Either<string, A> =>
  E.mapLeft(([{ context, message }]: t.Errors) => {
    return `${context.map(({ key }) => key).join('/')}: ${message ?? 'it is missing'}`;
  })(type.decode(data));

const labelsExist = ({ labels, steps }: Certificate): boolean =>
  labels.every(({ parent = -1 }, i) => parent < i) &&
  steps.every(({ label: i = -1 }) => i < labels.length);

export const typed = (message: unknown, limits: Limits): E.Either<string, Certificate> =>
  pipe(
    run(t.strict({ nodes: list(refined(row, nodeBuilder(limits))) }), message),
    E.bind('certificate', ({ nodes }) => run(certificateOver(nodes, limits), message)),
    E.filterOrElse(
      ({ nodes, certificate: { version, steps } }) => version > 1 || inVersion1(nodes, steps),
      () => 'version 1 of the format has no ESCAPE, BOUND, AGREE, IVT, ln or pow',
    ),
    E.map(({ certificate }) => certificate),
    E.filterOrElse(labelsExist, () => 'a label is missing, or comes before its parent'),
  );
