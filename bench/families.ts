/** True claims of any size. */
const range = (n: number): number[] => Array.from({ length: n }, (_, i) => i);

const model = (variables: readonly string[], problem: string): string =>
  `ProgramVariables Real ${variables.join(', ')}; End.\nProblem ${problem} End.\n`;

/** A cascade of n nonlinear stages. The bound on the last rests on a bound for each one before it. */
export const chain = (n: number): string => {
  const xs = range(n).map((i) => `x${i}`);
  const equations = xs.map((x, i) => `${x}'=${i === 0 ? '1' : `${xs[i - 1]}^2`}-${x}/2-${x}^3`);
  const start = xs.map((x) => `0<=${x} & ${x}<=1`).join(' & ');
  return model(xs, `${start} -> [{${equations.join(', ')}}] ${xs[n - 1]}<=2`);
};

/** A controller that switches between n flows. Each keeps the disk by a sum of squares of its own. */
export const modes = (n: number): string => {
  const branches = range(n).map(
    (i) => `?m=${i}; {x'=y-${i + 2}*x^3+x^2*y+x*y^2, y'=-x-y^3+x*y^2/${i + 2}}`,
  );
  const loop = `{m:=*; {${branches.join(' ++ ')}}}*@invariant(x^2+y^2<=1)`;
  return model(['m', 'x', 'y'], `x=0 & y=1 -> [${loop}] x+y<=1.5`);
};

/** n choices in a row have 2ⁿ paths, which end in 2ⁿ different states. */
export const choices = (n: number): string => {
  const rounds = range(n).map((i) => `{x:=2*x; ++ x:=2*x+${i + 1};}`);
  return model(['x'], `x>=0 -> [${rounds.join(' ')}] x>=0`);
};
