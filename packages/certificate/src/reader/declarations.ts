/** What a model's blocks declare. Bodies are only delimited here; they are read where they are used. */
import { accept, bracketedList, closed, expect, separated, take, takeName } from './cursor';
import { open, skipTo, type Cursor, type Span, type Spend } from './cursor';
import { expected, fail, unsupported } from './fault';
import type { Token } from './tokens';

export interface Signature {
  readonly name: Token;
  /** A parameter without a name gets one that no token has: its sort, a space and its place. */
  readonly parameters: readonly string[];
}

export interface Declaration extends Signature {
  readonly sort: 'variable' | 'Real' | 'Bool' | 'HP' | 'implicit';
  readonly body?: Span;
  /** For an implicit function, all the functions of its chain. */
  readonly chain?: readonly Signature[];
}

export interface Declarations {
  readonly declared: ReadonlyMap<string, Declaration>;
  /** Names from kyx.math, and `*` for all of them. */
  readonly imported: ReadonlySet<string>;
  readonly shared?: Declarations;
}

export interface Block extends Span {
  readonly keyword: string;
}

export const DECLARING = ['SharedDefinitions', 'Definitions', 'Functions', 'ProgramVariables'];

const DEFINED_BY = { Real: '=', Bool: '<->', HP: '::=' } as const;

/** KeYmaera X 4 wrote `R` and `B` for the sorts, and ended a declaration with a full stop. */
const OLD_SORTS = new Map(Object.entries({ R: 'Real', B: 'Bool' }));
const real = (cursor: Cursor): Token => accept(cursor, 'R') ?? expect(cursor, 'Real');
const ending = (cursor: Cursor): Token => accept(cursor, '.') ?? expect(cursor, ';');

const signature = (cursor: Cursor): Signature => {
  const name = takeName(cursor);
  const parameters = bracketedList(cursor, () => {
    const { text, start } = real(cursor);
    return cursor.token.kind === 'name' ? takeName(cursor).text : `${text} ${start}`;
  });
  if (new Set(parameters).size < parameters.length) fail(name, 'two parameters have one name');
  return { name, parameters };
};

const body = (cursor: Cursor): Span =>
  skipTo(cursor, [';', '.', ',', ...Object.keys(DEFINED_BY)], 'the definition');

const importedNames = (cursor: Cursor): readonly string[] => {
  for (const part of ['kyx', '.', 'math', '.'])
    if (!accept(cursor, part)) unsupported(cursor.token, 'an import from outside kyx.math');
  const name = (): string => (accept(cursor, '*') ?? takeName(cursor)).text;
  return accept(cursor, '{') ? closed(cursor, separated(cursor, ',', name), '}') : [name()];
};

const variables = (cursor: Cursor): readonly Declaration[] => {
  real(cursor);
  const names = separated(cursor, ',', () => takeName(cursor));
  return names.map((name) => ({ sort: 'variable', name, parameters: [] }));
};

const definitions = (cursor: Cursor): readonly Declaration[] => {
  if (accept(cursor, 'implicit')) {
    expect(cursor, 'Real');
    const chain = separated(cursor, ',', () => signature(cursor));
    expect(cursor, '=');
    const span = body(cursor);
    return chain.map((member) => ({ ...member, sort: 'implicit', body: span, chain }));
  }
  const at = take(cursor);
  const sort = (OLD_SORTS.get(at.text) ?? at.text) as keyof typeof DEFINED_BY;
  if (!Object.hasOwn(DEFINED_BY, sort)) expected(at, 'Real, Bool, HP, implicit or import');
  return separated(cursor, ',', () => ({
    ...signature(cursor),
    sort,
    body: accept(cursor, DEFINED_BY[sort]) && body(cursor),
  }));
};

export const lookUp = (scope: Declarations, name: string): Declaration | undefined =>
  scope.declared.get(name) ?? scope.shared?.declared.get(name);

export const imports = ({ imported, shared }: Declarations, name: string): boolean =>
  imported.has(name) || (shared?.imported.has(name) ?? false);

export const readDeclarations = (
  blocks: readonly Block[],
  spend: Spend,
  shared?: Declarations,
): Declarations => {
  const all = { declared: new Map<string, Declaration>(), imported: new Set<string>(), shared };
  const declare = (declaration: Declaration): void => {
    const { name } = declaration;
    const earlier = lookUp(all, name.text);
    if (earlier) fail(name, `${name.text} is already declared on line ${earlier.name.line}`);
    all.declared.set(name.text, declaration);
  };
  for (const block of blocks.filter(({ keyword }) => DECLARING.includes(keyword)))
    for (const cursor = open(block, spend); cursor.token.kind !== 'end'; ending(cursor)) {
      if (block.keyword === 'ProgramVariables') variables(cursor).forEach(declare);
      else if (accept(cursor, 'import')) importedNames(cursor).forEach((x) => all.imported.add(x));
      else definitions(cursor).forEach(declare);
    }
  return all;
};
