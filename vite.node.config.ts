import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig, type Plugin } from 'vite';
import { thirdPartyNotices } from './.ci/notices.js';

function executableBin(): Plugin {
  return { name: 'executable-bin', writeBundle: ({ dir }) => chmodSync(join(dir!, 'cli.js'), 0o755) };
}

/** The command line and the package's exports. The package's dependencies are left out of the bundle. */
export default defineConfig({
  plugins: [executableBin(), thirdPartyNotices().plugin],
  publicDir: false,
  build: {
    ssr: true,
    outDir: 'dist/node',
    target: 'node20',
    reportCompressedSize: false,
    rolldownOptions: {
      input: { cli: 'src/cli/main.ts', index: 'src/index.ts' },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
