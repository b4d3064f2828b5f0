/**
 * From the binary encoding to the data of the JSON mapping. Generated protobuf decoders skip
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

/** Reads a part that starts with its length. The reader ends there meanwhile, so nothing reads past it. */
const delimited = <A>(reader: protobuf.Reader, read: () => A): A => {
  const [length, end] = [readNumber(reader), reader.len];
  if (reader.pos + length > end) malformed('it is cut short');
  reader.len = reader.pos + length;
  const result = read();
  reader.len = end;
  return result;
};

/**
 * The message, as `use` takes it. A certificate's labels, steps and nodes are read only as they are
 * iterated over, so that each is soon garbage; `use` must iterate over all of them before it succeeds.
 */
export const readProtobuf = <A>(
  bytes: Uint8Array,
  limits: Limits,
  use: (message: Message) => E.Either<string, A>,
): E.Either<string, A> => {
  const reader = new protobuf.Reader(bytes);
  let count = 0;

  const readText = (): string => utf8.decode(bytes.subarray(reader.pos, (reader.pos = reader.len)));

  const readValue = ({ name, type, values }: Field): unknown => {
    if (++count > limits.values) malformed(limitMessage('values', limits));
    if (type === 'uint32') return readNumber(reader);
    if (type === 'string') return delimited(reader, readText);
    if (values === undefined) return delimited(reader, () => readMessage(type, readValue));
    const number = readNumber(reader);
    return values[number] ?? malformed(`unknown ${name} ${number}`);
  };

  const readMessage = (type: string, readItem: (field: Field) => unknown): Message => {
    const message: Message = {};
    while (reader.pos < reader.len) {
      const tag = readNumber(reader);
      const field =
        MESSAGES[type].find(({ id }) => id === tag >>> 3) ??
        malformed(`unknown field ${tag >>> 3} in ${type}`);
      const list = field.repeated ? ((message[field.name] ??= []) as unknown[]) : undefined;
      if (tag % 8 === wireType(field)) {
        if (list !== undefined) list.push(readItem(field));
        else if (field.name in message) malformed(`${type}.${field.name} is given twice`);
        else message[field.name] = readValue(field);
      } else if (tag % 8 === DELIMITED && list !== undefined)
        delimited(reader, () => {
          while (reader.pos < reader.len) list.push(readValue(field));
        });
      else malformed(`${type}.${field.name} has the wrong wire type`);
    }
    return message;
  };

  const skip = (): number => {
    const start = reader.pos;
    if (++count > limits.values) malformed(limitMessage('values', limits));
    delimited(reader, () => (reader.pos = reader.len));
    return start;
  };

  function* itemsAt(starts: readonly number[], { type }: Field): Generator<Message> {
    for (const start of starts) {
      reader.pos = start;
      yield delimited(reader, () => readMessage(type, readValue));
    }
  }

  const readCertificate = (): Message => {
    const message = readMessage('Certificate', skip);
    for (const field of MESSAGES.Certificate.filter(({ repeated }) => repeated))
      message[field.name] = itemsAt((message[field.name] ?? []) as number[], field);
    return message;
  };

  return pipe(
    attempt(() => readNumber(new protobuf.Reader(bytes).skip(1))),
    E.chain(knownVersion),
    E.chain(() => E.flatten(attempt(() => use(readCertificate())))),
  );
};
