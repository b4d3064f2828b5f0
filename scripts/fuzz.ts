/** `npm run fuzz -- [RUNS] [SEED]` */
import { fuzz, TARGETS } from './fuzzing';

const [runs = 100_000, seed = 1] = process.argv.slice(2).map(Number);
for (const target of TARGETS) console.log(target, fuzz(target, runs, seed));
