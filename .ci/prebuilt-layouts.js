// Lays out the bundled modules' pages while the app is built, so that a first visit shows one without waiting for ELK.
import ELK from 'elkjs/lib/elk.bundled.js';
import { runnerImport } from 'vite';

const REPLACED_MODULE = '/src/app/layout/prebuilt-files.ts';

/** Emits each page as JSON, and gives the app the list of those files. */
export function prebuiltLayouts() {
  return {
    name: 'prebuilt-layouts',
    apply: 'build',
    async load(id) {
      if (!id.endsWith(REPLACED_MODULE)) return undefined;
      const root = id.slice(0, -REPLACED_MODULE.length);
      const { module } = await runnerImport(`${root}/src/documentation/bundled-pages.ts`, { root });
      const elk = new ELK();
      const files = {};
      for (const [hash, page] of await module.bundledPages((graph) => elk.layout(graph))) {
        const asset = this.emitFile({
          type: 'asset',
          name: `${page.schema}-${page.number}.json`,
          source: JSON.stringify(page),
        });
        files[hash] = `./${this.getFileName(asset)}`;
      }
      return `export const PREBUILT_FILES = ${JSON.stringify(files)};`;
    },
  };
}
