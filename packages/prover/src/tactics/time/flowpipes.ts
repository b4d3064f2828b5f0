/** Goals about ODEs that are followed in time from a bounded set of states. */
import { type Formula } from '@odecert/certificate';
import { byFlowpipes } from '../../flowpipes/refinement';
import { Enclosures } from '../../functions/enclosures';
import { hasOde } from '../../proof/programs';
import type { Refinement, Search, Tactic } from '../tactic';

/** The refinement without goals, if flowpipes show the formula. */
export const enclosed = (
  search: Search,
  context: readonly Formula[],
  formula: Formula,
  isEndless: boolean = false,
): Refinement[] => {
  const { arithmetic, fuel, notebook } = search;
  const enclosures = notebook.once(Enclosures, arithmetic, () => new Enclosures());
  const found = byFlowpipes({ arithmetic, enclosures, fuel, isEndless }, context, formula);
  if (found === undefined) return [];
  const text = `${found.pieces} ${found.pieces === 1 ? 'piece' : 'pieces'}`;
  const parts = found.cells === 1 ? '' : `, from ${found.cells} parts of the initial set`;
  return [
    { goals: [], build: () => notebook.withFinding('a flowpipe', text + parts, found.derive()) },
  ];
};

export const flowpipes: Tactic = ({ context, formula }, search) =>
  hasOde(formula) ? enclosed(search, context, formula) : [];

/** For an ODE without a horizon, whose runs come to rest. */
export const flowpipesIntoTraps: Tactic = ({ context, formula }, search) =>
  enclosed(search, context, formula, true);
