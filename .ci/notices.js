// A Vite plugin that writes the licences of the libraries and fonts in a build to THIRD-PARTY-NOTICES.txt beside it.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const FILE_NAME = 'THIRD-PARTY-NOTICES.txt';
const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

/** Workers are bundled apart from the page. Give them `inWorkers`, so that their libraries are listed too. */
export function thirdPartyNotices() {
  const folders = new Set();
  function collect(bundle) {
    // Fonts are assets, whose sources are given relative to the project.
    const paths = Object.values(bundle).flatMap((file) => file.moduleIds ?? file.originalFileNames);
    for (const path of paths) {
      const folder = PACKAGE_FOLDER.exec(path.replaceAll('\\', '/').replace('\0', ''))?.[0];
      if (folder) folders.add(folder);
    }
  }
  return {
    inWorkers: { name: 'third-party-notices', generateBundle: (_, bundle) => collect(bundle) },
    plugin: {
      name: 'third-party-notices',
      apply: 'build',
      generateBundle(_, bundle) {
        collect(bundle);
        const notices = [...new Set([...folders].map(noticeOf))].sort();
        const preface = 'STEP Modeler is under the MIT License. This build contains the following libraries and fonts.';
        this.emitFile({
          type: 'asset',
          fileName: FILE_NAME,
          source: `${[preface, ...notices].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`,
        });
      },
    },
  };
}

function noticeOf(folder) {
  const { name, version, license, repository } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const source = repository?.url ?? repository;
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return [`${name} ${version} (${license})${source ? `\nSource: ${source}` : ''}`, ...texts].join('\n\n');
}
