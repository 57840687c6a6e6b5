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
async function ask(path: string, method = 'GET', headers = {}) {
  const [response] = (await once(request({ host: '127.0.0.1', port, path, method, headers }).end(), 'response')) as [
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

it('answers only under a loopback name', async () => {
  const statusUnder = async (host: string) => (await ask('/store/index.json', 'GET', { host })).status;
  expect([await statusUnder(`localhost:${port}`), await statusUnder('localhost.example.org')]).toEqual([200, 403]);
});

it('offers the sets of the store, also those added while it runs', async () => {
  expect(JSON.parse((await ask('/store/index.json')).body)).toEqual({ version: 1, sets: [] });
  const text = 'SCHEMA IFC4; ENTITY a; END_ENTITY; END_SCHEMA;';
  stepModeler(['schemas', 'add', file('ifc.exp', text)]);
  const [set] = JSON.parse((await ask('/store/index.json')).body).sets;
  expect(set).toMatchObject({ name: 'ifc4', schemas: [{ name: 'IFC4', edition: 'ifc4', entities: 1 }] });
  expect((await ask(`/${set.files[0].url}`)).body).toBe(text);
  expect((await ask(`/store/files/${set.digest}/../set.json`)).status).toBe(404);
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
