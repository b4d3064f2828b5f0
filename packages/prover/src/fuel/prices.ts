/** What each kind of work costs, in fuel. Each price includes the bookkeeping that usually goes with it. */

/** One term of a polynomial or entry of a sparse vector, made or looked up. */
export const TERM_OPERATION = 3.5e-4;
/** One operation on integers of a few machine words. */
export const INTEGER_OPERATION = 7e-5;
/** What each pair of 64-bit words adds to a product or quotient of long integers. */
export const WORD_OPERATION = 3e-6;
/** One multiplication and addition in floating point. */
export const FLOAT_OPERATION = 1.5e-6;
/** One short array, allocated and filled. */
export const ALLOCATION = 4e-4;
/** One node of a formula, visited. */
export const NODE_VISIT = 6e-4;
/** Asking whether fuel is left, so that no loop that asks can run for ever. */
export const POLL = 2e-3;
