/** The binary encoding, written from the schema's field table. */
import { DELIMITED, MESSAGES, VARINT, wireType, type Field } from '@odecert/certificate';
import protobuf from 'protobufjs/minimal.js';
import type { Message } from './flatten';

const writeValue = (writer: protobuf.Writer, field: Field, value: unknown): protobuf.Writer => {
  if (wireType(field) === VARINT)
    return writer.uint32(field.values?.indexOf(value as string) ?? (value as number));
  if (field.type === 'string') return writer.bytes(Buffer.from(value as string));
  return writeMessage(writer.fork(), field.type, value as Message).ldelim();
};

const writeMessage = (writer: protobuf.Writer, type: string, message: Message): protobuf.Writer => {
  for (const field of MESSAGES[type]) {
    const given = message[field.name];
    if (given === undefined) continue;
    const values: readonly unknown[] = Array.isArray(given) ? given : [given];
    if (field.repeated && wireType(field) === VARINT) {
      writer.uint32(field.id * 8 + DELIMITED).fork();
      for (const value of values) writeValue(writer, field, value);
      writer.ldelim();
    } else
      for (const v of values) writeValue(writer.uint32(field.id * 8 + wireType(field)), field, v);
  }
  return writer;
};

export const writeProtobuf = (message: Message): Uint8Array =>
  writeMessage(new protobuf.Writer(), 'Certificate', message).finish();
