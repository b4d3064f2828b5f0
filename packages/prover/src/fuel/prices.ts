/** What each kind of work costs, in fuel. */

/** One term of a polynomial, made or combined exactly. */
export const TERM_OPERATION = 4e-4;
/** One multiplication and addition in floating point. */
export const FLOAT_OPERATION = 2e-6;
/** One node of a formula, visited. */
export const NODE_VISIT = 3e-4;
/** Asking whether fuel is left, so that no loop that asks can run for ever. */
export const POLL = 2e-3;
