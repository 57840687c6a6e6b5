// Bundles the extension and the language server into dist/, so that the .vsix needs nothing else installed.
// Vite and TypeScript come from the project's own packages, two folders up.
import { build } from 'vite';

await build({
  root: import.meta.dirname,
  configFile: false,
  publicDir: false,
  logLevel: 'warn',
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: 'node20',
    rolldownOptions: {
      input: ['src/extension.ts', 'src/server.ts'],
      external: ['vscode', 'web-worker'],
      output: { format: 'cjs', entryFileNames: '[name].cjs', chunkFileNames: '[name]-[hash].cjs' },
    },
  },
});
