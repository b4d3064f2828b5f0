/** Worker threads that can be ended at any moment, and whose death costs only their own job. */
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import type { Piscina } from 'piscina';
import { unknown, type Answer, type Job, type Notice, type Unsettled } from './job';
import { goalsText } from './progress';
import { startThread, type ThreadOptions } from './thread';

export const DEFAULT_TIMEOUT_SECONDS = 60;

/** With a limit of fuel alone, the clock has no say. */
export const timeoutFor = ({ timeout, fuel }: Job['search']): number =>
  timeout ?? (fuel === undefined ? DEFAULT_TIMEOUT_SECONDS : Infinity);

export const defaultJobs = (): number => Math.min(availableParallelism(), 8);

export interface PoolOptions extends ThreadOptions {
  readonly jobs: number;
  readonly signal?: AbortSignal;
}

export type Run = (job: Job, heed?: (notice: Notice) => void) => Promise<Answer>;

const LONGEST_TIMER = 2 ** 31 - 1;

/** The search watches the time itself. This is when it is ended regardless. */
const hardLimit = (seconds: number): number => Math.min(1_000 + 1_050 * seconds, LONGEST_TIMER);

/**
 * V8 spends as long on optimising the prover as on running it. With less inlining that work shrinks,
 * and the code is as fast. Each worker optimises for itself, on background threads that take the other
 * workers' cores, so several leave all but the hottest functions alone. This affects the whole process, so
 * it is not for the library; and later versions of Node have other flags.
 */
export const optimiseSparingly = (workers: number): void => {
  if (!process.versions.node.startsWith('20.')) return;
  // Not the limit on one function's size: V8 aborts if that changes while it compiles in the background.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
  if (workers > 1) setFlagsFromString('--interrupt-budget=1000000');
};

const lost = (error: NodeJS.ErrnoException, { memory }: PoolOptions): Unsettled =>
  error.code === 'ERR_WORKER_OUT_OF_MEMORY'
    ? unknown(
        `the worker ran out of memory (${memory} MB); raise the limit with --max-memory`,
        'memory',
      )
    : unknown(`the worker died: ${error.message}`);

/** One worker, started on demand and again after each failure. */
const createLane = (options: PoolOptions): { run: Run; close: () => Promise<void> } => {
  let thread: Piscina | undefined;
  const close = async (): Promise<void> => {
    await thread?.destroy();
    thread = undefined;
  };
  const run: Run = async (job, heed) => {
    thread ??= await startThread(options);
    options.signal?.throwIfAborted();
    const over = new AbortController();
    const end = (): void => over.abort();
    const timeout = timeoutFor(job.search);
    const timer = setTimeout(end, hardLimit(timeout));
    const { port1: inbox, port2: port } = new MessageChannel();
    let reached = '';
    const receive = (notice: Notice): void => {
      if ('closed' in notice) reached = `\nit had got to ${goalsText(notice)}`;
      heed?.(notice);
    };
    inbox.on('message', receive);
    options.signal?.addEventListener('abort', end, { signal: over.signal });
    // A worker that dies while it starts fails no job: the pool only emits an error.
    const ended = once(thread, 'error', { signal: over.signal }).then(([e]) => Promise.reject(e));
    try {
      return await Promise.race([thread.run({ ...job, port }, { transferList: [port] }), ended]);
    } catch (error) {
      const late = over.signal.aborted;
      await close();
      options.signal?.throwIfAborted();
      const failure = late
        ? unknown(`timed out after ${timeout} s`, 'timeout')
        : lost(error as Error, options);
      return { ...failure, reason: failure.reason + reached };
    } finally {
      for (let next; (next = receiveMessageOnPort(inbox));) receive(next.message);
      inbox.close();
      clearTimeout(timer);
      end();
    }
  };
  return { run, close };
};

/** Handles the items in order, `jobs` at a time. No worker outlives the result. */
export const inPool = async <A>(
  items: readonly A[],
  options: PoolOptions,
  handle: (item: A, position: number, run: Run) => Promise<void>,
): Promise<void> => {
  const queue = items.entries();
  const drain = async (): Promise<void> => {
    const { run, close } = createLane(options);
    try {
      for (const [position, item] of queue) {
        options.signal?.throwIfAborted();
        await handle(item, position, run);
      }
    } finally {
      await close();
    }
  };
  const lanes = Array.from({ length: Math.min(options.jobs, items.length) }, drain);
  await Promise.allSettled(lanes);
  await Promise.all(lanes);
};
