/** Proofs as a graph of base steps. Only what the final theorem rests on reaches the certificate. */
import type { Formula, Node, Rule, Step } from '@odecert/certificate';

/** Names a derived rule for the reports. Notes are printed only if the proof is kept. */
export interface Remark {
  readonly rule: string;
  readonly notes: Readonly<Record<string, string | Node>>;
  /** Where a use of the same rule rests on this one, the two are listed side by side. */
  readonly isSerial?: boolean;
}

export type InstanceData = Partial<
  Pick<Step, 'variables' | 'terms' | 'formulas' | 'programs' | 'opaque' | 'witness'>
>;

export interface Theorem {
  readonly rule: Rule;
  readonly conclusion: Formula;
  readonly premises: readonly Theorem[];
  readonly data: InstanceData;
  /** The derived rules that end in this step, the outermost first. */
  readonly remarks: readonly Remark[];
}

export const step = (
  rule: Rule,
  conclusion: Formula,
  data: InstanceData = {},
  premises: readonly Theorem[] = [],
): Theorem => ({ rule, conclusion, premises, data, remarks: [] });
