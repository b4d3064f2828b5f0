/** How tightly each operator binds, for the reader and the printer alike. */
export const LEVEL = {
  iff: 1,
  implies: 2,
  or: 3,
  and: 4,
  prefix: 5,
  compare: 6,
  sum: 7,
  negate: 8,
  product: 9,
  power: 10,
  atom: 11,
} as const;
