/** A claim as text, with what its printed form alone would not tell. */
import { BUILTINS, implicit, membersOf, print, variable } from '@odecert/certificate';
import type { Formula, Node } from '@odecert/certificate';

const remark = (node: Node, text: () => string): string => {
  if (node.kind === 'chain') return `\n  with the implicit functions ${text()}`;
  const shadows = node.kind === 'symbol' && [...Object.keys(BUILTINS), 'tan'].includes(node.name);
  const meaning = node === variable('pi') ? 'a variable' : shadows && 'uninterpreted';
  return meaning ? `\n  with ${node.name} ${meaning}, not the built-in` : '';
};

/** What a name that may be applied to arguments stands for. */
const meaningOf = (node: Node): Node | string | undefined => {
  if (node.kind === 'implicit') return node.args[0];
  const isFunction = node.kind === 'builtin' || node.kind === 'symbol';
  return isFunction || node === variable('pi') ? node.kind : undefined;
};

/** Where one name has several meanings, each use says which: `h(x)#1`, `sin(x)#builtin`. */
const marks = (parts: readonly Node[]): ((node: Node) => string) => {
  const chains = parts.filter((part) => part.kind === 'chain');
  const numbers = new Map<unknown, number>(chains.map((chain, i) => [chain, i + 1]));
  // Each chain is printed whole, so a function that the claim does not use has its name too.
  const own = chains.flatMap((c) => membersOf(c).map(({ args: [h] }) => implicit(h.name, c, h)));
  const named = [...parts.filter(meaningOf), ...own];
  const last = new Map(named.map((node) => [node.name, meaningOf(node)]));
  const isAmbiguous = named.some((node) => last.get(node.name) !== meaningOf(node));
  return (node) => {
    const mark = numbers.get(meaningOf(node) ?? node) ?? meaningOf(node);
    return isAmbiguous && mark ? `#${mark}` : '';
  };
};

export const statement = (claim: Formula, maxLength: number): string => {
  const parts = new Set<Node>([claim]);
  for (const part of parts) part.args.forEach((arg) => parts.add(arg));
  const mark = marks([...parts]);
  let text = print(claim, maxLength, mark);
  for (const part of parts) {
    text += remark(part, () => print(part, maxLength, mark));
    if (text.length > 2 * maxLength) return `${text}\n  …`;
  }
  return text;
};
