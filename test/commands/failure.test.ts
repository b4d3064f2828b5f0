import { describe, expect, it } from 'vitest';
import { TABLE } from '../../packages/prover/src/tactics/table';
import { DISK, entry, library, workspace } from './workspace';

const BUDGET = ['--fuel', '2000'];
const told = ({ trace }) => trace.map(({ name, text }) => `${name}: ${text}`);

describe('an unknown', () => {
  const STARVED = ['--fuel', '0.05'];
  /** Leaves only the tactics that follow the model's structure, so that small claims stay open. */
  const WEAK = TABLE.filter(({ priority }) => priority > 0).flatMap(({ name }) => [
    '--without',
    name,
  ]);

  it('says that the fuel ran out, and which goal stays open', async () => {
    const w = workspace({ 'm.kyx': DISK });
    const open = [
      {
        goal: expect.any(String),
        line: 3,
        origin: expect.any(Array),
        suggestion: expect.stringContaining('--fuel'),
      },
    ];
    const expected = [{ verdict: 'unknown', stopped: 'fuel', fuel: 0.05, open }];
    expect(w.prove('m.kyx', ...STARVED)).toMatchObject({ status: 1, results: expected });
    expect(await (await library()).prove(DISK, { fuel: 0.05 })).toMatchObject(expected);
    expect(w.odecert('prove', 'm.kyx', ...STARVED).stdout).toMatch(
      /the fuel ran out, with \d+ of \d+ goals closed\n +open goal: .*\(line 3\)[^]*suggestion: /,
    );
  });

  it.each([
    ['timeout', ['--timeout', '0.0001']],
    ['memory', ['--max-memory', '1']],
  ])('has stopped: %s', (stopped, flags) => {
    const { results } = workspace({ 'm.kyx': DISK }).prove('m.kyx', ...flags);
    expect(results).toMatchObject([{ verdict: 'unknown', stopped, open: expect.any(Array) }]);
  });

  it('tells a claim that seems true from one that seems false', () => {
    const w = workspace({
      'm.kyx':
        entry('True', "x^2+y^2<=1 -> [{x'=y, y'=x-x^3-y/2}]x<=3") +
        entry('False', "x=1 -> [{x'=x^2}]x<=6"),
    });
    expect(w.prove('m.kyx', ...WEAK).results.map(({ reason }) => reason)).toEqual([
      expect.stringContaining('true as far as we can see, but not proved'),
      expect.stringContaining('suspicion: the claim may be false'),
    ]);
  });

  it('gives the path to an open goal, without the hypotheses that do not matter', () => {
    const model = entry('Loop', 'x=0 & y=1 & k>0 -> [{x:=x+1; ++\nx:=x+y; y:=2*y;}*]x>=0');
    const w = workspace({ 'm.kyx': model });
    const [{ open, stopped }] = w.prove('m.kyx', ...WEAK).results;
    expect(stopped).toBe('exhausted');
    expect(open).toMatchObject([
      {
        goal: expect.not.stringContaining('k'),
        line: 4,
        origin: [
          expect.stringContaining('x:=x+y; y:=2*y; (line 4)'),
          expect.stringContaining('loop invariant'),
        ],
      },
    ]);
  });

  it('blames a hint only with a state that shows it wrong', () => {
    const w = workspace({
      'm.kyx':
        entry('Start', 'x=0 -> [{x:=x+1;}*@invariant(x>=1)]x>=0') +
        entry('Step', 'x=0 -> [{x:=x+1;}*@invariant(x=0)]x>=0') +
        entry('Right', 'x=0 -> [{x:=x+1;}*@invariant(x>=0)]x>=0') +
        entry(
          'Sampled',
          "19<=x & x<=21 -> [{if (x<20) {y:=30;} else {y:=10;} t:=0; {x'=(y-x)/10, t'=1 & t<=1}}*@invariant(18<=x & x<=22)]x<=22",
        ).replace('x, y', 't, x, y'),
    });
    expect(w.prove('m.kyx', ...BUDGET).results.map(({ warnings }) => warnings)).toEqual([
      [expect.stringMatching(/x>=1 on line 3 is false at the start.* x=0/)],
      [expect.stringMatching(/x=0 on line 7 is not inductive.* x=0/)],
      [],
      [],
    ]);
  });
});

