import { expect, it } from 'vitest';
import { inPool } from '../../src/command/pool';

const options = { jobs: 1, memory: 64, worker: new URL('erratic-worker.js', import.meta.url) };

const reasons = async (jobs, overrides = {}) => {
  const found = [];
  await inPool(jobs, { ...options, ...overrides }, async (job, i, run) => {
    found[i] = (await run({ path: job.path, search: { timeout: job.timeout ?? 100 } })).reason;
  });
  return found;
};

it.each([
  [{ path: 'spin', timeout: 0.01 }, 'timed out after 0.01 s'],
  [{ path: 'exit' }, 'the worker died'],
  [{ path: 'hoard' }, 'out of memory (64 MB)'],
])('loses only the job %j', async (job, reason) => {
  expect(await reasons([job, { path: 'fine' }])).toEqual([
    expect.stringContaining(reason),
    'answered',
  ]);
});

it('says that the memory ran out, and how far the proof had got', async () => {
  const notices = [];
  await inPool([{ path: 'hoard', search: {} }], options, async (job, _, run) =>
    expect(await run(job, (notice) => notices.push(notice))).toMatchObject({
      verdict: 'unknown',
      stopped: 'memory',
      reason: expect.stringContaining('2 of 5 goals closed'),
    }),
  );
  expect(notices).toEqual([{ closed: 2, total: 5 }]);
});

it('reports a worker that cannot start', async () => {
  const worker = new URL('absent.js', import.meta.url);
  expect(await reasons([{ path: 'fine' }], { worker })).toEqual([expect.stringContaining('died')]);
});

it('takes a timeout longer than any timer', async () => {
  expect(await reasons([{ path: 'fine', timeout: 1e12 }])).toEqual(['answered']);
});

it('ends every job when the signal aborts', async () => {
  const jobs = [{ path: 'spin' }, { path: 'spin' }, { path: 'spin' }];
  const signal = AbortSignal.timeout(300);
  await expect(reasons(jobs, { jobs: 2, signal })).rejects.toMatchObject({ name: 'TimeoutError' });
});
