/**
 * The binary encoding, to and from the data of the JSON mapping. Generated protobuf decoders skip
 * unknown fields, so this one walks the schema's field table and refuses them.
 */
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import protobuf from 'protobufjs/minimal.js';
import { limitMessage, type Limits } from '../limits';
import { MESSAGES, type Field } from './generated/messages';
import { knownVersion } from './version';

export type Message = Record<string, unknown>;

export const [VARINT, DELIMITED] = [0, 2];
const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export const wireType = ({ type, values }: Field): number =>
  type === 'uint32' || values !== undefined ? VARINT : DELIMITED;

const writeValue = (writer: protobuf.Writer, field: Field, value: unknown): protobuf.Writer => {
  if (wireType(field) === VARINT)
    return writer.uint32(field.values?.[value as string] ?? (value as number));
  if (field.type === 'string') return writer.bytes(new TextEncoder().encode(value as string));
  return writeMessage(writer.fork(), field.type, value as Message).ldelim();
};

const writeMessage = (writer: protobuf.Writer, type: string, message: Message): protobuf.Writer => {
  for (const field of MESSAGES[type].filter(({ name }) => message[name] !== undefined)) {
    const values = [message[field.name]].flat();
    if (field.repeated && wireType(field) === VARINT) {
      writer.uint32(field.id * 8 + DELIMITED).fork();
      values.forEach((value) => writeValue(writer, field, value));
      writer.ldelim();
    } else
      values.forEach((v) => writeValue(writer.uint32(field.id * 8 + wireType(field)), field, v));
  }
  return writer;
};

export const writeProtobuf = (message: Message): Uint8Array =>
  writeMessage(new protobuf.Writer(), 'Certificate', message).finish();

/** protobufjs throws at the end of the input. So do the checks here, and `attempt` ends both. */
const malformed = (reason: string): never => {
  throw new Error(reason);
};

const attempt = <A>(read: () => A): E.Either<string, A> =>
  E.tryCatch(read, (error) => `unreadable protobuf: ${(error as Error).message}`);

/** The reader wraps numbers of more than 32 bits around. */
const readNumber = (reader: protobuf.Reader): number => {
  const [start, value] = [reader.pos, reader.uint32()];
  const fits = reader.pos - start < 5 || reader.buf[start + 4] < 16;
  return fits ? value : malformed('a number has more than 32 bits');
};

const readDelimited = (reader: protobuf.Reader): Uint8Array => {
  const length = readNumber(reader);
  if (reader.pos + length > reader.len) malformed('it is cut short');
  return reader.buf.subarray(reader.pos, reader.skip(length).pos);
};

export const readProtobuf = (bytes: Uint8Array, limits: Limits): E.Either<string, unknown> => {
  let count = 0;

  const readValue = (reader: protobuf.Reader, { name, type, values }: Field): unknown => {
    if (++count > limits.values) malformed(limitMessage('values', limits));
    if (type === 'uint32') return readNumber(reader);
    if (type === 'string') return utf8.decode(readDelimited(reader));
    if (values === undefined) return readMessage(readDelimited(reader), type);
    const number = readNumber(reader);
    for (const key in values) if (values[key] === number) return key;
    return malformed(`unknown ${name} ${number}`);
  };

  const readMessage = (part: Uint8Array, type: string): Message => {
    const [reader, message] = [new protobuf.Reader(part), {} as Message];
    while (reader.pos < reader.len) {
      const tag = readNumber(reader);
      const field =
        MESSAGES[type].find(({ id }) => id === tag >>> 3) ??
        malformed(`unknown field ${tag >>> 3} in ${type}`);
      const list = field.repeated ? ((message[field.name] ??= []) as unknown[]) : undefined;
      if (tag % 8 === wireType(field)) {
        if (list !== undefined) list.push(readValue(reader, field));
        else if (field.name in message) malformed(`${type}.${field.name} is given twice`);
        else message[field.name] = readValue(reader, field);
      } else if (tag % 8 === DELIMITED && list !== undefined) {
        const packed = new protobuf.Reader(readDelimited(reader));
        while (packed.pos < packed.len) list.push(readValue(packed, field));
      } else malformed(`${type}.${field.name} has the wrong wire type`);
    }
    return message;
  };

  return pipe(
    attempt(() => readNumber(new protobuf.Reader(bytes).skip(1))),
    E.chain(knownVersion),
    E.chain(() => attempt(() => readMessage(bytes, 'Certificate'))),
  );
};
