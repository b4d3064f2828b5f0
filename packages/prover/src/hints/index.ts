/** All that a model says beside its claims. No verdict depends on it. */
export * from './annotations';
export * from './invariants';
export * from './occurrences';
export * from './scope';
