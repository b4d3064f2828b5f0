export type Row = readonly string[];

/** The first row is the head. */
export const table = ([head, ...rows]: readonly Row[]): string =>
  [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
