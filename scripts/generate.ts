/** Rewrites the files that are derived from `schema/certificate.proto`. */
import { writeFileSync } from 'node:fs';
import { generatedFiles } from './schema';

for (const [path, contents] of Object.entries(generatedFiles()))
  writeFileSync(new URL(`../${path}`, import.meta.url), contents);
