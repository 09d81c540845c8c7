import { defineConfig } from 'vitest/config';

/** These hold a process to a memory limit, which it can overrun when a busy machine delays its garbage collector. */
const NEED_A_QUIET_MACHINE = ['test/integration/engine/real-processes.test.ts'];

const common = {
  setupFiles: ['test/support/clean-up.ts'],
  // Only a hang should reach these: no test is about time.
  testTimeout: 120_000,
  hookTimeout: 120_000,
};

export default defineConfig({
  test: {
    // By default one core is left idle, which on two doubles the time.
    maxWorkers: '100%',
    projects: [
      { test: { ...common, name: 'together', include: ['test/{unit,integration}/**/*.test.{ts,tsx}'], exclude: NEED_A_QUIET_MACHINE } },
      { test: { ...common, name: 'alone', include: NEED_A_QUIET_MACHINE, sequence: { groupOrder: 1 } } },
    ],
  },
});
