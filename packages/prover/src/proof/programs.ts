/** The parts of a hybrid program. */
import { descendants, type Node, type Program } from '@odecert/certificate';

export const branchesOf = (a: Program): Program[] =>
  a.kind === 'choice' ? a.args.flatMap(branchesOf) : [a];

export const hasOde = (node: Node): boolean =>
  [...descendants([node])].some(({ kind }) => kind === 'ode');
