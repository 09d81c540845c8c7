import { accessSync, constants } from 'node:fs';
import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const FAULT_SWEEP = 'test/integration/engine/fault-sweep/*.test.ts';
/** These hold a process to a memory limit, which it can overrun when a busy machine delays its garbage collector. */
const NEED_A_QUIET_MACHINE = 'test/integration/engine/memory-limits.test.ts';

/** The sweep lays out its small trees thousands of times and only simulates flushes, so a disk would add nothing but waiting. */
function temporaryFilesInMemory() {
  try {
    accessSync('/dev/shm', constants.W_OK);
    return { TMPDIR: '/dev/shm' };
  } catch {
    return {};
  }
}

const common = {
  setupFiles: ['test/support/clean-up.ts'],
  // Only a hang should reach these: no test is about time.
  testTimeout: 120_000,
  hookTimeout: 120_000,
  expect: { poll: { timeout: 60_000 } },
};

export default defineConfig({
  test: {
    // By default one core is left idle. One worker more than there are cores uses the time in which another waits for a disk or a watch.
    maxWorkers: availableParallelism() + 1,
    // Projects start in the order of their names, so the sweep's long files are not left for last.
    projects: [
      { test: { ...common, name: 'sweep', include: [FAULT_SWEEP], env: temporaryFilesInMemory() } },
      {
        test: {
          ...common,
          name: 'together',
          include: ['test/{unit,integration}/**/*.test.{ts,tsx}'],
          exclude: [FAULT_SWEEP, NEED_A_QUIET_MACHINE],
        },
      },
      { test: { ...common, name: 'alone', include: [NEED_A_QUIET_MACHINE], sequence: { groupOrder: 1 } } },
    ],
  },
});
