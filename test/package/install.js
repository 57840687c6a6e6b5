// npm run test:package: installs the package outside the checkout, in both ways, and uses it. It needs the registry.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import '../no-user-store.js';

const root = join(import.meta.dirname, '../..');
const scratch = mkdtempSync(join(tmpdir(), 'step-modeler-package-'));
after(() => rmSync(scratch, { recursive: true }));

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

function tarball() {
  run(root, 'npm', 'pack', '--pack-destination', scratch);
  return join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith('.tgz')),
  );
}

/** A repository of the files as they are now, committed or not. */
function gitUrl() {
  const copy = join(scratch, 'repository');
  cpSync(root, copy, { recursive: true, filter: (path) => !['.git', 'node_modules'].includes(basename(path)) });
  run(copy, 'git', 'init');
  run(copy, 'git', 'add', '.');
  run(
    copy,
    'git',
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '--no-gpg-sign',
    '-m',
    'Copy',
  );
  return `git+${pathToFileURL(copy)}`;
}

const [, example] = /```js\n([^]*?)```/.exec(readFileSync(join(root, 'docs/api.md'), 'utf8'));

for (const [way, source] of Object.entries({ 'npm pack': tarball, 'a git URL': gitUrl })) {
  describe(`installed from ${way}`, () => {
    const project = join(scratch, source.name);
    const bin = join(project, 'node_modules/.bin/step-modeler');

    before(() => {
      mkdirSync(project);
      writeFileSync(join(project, 'package.json'), '{ "private": true }');
      writeFileSync(join(project, 'example.mjs'), example);
      run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source());
    });

    it('serves the app', async (test) => {
      const server = spawn(bin, ['--port', '0'], { cwd: project, stdio: ['ignore', 'pipe', 'inherit'] });
      test.after(() => server.kill());
      const [address] = /http:\S+/.exec((await once(server.stdout, 'data'))[0]);
      const response = await fetch(address);
      assert.match(response.headers.get('content-security-policy'), /^default-src 'none'; script-src 'self'/);
      const script = await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(await response.text())[1], address));
      assert.match(script.headers.get('content-type'), /javascript/);
    });

    it('draws', () => {
      run(project, bin, 'diagram', 'Approval_arm', '--out', 'drawn');
      assert.match(readFileSync(join(project, 'drawn/Approval_arm-1.svg'), 'utf8'), /data-name="Approval"/);
    });

    it("runs the manual's example, and validates what that wrote", () => {
      const promised = [...example.matchAll(/console\.log.*\/\/ (.*\n)/g)].map(([, line]) => line).join('');
      assert.equal(run(project, process.execPath, 'example.mjs'), promised);
      assert.match(run(project, bin, 'validate', 'launch-mim.stp'), /^Event_mim: \d+ instances, 0 errors/);
    });

    it('has types that take the example, and refuse a mistake', () => {
      writeFileSync(join(project, 'example.mts'), `${example}\n// @ts-expect-error\nwrite(mim, 'xml');\n`);
      const options = ['--noEmit', '--strict', '--module', 'nodenext', '--types', 'node'];
      const types = ['--typeRoots', join(root, 'node_modules/@types')];
      run(
        project,
        process.execPath,
        join(root, 'node_modules/typescript/bin/tsc'),
        ...options,
        ...types,
        'example.mts',
      );
    });
  });
}

it('npm start installs, builds and serves the app in a fresh copy', async (test) => {
  const copy = join(scratch, 'fresh');
  cpSync(root, copy, { recursive: true, filter: (path) => !['.git', 'node_modules', 'dist'].includes(basename(path)) });
  const options = { cwd: copy, stdio: ['ignore', 'pipe', 'inherit'], detached: true };
  const server = spawn('npm', ['start', '--', '--port', '0'], options);
  test.after(() => process.kill(-server.pid));
  let address;
  for await (const chunk of server.stdout.iterator({ destroyOnReturn: false }))
    if ((address = /http:\/\/127\.0\.0\.1:\d+/.exec(chunk)?.[0])) break;
  assert.match(await (await fetch(address)).text(), /<title>STEP Modeler/);
});
