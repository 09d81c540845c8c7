import { defineConfig } from '@playwright/test';

export default defineConfig({
  globalSetup: './test/support/desktop-setup.ts',
  projects: [
    { name: 'window', testDir: 'test/e2e', timeout: 90_000 },
    { name: 'chromium', testDir: 'test/chromium', timeout: 90_000 },
    { name: 'packages', testDir: 'test/packages', timeout: 600_000 },
  ],
  expect: { timeout: 15_000 },
  // Windows on one display would take the keyboard from each other.
  workers: 1,
  forbidOnly: Boolean(process.env['CI']),
  reporter: 'list',
});
