import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { request, type IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, expect, it } from 'vitest';
import { serveFolder } from '../../src/cli/server.ts';
import { bin, file, folder, stepModeler } from './run.ts';

const PAGE = '<meta http-equiv="Content-Security-Policy" content="default-src &#39;none&#39;">';
file('dist/app/index.html', PAGE);
file('dist/app/assets/main-1a.js', 'start()');
file('dist/app/.hidden', 'not for the web');
symlinkSync(join(folder, 'package.json'), join(folder, 'dist/app/link.json'));

const server = spawn(process.execPath, [bin, '--port', '0']);
afterAll(() => void server.kill());
const [announcement] = await once(server.stdout, 'data');
const port = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(`${announcement}`)![1]!;

/** Unlike `fetch`, this sends the path as it is written. */
async function ask(path: string, method = 'GET') {
  const [response] = (await once(request({ host: '127.0.0.1', port, path, method }).end(), 'response')) as [
    IncomingMessage,
  ];
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

it("serves the app's files, under the page's content security policy", async () => {
  expect(await ask('/?x=1')).toMatchObject({ status: 200, body: PAGE, headers: { 'cache-control': 'no-cache' } });
  expect(await ask('/assets/main-1a.js')).toMatchObject({
    body: 'start()',
    headers: {
      'content-type': 'text/javascript; charset=utf-8',
      'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
    },
  });
});

it.each([
  '/../node/cli.js',
  '/%2e%2e/node/cli.js',
  '/assets/..%2f..%2fnode/cli.js',
  '/assets/',
  '/.hidden',
  '/link.json',
  '/%',
  '/%00',
])('has nothing at %s', async (path) => expect(await ask(path)).toMatchObject({ status: 404, body: 'Not found\n' }));

it('takes nothing in', async () => {
  expect((await ask('/', 'PUT')).status).toBe(405);
});

it('listens on the loopback address only', async () => {
  const own = await serveFolder(join(folder, 'dist/app'), 0);
  expect(own.address()).toMatchObject({ address: '127.0.0.1' });
  own.close();
});

it('says when the port is taken', () => {
  expect(stepModeler(['serve', '--port', port])).toMatchObject({
    status: 2,
    stderr: `step-modeler: Cannot listen on port ${port}: address already in use. Choose another with --port N\n`,
  });
});
