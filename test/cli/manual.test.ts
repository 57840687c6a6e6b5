import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { corpusPath, hasCorpus } from '../corpus/corpus.ts';
import { bin, folder } from './run.ts';

const root = join(import.meta.dirname, '../..');
const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(root, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];
const textOf = (page: string) => readFileSync(join(root, page), 'utf8');

describe('the commands of the README and the guides', () => {
  for (const path of ['docs/examples', 'src/library/event'])
    cpSync(join(root, path), join(folder, path), { recursive: true });

  // It stands in for the publishers, whom no test reaches.
  const publisher = createServer(({ url }, response) => response.end(readFileSync(corpusPath('editions', url!))));
  const listening = once(publisher.listen(0, '127.0.0.1'), 'listening');
  afterAll(() => void publisher.close());

  it.for(pages.filter((page) => /^README|guide-/.test(page)))('run in %s', async (page, { skip }) => {
    const lines = [...textOf(page).matchAll(/```sh\n([^]*?)\n```/g)].flatMap(([, block]) => block.split('\n'));
    skip(!hasCorpus && lines.some((line) => line.includes('schemas get')), 'It needs the corpus');
    await listening;
    const { scripts } = JSON.parse(textOf('package.json'));
    expect(lines.length).toBeGreaterThan(2);
    for (const line of lines) {
      const [command, comment = ''] = line.split(/\s+# /);
      const [program, name, ...args] = command.split(' ');
      // This run is `npm test`, and the package's tests run `npm start`.
      if (program === 'npm') {
        expect(Object.keys(scripts)).toContain(name);
        continue;
      }
      expect([program, name]).toEqual(['npx', 'step-modeler']);
      if (args[0] === 'schemas' && args[1] === 'get')
        args.push('--from', `http://127.0.0.1:${(publisher.address() as AddressInfo).port}/${args[2]}.exp`);
      const [status, stderr] = await new Promise<unknown[]>((resolve) =>
        execFile(process.execPath, [bin, ...args], { cwd: folder }, (error, _, stderr) =>
          resolve([error?.code ?? 0, stderr]),
        ),
      );
      expect(status, `${line}\n${stderr}`).toBe(comment.includes('exits with 1') ? 1 : 0);
      if (args.includes('--out')) expect(existsSync(join(folder, args[args.indexOf('--out') + 1])), line).toBe(true);
    }
  });
});

it('has no broken link', () => {
  const anchorsOf = (page: string) =>
    [...textOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap((page) =>
    [
      ...textOf(page)
        .replace(/```[^]*?```|`[^`\n]*`/g, '')
        .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
    ].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return existsSync(join(root, target)) && (!anchor || anchorsOf(target).includes(anchor))
        ? []
        : `${page}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});

it('lists every page in its contents', () => {
  const others = pages.filter((page) => page.startsWith('docs/') && page !== 'docs/README.md');
  expect(others.filter((page) => !textOf('docs/README.md').includes(`(${page.slice(5)})`))).toEqual([]);
});
