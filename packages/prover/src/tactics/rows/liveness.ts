import type { Row } from '../tactic';

export const LIVENESS: readonly Row[] = [];
