import { defineConfig } from '@playwright/test';
import config from '../../playwright.config.ts';

/** `npm run pictures` follows the guides in the built app, and saves what it sees to docs/images. */
export default defineConfig({
  ...config,
  testDir: '.',
  testMatch: 'guides.ts',
  outputDir: '../../test-results',
  use: { ...config.use, viewport: { width: 1280, height: 720 } },
  webServer: { ...config.webServer!, cwd: '../..' },
});
