import { realArithmetic } from '../logic/arithmetic';
import { assumedInstances, guessedWitness, runsAndInstances } from '../logic/instances';
import { quantifiedArithmetic } from '../logic/quantified-arithmetic';
import { quantifiedCounterexample } from '../refutation/runs';
import type { Row } from '../tactic';

// prettier-ignore
export const ARITHMETIC: readonly Row[] = [
  { name: 'arithmetic', takes: ['arithmetic'], priority: 0, fuel: 1_000, tactic: realArithmetic },
  { name: 'arithmetic, effort 2', takes: ['arithmetic'], priority: 2, fuel: 1_000, effort: 2, tactic: realArithmetic },
  { name: 'arithmetic, effort 3', takes: ['arithmetic'], priority: 6, fuel: 8_000, effort: 3, tactic: realArithmetic },
  { name: 'quantifiers', takes: ['arithmetic', 'exists', 'diamond'], priority: 1, fuel: 500, tactic: quantifiedArithmetic },
  { name: 'quantifiers, effort 2', takes: ['arithmetic', 'exists', 'diamond'], priority: 3, fuel: 4_000, effort: 2, tactic: quantifiedArithmetic },
  { name: 'quantified counterexample', takes: ['disproof'], priority: 2, fuel: 500, effort: 2, tactic: quantifiedCounterexample },
  { name: 'instances', takes: ['arithmetic'], priority: 1, fuel: 2_000, tactic: assumedInstances },
  { name: 'instances, effort 2', takes: ['arithmetic'], priority: 3, fuel: 4_000, effort: 2, tactic: assumedInstances },
  { name: 'guessed witness', takes: ['exists'], priority: 1, fuel: 2_000, tactic: guessedWitness },
  { name: 'runs and instances', takes: ['exists', 'diamond'], priority: 1, fuel: 2_000, tactic: runsAndInstances },
  { name: 'runs and instances, effort 2', takes: ['exists', 'diamond'], priority: 3, fuel: 4_000, effort: 2, tactic: runsAndInstances },
];
