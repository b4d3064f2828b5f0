import { defineConfig } from 'vitest/config';

const shared = {
  testTimeout: 120_000,
  hookTimeout: 300_000,
  setupFiles: 'test/yield-between-tests.ts',
};

export default defineConfig({
  test: {
    // By default one core is left idle, which is half of a small machine.
    maxWorkers: '100%',
    projects: [
      {
        test: {
          ...shared,
          name: 'sources',
          include: ['{packages,test,bench}/**/*.test.ts'],
          exclude: ['**/node_modules/**', 'test/commands/**'],
        },
      },
      {
        test: {
          ...shared,
          name: 'commands',
          include: ['test/commands/*.test.ts'],
          globalSetup: 'test/commands/build.ts',
        },
      },
    ],
  },
});
