import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/{unit,integration}/**/*.test.{ts,tsx}'],
    setupFiles: ['test/support/clean-up.ts'],
    // Only a hang should reach these: no test is about time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
