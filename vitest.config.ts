import { defineConfig } from 'vitest/config';
import './test/no-user-store.js';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    maxWorkers: '100%',
    // Corpus tests compile and check megabytes. This only ends a hang: speed is the benchmark's business.
    testTimeout: 420_000,
    hookTimeout: 420_000,
  },
});
