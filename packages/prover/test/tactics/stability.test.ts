import { describe, expect, it } from 'vitest';
import { readModel } from '@odecert/certificate';
import { entryOf, settled } from '../derivation';

const normOf = (xs) => [...xs].map((x) => `${x}^2`).join('+');
const forall = (xs) => [...xs].map((x) => `\\forall ${x}`).join(' ');
const withClock = (program) => program.replace(/\{(?=\w+')/g, "{c'=1, ");

const stable = (program, xs = 'xy', small = xs) =>
  `\\forall e (e>0 -> \\exists d (d>0 & ${forall(xs)} (${normOf(small)}<d^2 -> [${program}]${normOf(small)}<e^2)))`;

const uniformlyAttractive = (program, xs = 'xy') =>
  `\\forall d (d>0 -> \\forall e (e>0 -> \\exists T (T>=0 & ${forall(xs)} (${normOf(xs)}<d^2 ->
    [c:=0; ${withClock(program)}](c>=T -> ${normOf(xs)}<e^2)))))`;

const settles = (ode, xs) => `\\forall e (e>0 -> <${ode}>[${ode}]${normOf(xs)}<e^2)`;

const attractive = (ode, xs = 'xy') =>
  `\\exists d (d>0 & ${forall(xs)} (${normOf(xs)}<d^2 -> ${settles(ode, xs)}))`;

const exponential = (rates, near = 'true') =>
  `\\exists p (p>0 & \\exists q (q>0 & ${near === 'true' ? '' : '\\exists d '}(${near === 'true' ? '' : 'd>0 & '}
    \\forall x \\forall y (${near} -> [z:=p^2*(x^2+y^2); {z'=-2*q*z, ${rates}}]x^2+y^2<=z))))`;

const anyOf = (...modes) => `{${modes.map((mode) => `{${mode}}`).join(' ++ ')}}*`;

/** Each is stable, and its orbits are ellipses that shrink slowly. */
const [WIDE, TALL] = ["x'=-x/4+4*y, y'=-x-y/4", "x'=-x/4+y, y'=-4*x-y/4"];

const dwelling = (time) =>
  `{{m:=0; ++ m:=1;} s:=0; {?m=0; {s'=1, ${WIDE}} ++ ?m=1; {s'=1, ${TALL}}} ?s>=${time};}*`;

const guarded = (first, second) =>
  `m:=0; {{?m=0; {${WIDE}} ++ ?m=1; {${TALL}}} {?m=0 & ${first}; m:=1; ++ ?m=1 & ${second}; m:=0; ++ ?true;}}*`;

const sampled = (period) => `{u:=-3*x; s:=0; {x'=x+u, s'=1 & s<=${period}}}*`;

const expectProved = async (_, claim) => {
  const outcome = await settled(entryOf(claim), { fuel: 10_000 });
  expect(outcome.verdict, outcome.reason).toBe('proved');
};

describe('an ODE', () => {
  const SPRING = "{x'=y, y'=-k*x-b*y}";
  const SPIN = "{x'=(b-c)*y*z, y'=(c-a)*x*z, z'=(a-b)*x*y}";

  it.each([
    ['a centre', stable("{x'=2*y, y'=-3*x}")],
    ['a spring with any friction', `k>0 & b>=0 -> ${stable(SPRING)}`],
    ['a spring that comes to rest', `k>0 & b>0 -> ${settles(SPRING, 'xy')}`],
    ['an equilibrium inside a limit cycle', attractive("{x'=-y, y'=x-(1-x^2)*y}")],
    ['a nonlinear term with a parameter', `k>0 -> ${attractive("{x'=-k*x+p*x^2}", 'x')}`],
    ['a spring without a linear part', settles("{x'=y, y'=-x^3-y}", 'xy')],
    ['an axis of equilibria', `a>b & b>c -> ${stable(SPIN, 'xyz', 'yz')}`],
    ['a pendulum', attractive("{x'=y, y'=-sin(x)-y}")],
    ['a spring whose energy has degree 8', stable("{x'=y, y'=-x^7}")],
    ['a pendulum without friction', `g>0 -> ${stable("{x'=y, y'=-g*sin(x)}")}`],
    ['a saturated damper', uniformlyAttractive("{x'=y, y'=-x-y-max(-1, min(1, y))}")],
    ['an exponential rate', `k>0 -> ${exponential("x'=y, y'=-k*x-y")}`],
    ['a local exponential rate', exponential("x'=y, y'=-x-y+x^2", 'x^2+y^2<d^2')],
    ['one side of an equilibrium', stable("{x'=-x^2}", 'x').replace('x^2<d', 'x>=0 & x^2<d')],
    ['solutions that last', "t=0 -> <{x'=y, y'=-x^3, t'=1}>t>T"],
  ])('proves %s', expectProved);

  it.each([
    [
      'the maximum norm, off the origin',
      "\\forall e (e>0 -> \\exists d (d>0 & \\forall x \\forall y (abs(x-1)<d & abs(y-2)<d -> [{x'=y-2, y'=3-x-y}](abs(x-1)<e & abs(y-2)<e))))",
    ],
    [
      'two norms, in prenex form',
      "\\forall e \\exists d \\forall y \\forall x (e<=0 | d>0 & (abs(x)+abs(y)<=d -> [{x'=y, y'=-x-y}]sqrt(x^2+y^2)<=e))",
    ],
    [
      'intervals about a parameter',
      "r>0 & K>0 -> \\forall e (e>0 -> \\exists d (d>0 & \\forall x (K-d<x & x<K+d -> [{x'=r*x*(1-x/K)}](K-e<x & x<K+e))))",
    ],
    [
      'a time that is uniform near the origin',
      "\\exists d (d>0 & \\forall e (e>0 -> \\exists T \\forall x \\forall t (t=0 & x^2<d -> [{x'=x^2-x, t'=1}](t<=T | x^2<e))))",
    ],
    [
      'an explicit exponential',
      "\\exists K (K>0 & \\exists l (l>0 & \\forall x \\forall y [t:=0; n:=x^2+y^2; {t'=1, x'=y, y'=-x-y}]K*n*exp(-l*t)>=x^2+y^2))",
    ],
  ])('reads a claim with %s', expectProved);
});

describe('a switched system', () => {
  describe.each([
    ['arbitrary switching', anyOf("x'=-x+y, y'=-x-y", "x'=-x^3, y'=-2*y"), 'xy'],
    ['switching by state', anyOf(`${WIDE} & x>=0`, `${TALL} & x<=0`), 'xy'],
    ['a sliding mode', anyOf("x'=-1 & x>=0", "x'=2 & x<=0"), 'x'],
    ['guarded switching', guarded('x=0', 'y=0'), 'xy'],
    ['slow switching', dwelling(3), 'xy'],
    ['a short unstable mode', "{s:=0; {x'=x, s'=1 & s<=1} s:=0; {x'=-x, s'=1} ?s>=1.5;}*", 'x'],
    ['sampled control', sampled('0.4'), 'x'],
    ['an uncertain gain', "{k:=*; ?1<=k & k<=2; {x'=y, y'=-k*x-2*y}}*", 'xy'],
    ['impacts', "{{x'=y, y'=-x-y} ++ ?x=0; y:=-y/2;}*", 'xy'],
  ])('with %s', (_, program, xs) => {
    it.each([
      ['stable', stable(program, xs)],
      ['attractive', uniformlyAttractive(program, xs)],
    ])('is %s', expectProved);
  });

  it('is stable if its other mode is far away', () =>
    expectProved('', `c>0 -> ${stable(anyOf("x'=-x & k*x<=c", "x'=x & k*x>=c"), 'x')}`));
});

describe('false siblings', () => {
  /** Every solution tends to the origin, but those just above it first go round a loop (Vinograd). */
  const HOMOCLINIC = "{x'=x^2*(y-x)+y^5, y'=y^2*(y-2*x)}";

  it.each([
    ['a saddle', stable("{x'=y, y'=x-y}")],
    ['an equilibrium that only cubic terms make unstable', stable("{x'=y+x^3, y'=-x}")],
    ['an equilibrium that is attractive but not stable', stable(HOMOCLINIC)],
    ['the other side of an equilibrium', stable("{x'=-x^2}", 'x').replace('x^2<d', 'x<=0 & x^2<d')],
    ['a point that is no equilibrium', stable("{x'=y, y'=1-x-y}")],
    ['a spring of either sign', `b>0 -> ${stable("{x'=y, y'=-k*x-b*y}")}`],
    ['the middle axis', stable("{x'=y*z, y'=-2*x*z, z'=x*y}", 'xyz', 'xz')],
    ['attraction by a centre', attractive("{x'=y, y'=-x}")],
    ['global attraction by a local attractor', settles("{x'=-x+x^3}", 'x')],
    ['an exponential rate for a cubic', exponential("x'=-x^3, y'=-y")],
    ['unstable switching between stable modes', stable(anyOf(WIDE, TALL))],
    ['guards that pump energy in', stable(guarded('y=0', 'x=0'))],
    ['switching that is too fast', uniformlyAttractive(dwelling(0.5))],
    ['sampling that is too slow', stable(sampled('0.8'), 'x')],
    ['a jump that doubles the state', stable("{{x'=-x} ++ x:=2*x;}*", 'x')],
    ['a solution that blows up', "t=0 -> <{x'=x^3, t'=1}>t>T"],
  ])('never proves %s', async (_, claim) => {
    const outcome = await settled(entryOf(claim), { fuel: 150 });
    expect(outcome.verdict).not.toBe('proved');
  });
});

describe('what was found', () => {
  const notesOf = ({ certificate }) =>
    certificate.labels.find(({ rule }) => rule === 'Lyapunov stability').notes;

  it('names the functions and the witnesses', async () => {
    const outcome = await settled(entryOf(uniformlyAttractive(dwelling(3))));
    expect(notesOf(outcome).map(({ name }) => name)).toEqual([
      'Lyapunov function 1',
      'Lyapunov function 2',
      'dwell factor 1',
      'dwell factor 2',
      'witness for T',
      'mode 1',
      'mode 2',
    ]);
  });

  it.each([
    ['a script', 'End.\nTactic "t" stabilityCLF("7*x^2+5*y^2") End.', ''],
    ['a definition', 'End.', 'Definitions Real lyap(Real a, Real b) = 7*a^2+5*b^2; End.'],
  ])('takes the function from %s', async (_, after, before) => {
    const text = `ArchiveEntry "e" ${before} ProgramVariables Real x, y; End. Problem ${stable("{x'=-x, y'=-y}")} ${after} End.`;
    const outcome = await settled(readModel(text, 'test')[0]);
    expect(JSON.stringify(outcome.found)).toContain('7*x^2+5*y^2');
  });
});
