/** The JSON encoding: the proto3 mapping, with one label, step or node a line. */
import type { Message } from './flatten';

export const writeJson = (message: Message): Uint8Array => {
  const layout = (value: unknown): string =>
    Array.isArray(value)
      ? `[\n${value.map((item) => `    ${JSON.stringify(item)}`).join(',\n')}\n  ]`
      : JSON.stringify(value);
  const fields = Object.entries(message)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `  "${name}": ${layout(value)}`);
  return new TextEncoder().encode(`{\n${fields.join(',\n')}\n}\n`);
};
