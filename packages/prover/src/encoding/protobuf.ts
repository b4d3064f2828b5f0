/** The binary encoding, written from the schema's field table. */
import { DELIMITED, MESSAGES, VARINT, wireType, type Field } from '@odecert/certificate';
import protobuf from 'protobufjs/minimal.js';
import type { Message } from './flatten';

const writeValue = (writer: protobuf.Writer, field: Field, value: unknown): protobuf.Writer => {
  if (wireType(field) === VARINT)
    return writer.uint32(field.values?.indexOf(value as string) ?? (value as number));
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
