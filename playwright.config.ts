import { defineConfig } from '@playwright/test';
import { browserOptions } from './test/e2e/support/browser.js';
import './test/no-user-store.js';

const port = Number(process.env.E2E_PORT ?? 4180);
const baseURL = `http://127.0.0.1:${port}/some/sub-path/`;

/** The tests run against the production build in dist/app, so build first. */
export default defineConfig({
  testDir: 'test/e2e',
  testMatch: '**/*.spec.ts',
  fullyParallel: true,
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  // These only end a hang: speed is the benchmark's business.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: {
    baseURL,
    viewport: { width: 1440, height: 900 },
    actionTimeout: 30_000,
    launchOptions: browserOptions(),
    screenshot: 'only-on-failure',
    serviceWorkers: 'block',
  },
  webServer: {
    command: `npx vite preview --host 127.0.0.1 --port ${port} --strictPort --base /some/sub-path/`,
    url: baseURL,
  },
});