describe('a search', () => {
  const LOOP = entry('Loop', 'x=1 & y=0 -> [{y:=y+x; x:=x+1;}*]y>=0');

  it('uses the same fuel each time, and names what it found', async () => {
    const w = workspace({ 'm.kyx': LOOP });
    const [{ fuel, found }] = w.prove('m.kyx', ...BUDGET).results;
    expect(found).toEqual([
      {
        what: expect.stringMatching(/^invariant of /),
        text: expect.stringMatching(/^@invariant\(/),
      },
    ]);
    expect(await (await library()).prove(LOOP, { fuel })).toMatchObject([
      { verdict: 'proved', fuel, found },
    ]);
    expect(w.odecert('prove', 'm.kyx', '--force').stdout).toContain(`found ${found[0].text} for `);
  });

  it('writes its trace to standard error, and leaves the JSON whole', () => {
    const { verdicts, stderr } = workspace({ 'm.kyx': LOOP }).prove('m.kyx', '--trace');
    expect([verdicts, stderr]).toEqual([
      ['proved'],
      expect.stringMatching(/goal \d+, induction: refined to .* \(fuel /),
    ]);
  });

  it('knows the entries before the one that it works on', () => {
    const using = (lemma) => LOOP.replace(/End\.\n$/, `Tactic "t" useLemma("${lemma}") End. End.`);
    const w = workspace({
      'm.kyx':
        entry('Earlier', 'x^2>=0') + using('Earlier') + using('Absent').replace('Loop', 'Other'),
    });
    const { results } = w.prove('m.kyx', '--entry', 'Loop', '--entry', 'Other', ...BUDGET);
    expect(results.map(({ warnings }) => warnings)).toEqual([
      [],
      [expect.stringContaining('no earlier entry')],
    ]);
  });

  it('reads a Tactic block, unless it is told not to', async () => {
    const model = LOOP.replace(/End\.\n$/, 'Tactic "t" implyR(1); loop("y>=0 & x>=", 1) End. End.');
    const w = workspace({ 'm.kyx': model });
    expect(w.prove('m.kyx', ...BUDGET).results[0].warnings).toHaveLength(1);
    expect(w.prove('m.kyx', '--ignore-tactics').results[0].warnings).toEqual([]);
    expect(await (await library()).prove(model, { ignoreTactics: true })).toMatchObject([
      { verdict: 'proved', warnings: [] },
    ]);
  });
});

describe('a disproof', () => {
  const CART = entry('Cart', "x=0 & y=2 -> [{y:=0; ++ y:=y+1;} {x'=y & x<=3}](y>=0 & x<3)");
  const RUN = [
    'branch: y:=y+1;',
    "flow: {x'=y & x<=3} for duration 1",
    'end: x=3, y=3',
    'fails: x<3',
  ];

  it('shows the same run everywhere, also from a kept certificate', async () => {
    const [w, { prove, check }] = [workspace({ 'm.kyx': CART }), await library()];
    const [found] = await prove(CART);
    const rows = [found, ...check(CART, [found.certificate])];
    for (const { results } of [w.prove('m.kyx'), w.prove('m.kyx'), w.check('m.kyx')])
      rows.push(...results);
    for (const { counterexample } of rows)
      expect([counterexample.state, told(counterexample)]).toEqual([{ x: '0', y: '2' }, RUN]);
    const runs = [
      w.odecert('prove', 'm.kyx'),
      w.checker('m.kyx'),
      w.odecert('explain', 'm.certs/Cart.odecert'),
    ];
    for (const { stdout } of runs) for (const line of RUN) expect(stdout).toContain(line);
  });

  it('is replayed from the steps if the certificate has no labels', () => {
    const w = workspace({ 'm.kyx': CART });
    const [{ certificate }] = w.prove('m.kyx', '--format', 'json').results;
    const { labels, steps, ...rest } = JSON.parse(w.read(certificate));
    w.write(
      certificate,
      JSON.stringify({ ...rest, steps: steps.map(({ label, ...step }) => step) }),
    );
    expect(told(w.prove('m.kyx', '--format', 'json').results[0].counterexample)).toEqual(RUN);
    expect(w.odecert('explain', certificate).stdout).toContain(RUN[1]);
  });

  it('follows the values that it gives to a function', () => {
    const model =
      'Definitions Real f(Real a); End. ProgramVariables Real x; End. Problem x=1 -> [x:=f(x);]x!=3 End.';
    const [{ counterexample }] = workspace({ 'm.kyx': model }).prove('m.kyx', ...BUDGET).results;
    expect(counterexample.state).toEqual({ x: '1', 'f(1)': '3' });
    expect(told(counterexample)).toEqual(['end: x=3', 'fails: x!=3']);
  });

  it('starts at an irrational number, and evaluates an implicit function', () => {
    const w = workspace({
      'a.kyx': entry('Root', 'x^3=2 -> [y:=x^3;]y>2'),
      'b.kyx': `Definitions implicit Real h(Real t) = {h:=1; {h'=h}}; End.${entry('Implicit', 'x=1 -> [x:=h(x);]x>3')}`,
    });
    const [root, implicit] = w
      .prove('a.kyx', 'b.kyx', ...BUDGET)
      .results.map((row) => row.counterexample);
    expect(root).toMatchObject({ state: {}, some: ['x'] });
    expect(told(root)).toEqual([
      expect.stringMatching(/^exactly: x=root, -root\^3\+2=0 & /),
      'start: x=~1.25992, y=0',
      'end: x=~1.25992, y=2',
      'fails: y>2',
    ]);
    expect(told(implicit)).toEqual(['end: x=~2.71828', 'fails: x>3']);
  });

  it('offers an assumption that makes the claim true', () => {
    const claim = "x>=0 -> [{x'=y}]x>=0";
    const w = workspace({ 'm.kyx': entry('Drift', claim) });
    const [{ text }] = w.prove('m.kyx', ...BUDGET).results[0].found;
    w.write('m.kyx', entry('Drift', `${text} & ${claim}`));
    expect([text, ...w.prove('m.kyx', ...BUDGET).verdicts]).toEqual([
      expect.stringMatching(/^y>=?0$/),
      'proved',
    ]);
  });

  it('follows an ODE without a closed form for as long as the certificate does', () => {
    const w = workspace({ 'm.kyx': entry('Swing', "x=1 & y=0 -> [{x'=y, y'=-x^3}]x>=-0.5") });
    const [{ certificate, counterexample }] = w.prove(
      'm.kyx',
      '--format',
      'json',
      ...BUDGET,
    ).results;
    const { notes } = JSON.parse(w.read(certificate)).labels.find(
      ({ rule }) => rule === 'enclosed run',
    );
    const [numerator, denominator = 1] = notes
      .find(({ name }) => name === 'duration')
      .text.split('/');
    const [flow, end, fails] = told(counterexample);
    expect(Number(/duration ~?([\d.]+)$/.exec(flow)[1])).toBeCloseTo(numerator / denominator, 4);
    expect(Number(/x=~([-\d.]+)/.exec(end)[1])).toBeLessThan(-0.5);
    expect([counterexample.state, fails]).toEqual([{ x: '1', y: '0' }, 'fails: x>=-0.5']);
  });

  it('has a run of each kind', () => {
    const kinds = [
      ['x=1 -> [y:=*; ?y^2=4; ?y<0;]x+y>0', ['choose: y=-2', 'end: x=1, y=-2', 'fails: x+y>0']],
      ['x=1 -> [{x:=2*x;}*]x!=4', ['round: 1', 'round: 2', 'end: x=4', 'fails: x!=4']],
      ["x=1 -> <{x'=x^2}>x<0", ["fails: <{x'=x^2}>x<0"]],
      ['x^2=2 -> x>0', ['fails: x>0']],
      ['[y:=x;]y!=x', ['start: x=0, y=0', 'fails: y!=x']],
    ];
    const w = workspace({ 'm.kyx': kinds.map(([claim], i) => entry(`e${i}`, claim)).join('') });
    const { results } = w.prove('m.kyx', ...BUDGET);
    expect(results.map(({ counterexample }) => told(counterexample))).toEqual(
      kinds.map(([, run]) => run),
    );
  });
});

it('warns of a proof that may not mean much, also when its certificate is kept', () => {
  const doubtful = [
    ["x>1 & x<0 -> [{x'=1}]x<0", /vacuous/],
    ['x>0 -> [y:=1; ++ ?x<0; y:=-1;]y>0', /can never run/],
    ['x>=0 -> [y:=1/x;]y^2>=0', /the divisor x on line \d+ can be 0/],
    ['[y:=sqrt(x);]y^2>=0', /the root's argument x .*can be negative/],
    ['x>0 -> [y:=1/x;]y>0'],
  ];
  const w = workspace({ 'm.kyx': doubtful.map(([claim], i) => entry(`e${i}`, claim)).join('') });
  const expected = doubtful.map(([, ...doubts]) => ({
    verdict: 'proved',
    warnings: doubts.map((doubt) => expect.stringMatching(doubt)),
  }));
  expect(w.prove('m.kyx', ...BUDGET).results).toMatchObject(expected);
  expect(w.prove('m.kyx').results).toMatchObject(expected.map((row) => ({ ...row, fuel: 0 })));
  expect(w.odecert('prove', 'm.kyx').stderr).toContain('warning: the claim is vacuous');
});
