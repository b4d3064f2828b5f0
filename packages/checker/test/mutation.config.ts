/** The checker's fast tests, which Stryker runs against each mutant. */
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['packages/checker/test/**/*.test.ts'],
    exclude: ['**/{properties,conformance}/**', '**/{fuzz,limits,command,page}.test.ts'],
    isolate: false,
  },
});
