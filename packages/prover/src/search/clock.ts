/** The only module that reads the clock. Time may end a search or be reported, and decides nothing else. */

/** Gives the seconds since it was made. */
export const stopwatch = (): (() => number) => {
  const start = performance.now();
  return () => (performance.now() - start) / 1_000;
};
