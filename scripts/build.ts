/** Builds `dist/`, or leaves it as it was. A checkout without the prover still gives the checker. */
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildChecker, buildDeclarations, buildProver, ROOT } from './bundle';

const [dist, scratch] = [join(ROOT, 'dist'), mkdtempSync(join(ROOT, '.build-'))];
const draft = join(scratch, 'dist');
try {
  mkdirSync(draft);
  await buildChecker(join(draft, 'checker'));
  if (existsSync(join(ROOT, 'packages/prover/src'))) {
    await buildProver(draft);
    await buildDeclarations(draft);
  }
  if (existsSync(dist)) renameSync(dist, join(scratch, 'previous'));
  renameSync(draft, dist);
} finally {
  rmSync(scratch, { recursive: true });
}
