/** True claims of any size. */
const range = (n: number): number[] => Array.from({ length: n }, (_, i) => i);

const model = (variables: readonly string[], problem: string): string =>
  `ProgramVariables Real ${variables.join(', ')}; End.\nProblem ${problem} End.\n`;

/** The unit ball is invariant under a ring of n damped cells, whose coupling keeps the norm. */
const ring = (n: number, rate: (before: string, x: string, after: string) => string): string => {
  const xs = range(n).map((i) => `x${i}`);
  const equations = xs.map((x, i) => `${x}'=${rate(xs[(i + n - 1) % n], x, xs[(i + 1) % n])}`);
  const ball = `${xs.map((x) => `${x}^2`).join('+')}<=1`;
  return model(xs, `${ball} -> [{${equations.join(', ')}}] ${ball}`);
};

export const linear = (n: number): string =>
  ring(n, (before, x, after) => `${after}-${before}-${x}`);

export const polynomial = (n: number): string =>
  ring(n, (before, x, after) => `${before}^2-${x}*${after}-${x}^3`);

/** n choices in a row have 2ⁿ paths, which end in 2ⁿ different states. */
export const choices = (n: number): string => {
  const rounds = range(n).map((i) => `{x:=2*x; ++ x:=2*x+${i + 1};}`);
  return model(['x'], `x>=0 -> [${rounds.join(' ')}] x>=0`);
};
