/** Seeded pseudo-random numbers. */

/** Marsaglia's 32-bit xorshift, uniform on [0, 1). */
export const uniformSource = (seed: number): (() => number) => {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
};
