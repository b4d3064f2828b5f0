import { describe, expect, it } from 'vitest';
import { Fuel } from '../../src/fuel/fuel';
import { spend } from '../../src/fuel/meter';
import { FALSIFIED, Graph } from '../../src/search/graph';
import { Scheduler } from '../../src/search/scheduler';

/** Goals are the keys of `methods`, and a proof is the text of its tree. */
const search = (methods, root = 'root') => {
  const events = [];
  const graph = new Graph({
    keyOf: (goal) => methods[goal],
    methodsFor: (goal) =>
      methods[goal].map((method, i) => ({ name: `${goal}${i}`, priority: 0, fuel: 10, ...method })),
    recall: () => undefined,
    remember: () => undefined,
  });
  const proof = new Scheduler(graph, (event) => events.push(event)).solve(root, 40, Fuel.UNLIMITED);
  const runs = (method) =>
    events.filter((event) => event.method === method && event.outcome !== 'built');
  return { proof, events, runs };
};

const from = (...goals) => ({
  refine: (goal) => [{ goals, build: (proofs) => `${goal}(${proofs})` }],
});

const costing = (amount) => ({
  refine: (goal, { fuel }) => (fuel.affords(amount) ? from().refine(goal) : []),
});

describe('the scheduler', () => {
  it('reports only the refinements that gave a proof as built', () => {
    const { events } = search({ root: [from('a', 'stuck'), from('a')], a: [from()], stuck: [] });
    const built = events.filter(({ outcome }) => outcome === 'built');
    expect(built.map(({ method }) => method)).toEqual(['a0', 'root1']);
  });

  it('proves a shared goal once', () => {
    const { proof, runs } = search({
      root: [from('a', 'b')],
      a: [from('c')],
      b: [from('c')],
      c: [from()],
    });
    expect(proof).toBe('root(a(c()),b(c()))');
    expect(runs('c0')).toHaveLength(1);
  });

  it('runs a task again with more fuel, and keeps what is proved', () => {
    const { proof, runs } = search({
      root: [from('easy', 'hard')],
      easy: [from()],
      hard: [costing(100)],
    });
    expect(proof).toBe('root(easy(),hard())');
    expect(runs('hard0').map(({ outcome, wave }) => `${outcome} ${wave}`)).toEqual([
      'ran dry 0',
      'ran dry 2',
      'closed 4',
    ]);
    expect(runs('easy0')).toHaveLength(1);
  });

  it('does not let a hard goal starve another refinement, or the goals behind it', () => {
    const { proof, runs } = search({
      root: [from('hard', 'behind'), { ...from(), priority: 5 }],
      hard: [costing(1e9)],
      behind: [from()],
    });
    expect(proof).toBe('root()');
    expect(runs('behind0')).toMatchObject([{ outcome: 'closed' }]);
  });

  it('drops a refinement as soon as one of its goals is false', () => {
    const { proof, runs } = search({
      root: [from('hard', 'wrong')],
      hard: [costing(1e9)],
      wrong: [{ refine: () => [FALSIFIED] }, from()],
    });
    expect(proof).toBeUndefined();
    expect(runs('hard0').length).toBeLessThan(3);
    expect(runs('wrong1')).toEqual([]);
  });

  it('asks for a further refinement only when the last one is stuck, and does not charge for it', () => {
    const left = [];
    function* refine(goal, { fuel }) {
      for (const next of ['dear', 'fine', 'unused']) {
        left.push(Math.round(fuel.left));
        yield* from(next).refine(goal);
      }
    }
    const dear = [{ refine: () => spend(8) ?? [] }];
    expect(search({ root: [{ refine }], dear, fine: [from()] }).proof).toBe('root(fine())');
    expect(left).toEqual([10, 10]);
  });

  it('cuts off a task that ignores its fuel', () => {
    const refine = () => {
      for (;;) spend(1);
    };
    const { proof, runs } = search({ root: [{ refine }, { ...from(), priority: 1 }] });
    expect([proof, runs('root0')[0].outcome]).toEqual(['root()', 'ran dry']);
  });

  it('lets no goal rest on itself', () => {
    expect(search({ root: [from('a')], a: [from('root')] }).proof).toBeUndefined();
  });

  it.each([
    ['while it searches', { refine: () => JSON.parse('') }],
    ['while it builds', { refine: () => [{ goals: [], build: () => JSON.parse('') }] }],
  ])('reports a method that breaks %s, and goes on', (_, broken) => {
    const { proof, runs } = search({ root: [broken, from()] });
    expect(proof).toBe('root()');
    expect(runs('root0').find(({ outcome }) => outcome === 'broke').error).toBeInstanceOf(
      SyntaxError,
    );
  });
});
