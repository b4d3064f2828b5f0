/** Builds `dist/`. A checkout without the prover still gives the checker. */
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildChecker, buildDeclarations, buildProver, ROOT } from './bundle';

const dist = join(ROOT, 'dist');
rmSync(dist, { recursive: true, force: true });
await buildChecker(join(dist, 'checker'));
if (existsSync(join(ROOT, 'packages/prover/src'))) {
  await buildProver(dist);
  await buildDeclarations(dist);
}
