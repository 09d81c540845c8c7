import { defineConfig } from '@playwright/test';
import { lacksDisplay, takeOwnDisplay } from './build/display';

// Each worker loads this file too.
takeOwnDisplay();

export default defineConfig({
  globalSetup: './test/support/desktop-setup.ts',
  projects: [
    // These take longest, so they start first. They go one at a time, since each rebuilds the dist/ that another would be packing.
    { name: 'packages', testDir: 'test/packages', timeout: 600_000, workers: 1 },
    { name: 'window', testDir: 'test/e2e', timeout: 180_000 },
    { name: 'chromium', testDir: 'test/chromium', timeout: 180_000 },
  ],
  expect: { timeout: 30_000 },
  // Windows on one display would take the keyboard and the clipboard from each other. A virtual display is started for each worker.
  workers: lacksDisplay() ? 2 : 1,
  // A click can land just as an offer moves the rows. A test that needs its second try is listed as flaky, and its cause must be found.
  retries: 1,
  forbidOnly: Boolean(process.env['CI']),
  reporter: 'list',
});
