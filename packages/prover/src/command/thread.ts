/** Starts a worker thread. An idle one does not keep the process alive. */
import { createRequire } from 'node:module';
import type { Piscina } from 'piscina';

export const DEFAULT_MEMORY_MEGABYTES = 900;

export interface ThreadOptions {
  /** Megabytes of heap. */
  readonly memory: number;
  readonly worker?: URL;
}

let spare: Piscina | undefined;

const create = ({ memory, worker }: ThreadOptions): Piscina => {
  // Importing a CommonJS package takes twice as long as requiring it.
  const Pool: typeof Piscina = createRequire(import.meta.url)('piscina');
  return new Pool({
    filename: (worker ?? new URL('./worker.js', import.meta.url)).href,
    minThreads: 1,
    maxThreads: 1,
    execArgv: [],
    resourceLimits: {
      maxOldGenerationSizeMb: memory,
      // Most polynomials die young. With more room, fewer are alive when a collection comes.
      maxYoungGenerationSizeMb: 192,
      stackSizeMb: 32,
    },
    // A worker that blocks between jobs never runs its finalisers, and the node table would leak.
    useAtomics: false,
  }).on('error', () => undefined);
};

/** Starts a thread with the default options before it is known whether they are the wanted ones. */
export const startSpareThread = (): void => {
  spare = create({ memory: DEFAULT_MEMORY_MEGABYTES }).once('error', () => {
    spare = undefined;
  });
};

export const startThread = async (options: ThreadOptions): Promise<Piscina> => {
  const taken = spare;
  spare = undefined;
  const isDefault = options.memory === DEFAULT_MEMORY_MEGABYTES && options.worker === undefined;
  if (taken !== undefined && isDefault) return taken;
  await taken?.destroy();
  return create(options);
};
