import react from '@vitejs/plugin-react';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig, type Plugin, type Rollup } from 'vite';
import { thirdPartyNotices } from './.ci/notices.js';
import { prebuiltLayouts } from './.ci/prebuilt-layouts.js';

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "connect-src 'self'",
  // PNG export and printing draw the exported SVG as an image.
  "img-src 'self' blob: data:",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** In the page itself, so that it holds on any static host. The development server needs inline scripts. */
function contentSecurityPolicy(): Plugin {
  const attrs = { 'http-equiv': 'Content-Security-Policy', content: CONTENT_SECURITY_POLICY };
  return {
    name: 'content-security-policy',
    apply: 'build',
    transformIndexHtml: () => [{ tag: 'meta', attrs, injectTo: 'head-prepend' }],
  };
}

/** The built files have a hash of their content in their names. The page and the public files do not, so theirs counts too. */
function buildIdOf(names: readonly string[], contents: readonly (string | Uint8Array)[]): string {
  const hash = createHash('sha256').update(names.join());
  for (const content of contents) hash.update(content);
  return hash.digest('hex').slice(0, 12);
}

/** Builds the service worker beside the page, where its scope is the whole app, and gives it the list of files. */
function serviceWorker(): Plugin {
  const fileName = 'service-worker.js';
  return {
    name: 'service-worker',
    apply: 'build',
    enforce: 'post',
    buildStart() {
      this.emitFile({ type: 'chunk', id: 'src/app/offline/service-worker.ts', fileName });
    },
    generateBundle(_, bundle) {
      const built = Object.keys(bundle).filter((name) => name.startsWith('assets/'));
      const publicFiles = readdirSync('public');
      const files = [...publicFiles, ...built].sort();
      const id = buildIdOf(files, [
        (bundle['index.html'] as Rollup.OutputAsset).source,
        ...publicFiles.map((name) => readFileSync(join('public', name))),
      ]);
      const chunk = bundle[fileName];
      if (chunk?.type === 'chunk') chunk.code = chunk.code.replace('OFFLINE_BUILD', JSON.stringify({ id, files }));
    },
  };
}

const notices = thirdPartyNotices();

export default defineConfig({
  base: './',
  plugins: [react(), prebuiltLayouts(), contentSecurityPolicy(), notices.plugin, serviceWorker()],
  worker: { format: 'es', plugins: () => [notices.inWorkers] },
  build: {
    outDir: 'dist/app',
    target: 'es2023',
    assetsInlineLimit: 0,
    // Each request delays the first diagram, and all the styles together are small.
    cssCodeSplit: false,
    reportCompressedSize: false,
    // React Flow's "use no memo" speaks to a compiler that this build does not run.
    rolldownOptions: { checks: { moduleLevelDirective: false, bundlerTimings: false } },
  },
});
