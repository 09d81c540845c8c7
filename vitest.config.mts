import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/{unit,integration}/**/*.test.{ts,tsx}'],
    setupFiles: ['test/support/clean-up.ts'],
    // By default one core is left idle, which on two doubles the time.
    maxWorkers: '100%',
    // Only a hang should reach these: no test is about time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
