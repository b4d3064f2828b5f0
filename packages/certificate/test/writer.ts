/** Writes certificates with the stock protobuf library, so that these tests need nothing of the prover. */
import { certificateType } from '../../../scripts/schema';
import { memoised, spellFraction } from '../src';

const CERTIFICATE = certificateType();

/** The data of the JSON mapping, with nodes numbered in the order of their first use. */
const dataOf = (certificate) => {
  const nodes = [];
  const position = memoised((node) => nodes.push(message(CERTIFICATE.lookup('Node'), node)) - 1);
  const value = ({ resolvedType }, item) => {
    if (resolvedType?.values) return item.toUpperCase();
    if (resolvedType) return message(resolvedType, item);
    if (typeof item !== 'object') return item;
    return item.kind ? position(item) : spellFraction(item);
  };
  const message = (type, given) => {
    const fields = Array.isArray(given)
      ? {
          coefficients: given.map((part) => part.coefficient),
          terms: given.map((part) => part.term),
        }
      : given;
    const data = {};
    for (const field of type.fieldsArray.filter(({ name }) => fields[name] !== undefined)) {
      const item = fields[field.name];
      const written = field.repeated ? item.map((one) => value(field, one)) : value(field, item);
      const isDefault = written.length === 0 || (written === 0 && !field.partOf);
      if (!isDefault) data[field.name] = written;
    }
    return data;
  };
  return { ...message(CERTIFICATE, certificate), nodes };
};

export const asProtobuf = (certificate) =>
  CERTIFICATE.encode(CERTIFICATE.fromObject(dataOf(certificate))).finish();

/** A line for each label, step and node. */
export const asJson = (certificate) => {
  const lines = (items) =>
    `[\n    ${items.map((item) => JSON.stringify(item)).join(',\n    ')}\n  ]`;
  const field = ([name, item]) =>
    `  "${name}": ${(Array.isArray(item) ? lines : JSON.stringify)(item)}`;
  return `{\n${Object.entries(dataOf(certificate)).map(field).join(',\n')}\n}\n`;
};
