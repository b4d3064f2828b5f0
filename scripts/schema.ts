/** Everything that is derived from `schema/certificate.proto`. */
import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import standalone from 'ajv/dist/standalone/index.js';
import protobuf from 'protobufjs';

const NOTICE = 'Generated from schema/certificate.proto by `npm run generate`. Do not edit.';
const GENERATED = 'packages/certificate/src/codec/generated';

/** Proto3 cannot say that a field must be present. Every enum field must be, too. */
const REQUIRED = ['version', 'cofactor', 'weight', 'base'];

export const certificateType = (): protobuf.Type => {
  const source = readFileSync(new URL('../schema/certificate.proto', import.meta.url), 'utf8');
  const { root } = protobuf.parse(source, { alternateCommentMode: true });
  return root.resolveAll().lookupType('odecert.Certificate');
};

const messagesBeside = (type: protobuf.Type): protobuf.Type[] =>
  (type.parent?.nestedArray ?? []).filter((other) => other instanceof protobuf.Type);

/** Zero stands for a missing value, so it is never a valid one. */
/** The value 0 has no name, as no certificate may use it. */
const namesByNumber = ({ valuesById }: protobuf.Enum): (string | null)[] =>
  Object.assign([], valuesById, { 0: null });

const enumValues = ({ values }: protobuf.Enum): [string, number][] =>
  Object.entries(values).filter(([, number]) => number !== 0);

const valueSchema = ({ type, resolvedType }: protobuf.Field): object => {
  if (resolvedType instanceof protobuf.Enum)
    return { enum: enumValues(resolvedType).map(([name]) => name) };
  if (resolvedType !== null) return { $ref: `#/definitions/${type}` };
  return type === 'string' ? { type } : { type: 'integer', minimum: 0, maximum: 2 ** 32 - 1 };
};

const messageSchema = ({ comment, fieldsArray }: protobuf.Type): object => ({
  description: comment?.replaceAll('\n', ' '),
  type: 'object',
  properties: Object.fromEntries(
    fieldsArray.map((field) => [
      field.name,
      {
        description: field.comment?.replaceAll('\n', ' '),
        ...(field.repeated ? { type: 'array', items: valueSchema(field) } : valueSchema(field)),
      },
    ]),
  ),
  required: fieldsArray
    .filter((field) => REQUIRED.includes(field.name) || field.resolvedType instanceof protobuf.Enum)
    .map(({ name }) => name),
  additionalProperties: false,
});

const jsonSchema = (type: protobuf.Type): object => ({
  $schema: 'http://json-schema.org/draft-07/schema#',
  $comment: NOTICE,
  title: 'odecert certificate',
  ...messageSchema(type),
  definitions: Object.fromEntries(
    messagesBeside(type)
      .filter((other) => other !== type)
      .map((other) => [other.name, messageSchema(other)]),
  ),
});

const fieldRow = ({ id, name, type, repeated, resolvedType }: protobuf.Field): string => {
  const values = resolvedType instanceof protobuf.Enum ? namesByNumber(resolvedType) : undefined;
  return `    ${JSON.stringify({ id, name, type, repeated, values })},`;
};

const ruleNames = ({ root }: protobuf.Type): string[] =>
  enumValues(root.lookupEnum('Step.Rule')).map(([name]) => name);

const fieldTable = (type: protobuf.Type): string =>
  [
    `// ${NOTICE}`,
    'export interface Field {',
    '  readonly id: number;',
    '  readonly name: string;',
    '  /** `uint32`, `string`, or the name of a message or an enum. */',
    '  readonly type: string;',
    '  readonly repeated: boolean;',
    '  /** The names of an enum, by their numbers. */',
    '  readonly values?: readonly (string | null)[];',
    '}',
    '',
    'export const MESSAGES: Readonly<Record<string, readonly Field[]>> = {',
    ...messagesBeside(type).flatMap(({ name, fieldsArray }) => [
      `  ${name}: [`,
      ...fieldsArray.map(fieldRow),
      '  ],',
    ]),
    '};',
    '',
    `export const RULES = ${JSON.stringify(ruleNames(type))} as const;`,
    '',
  ].join('\n');

const withoutDescriptions = (schema: object): object =>
  JSON.parse(JSON.stringify(schema, (key, value) => (key === 'description' ? undefined : value)));

const validator = (schema: object): string => {
  const ajv = new Ajv({ inlineRefs: false, code: { source: true, esm: true, lines: true } });
  return `// ${NOTICE}\n${standalone(ajv, ajv.compile(withoutDescriptions(schema)))}\n`;
};

const VALIDATOR_TYPES = `// ${NOTICE}
export const validate: ((data: unknown) => boolean) & {
  readonly errors: readonly {
    readonly instancePath: string;
    readonly message: string;
    readonly params: { readonly additionalProperty?: string };
  }[];
};
`;

/** The contents of each generated file, by its path from the project's root. */
export const generatedFiles = (): Record<string, string> => {
  const type = certificateType();
  const schema = jsonSchema(type);
  return {
    'schema/certificate.schema.json': `${JSON.stringify(schema, null, 2)}\n`,
    [`${GENERATED}/messages.ts`]: fieldTable(type),
    [`${GENERATED}/validate.js`]: validator(schema),
    [`${GENERATED}/validate.d.ts`]: VALIDATOR_TYPES,
  };
};
