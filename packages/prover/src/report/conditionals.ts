/** The reader takes `if` for a choice between two tests. This prints it as it was written. */
import * as S from '@odecert/certificate';
import type { Formula, Node, Program } from '@odecert/certificate';
import { occurrencesIn, type Claimed } from '../hints';

interface Conditional {
  readonly test: Formula;
  readonly taken: Program;
  readonly otherwise?: Program;
}

/** The parts of {?Q; a} ++ ?!Q; and of {?Q; a} ++ {?!Q; b}. */
const conditionalOf = (node: Node): Conditional | undefined => {
  if (node.kind !== 'choice' || node.args[0].kind !== 'sequence') return undefined;
  const [[guard, taken], rest] = [node.args[0].args, node.args[1]];
  const [skip, otherwise] = rest.kind === 'sequence' ? rest.args : [rest];
  return guard.kind === 'test' && skip === S.test(S.not(guard.args[0]))
    ? { test: guard.args[0], taken, otherwise }
    : undefined;
};

/** A statement is put in print as a name, whose `:=*;` is then taken off. No model has this character. */
const END = '\0';

export const printAsWritten = (entry: Claimed): ((node: Node, maxLength: number) => string) => {
  const written = new Set(
    occurrencesIn(entry).flatMap(({ node, at }) => (at.text === 'if' ? [node] : [])),
  );
  return (root, maxLength) => {
    const statement = ({ test, taken, otherwise }: Conditional): string => {
      const chained = otherwise && conditionalOf(otherwise);
      const rest = chained ? statement(chained) : otherwise && `{${text(otherwise)}}`;
      const whole = `if (${text(test)}) {${text(taken)}}${rest ? ` else ${rest}` : ''}`;
      return whole.slice(0, maxLength + 1);
    };
    const text = S.memoised<Node, string>((node) => {
      const marked = S.replace(node, (part) => {
        const conditional = written.has(part) ? conditionalOf(part) : undefined;
        return conditional && S.havoc(S.variable(statement(conditional) + END));
      });
      return S.print(marked, maxLength).replaceAll(`${END}:=*;`, '');
    });
    return text(root);
  };
};
