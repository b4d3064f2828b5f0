/** A claim as text, with what its printed form alone would not tell. */
import { BUILTINS, print, variable, type Formula, type Node } from '@odecert/certificate';

const remark = (node: Node, maxLength: number): string[] => {
  if (node.kind === 'chain') return [`with the implicit functions ${print(node, maxLength)}`];
  if (node === variable('pi')) return ['with pi a variable, not the built-in'];
  const shadows = node.kind === 'symbol' && [...Object.keys(BUILTINS), 'tan'].includes(node.name);
  return shadows ? [`with ${node.name} uninterpreted, not the built-in`] : [];
};

export const statement = (claim: Formula, maxLength: number): string => {
  const parts = new Set<Node>([claim]);
  let text = print(claim, maxLength);
  for (const part of parts) {
    part.args.forEach((arg) => parts.add(arg));
    for (const line of remark(part, maxLength)) text += `\n  ${line}`;
    if (text.length > 2 * maxLength) return `${text}\n  …`;
  }
  return text;
};
