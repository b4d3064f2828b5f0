/**
 * HiGHS behind a synchronous call. It only loads asynchronously, so it runs in a thread of its own,
 * which starts on first need and for which the caller blocks.
 */
import { spend, stopIfLate } from '../fuel/meter';
import { FLOAT_OPERATION, TERM_OPERATION } from '../fuel/prices';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import {
  MessageChannel,
  receiveMessageOnPort,
  Worker,
  type MessagePort,
} from 'node:worker_threads';
import type { Fuel } from '../fuel/fuel';
import type { FloatColumn } from './nnls';

/** Answers each model with an `Answer` or an error's text, and then raises the flag. */
const THREAD = `(async () => {
  const { port, flag, library } = (await import('node:worker_threads')).workerData;
  const loading = import(library).then((module) => module.default());
  port.on('message', async ({ data, options }) => {
    try {
      const highs = await loading;
      port.postMessage(highs.withModel(data, (model) => {
        model.options.set(options);
        model.run();
        const isSolved = model.getModelStatus() === highs.constants.modelStatus.optimal;
        const iterations = model.info.get('simplex_iteration_count');
        return { iterations, x: isSolved ? model.getSolution().colValue : undefined };
      }));
    } catch (error) {
      port.postMessage(String(error));
    }
    Atomics.store(flag, 0, 1);
    Atomics.notify(flag, 0);
  });
})()`;

interface Answer {
  readonly iterations: number;
  readonly x?: Float64Array;
}

interface Thread {
  readonly worker: Worker;
  readonly port: MessagePort;
  readonly flag: Int32Array;
}

const MILLISECONDS_BETWEEN_LOOKS = 50;

let running: Thread | undefined;

const start = (): Thread => {
  const { port1, port2 } = new MessageChannel();
  const flag = new Int32Array(new SharedArrayBuffer(4));
  const library = pathToFileURL(createRequire(import.meta.url).resolve('highs')).href;
  const workerData = { port: port2, flag, library };
  const worker = new Worker(THREAD, {
    eval: true,
    execArgv: [],
    workerData,
    transferList: [port2],
  });
  worker.unref();
  return { worker, port: port1, flag };
};

/** Blocks until the answer comes. If the whole search is stopped meanwhile, so is the thread. */
const ask = (question: object): Answer => {
  const { worker, port, flag } = (running ??= start());
  Atomics.store(flag, 0, 0);
  port.postMessage(question);
  try {
    while (Atomics.wait(flag, 0, 0, MILLISECONDS_BETWEEN_LOOKS) === 'timed-out') stopIfLate();
  } catch (error) {
    void worker.terminate();
    running = undefined;
    throw error;
  }
  const answer: Answer | string = receiveMessageOnPort(port)?.message;
  if (typeof answer === 'string') throw new Error(`HiGHS failed: ${answer}`);
  return answer;
};

/** The support of a vertex x ≥ 0 of least sum with Σ x[j]·columns[j] = target. */
export const highsSupport = (
  columns: readonly FloatColumn[],
  target: Float64Array,
  iterations: number,
  fuel: Fuel,
): number[] | undefined => {
  const [numCols, numRows] = [columns.length, target.length];
  const starts = [0];
  for (const { rows } of columns) starts.push(starts[starts.length - 1] + rows.length);
  const [indices, values] = [columns.flatMap((c) => c.rows), columns.flatMap((c) => c.values)];
  const data = {
    numCols,
    numRows,
    colCost: new Float64Array(numCols).fill(1),
    colLower: new Float64Array(numCols),
    colUpper: new Float64Array(numCols).fill(Infinity),
    rowLower: target,
    rowUpper: target,
    matrix: { format: 'csc', numCols, numRows, starts, indices, values },
  };
  const price = (values.length + 20 * numRows) * 5 * FLOAT_OPERATION;
  const limit = Math.min(iterations, Math.floor(fuel.left / price));
  const options = { output_flag: false, solver: 'simplex', simplex_iteration_limit: limit };
  spend(20 * values.length * TERM_OPERATION);
  const answer = ask({ data, options });
  if (answer.x === undefined && answer.iterations >= limit && limit < iterations)
    fuel.noteShortage();
  spend(answer.iterations * price);
  const { x } = answer;
  return x && [...x.keys()].filter((j) => x[j] > 1e-13);
};
