/** Bounds on what reading and checking one input may cost. */

export const DEFAULT_LIMITS = {
  /** Bytes in a model or a certificate. */
  bytes: 32_000_000,
  /** Fields and list items in a certificate. */
  values: 4_000_000,
  /** Levels of nesting in a term, formula or program. */
  nesting: 500,
  /** The exponent of a power. */
  exponent: 1_000,
  /** Decimal digits in a number, whether written or computed. */
  digits: 20_000,
  /** Nodes in a claim once its definitions are expanded. */
  expansion: 1_000_000,
  /** Elementary operations in checking one certificate. */
  work: 100_000_000,
} as const;

export type Limits = Readonly<Record<keyof typeof DEFAULT_LIMITS, number>>;

export const limitMessage = (name: keyof Limits, limits: Limits): string =>
  `past the limit on ${name} (${limits[name]}); raise it with --max-${name}`;
