import type { Row } from '../tactic';

export const STABILITY: readonly Row[] = [];
