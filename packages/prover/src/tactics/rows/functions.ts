import { logarithmGhost, logarithmicHints } from '../odes/logarithms';
import type { Row } from '../tactic';

// prettier-ignore
export const FUNCTIONS: readonly Row[] = [
  { name: 'ghost for a logarithm', takes: ['ode'], priority: 0, fuel: 100, tactic: logarithmGhost },
  { name: 'hints with a logarithm', takes: ['ode'], priority: 0, fuel: 100, tactic: logarithmicHints },
];
