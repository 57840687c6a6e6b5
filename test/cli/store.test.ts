import { strToU8, zipSync } from 'fflate';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { HEADER, part21 } from '../exchange/workshop.ts';
import { bin, file, folder, stepModeler } from './run.ts';

const home = join(folder, 'home');
const dataset = (name, schema, records) => file(name, part21(records, HEADER.replace('WORKSHOP', schema)));

/** A stand-in with about as many entities as AP214 has, since editions are recognised by their entities. */
const ap214 = (...entities) =>
  `SCHEMA automotive_design;\n${[...entities, ...Array.from({ length: 890 }, (_, index) => `e${index}`)]
    .map((name) => `ENTITY ${name}; END_ENTITY;\n`)
    .join('')}END_SCHEMA;`;
const [FIRST, THIRD] = [ap214('only_in_first'), ap214('draughting_model_item_association')];
const ZIP = zipSync({
  'readme.pdf': new Uint8Array(100),
  '../../lf/AP214.exp': strToU8(THIRD),
  'modules/arm.exp': strToU8('SCHEMA part_arm; USE FROM other; END_SCHEMA;'),
});
const cube = dataset('cube.stp', 'AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }', '#1=E1();');

const stored = () =>
  JSON.parse(stepModeler(['schemas', 'list', '--format', 'json']).stdout).sets.map(({ name }) => name);

describe('the store', () => {
  beforeEach(() => rmSync(home, { recursive: true, force: true }));

  it('takes a file from a missing schema, through a relative, to its own edition', () => {
    expect(stepModeler(['validate', cube])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/AP214 edition 1.*run "step-modeler schemas get ap214e1"/s),
    });
    expect(stepModeler(['schemas', 'add', file('download.bin', ZIP)])).toMatchObject({
      status: 0,
      stdout: 'Added ap214e3: AP214 edition 3, 891 entities\n',
      stderr: expect.stringContaining('Left out 1 other EXPRESS file'),
    });
    expect(readdirSync(join(home, 'sets/ap214e3'))).toEqual(['AP214.exp', 'set.json']);
    expect(stepModeler(['validate', cube]).stdout).toMatch(/^cube.stp: warning \[edition\] .* against AP214 edition 3/);

    stepModeler(['schemas', 'add', file('first.exp', FIRST)]);
    expect(stepModeler(['validate', cube])).toMatchObject({ status: 0, stdout: expect.stringContaining('0 warnings') });
    expect(stepModeler(['validate', cube, '--schema', file('third.exp', THIRD)]).stdout).toContain('[edition]');
    expect(stepModeler(['longform', 'automotive_design']).stdout).toContain('draughting_model_item_association');

    expect(stepModeler(['schemas', 'remove', 'automotive_design']).stderr).toContain('ap214e1, ap214e3');
    expect(stepModeler(['schemas', 'remove', '..']).status).toBe(2);
    expect(stepModeler(['schemas', 'remove', 'AP214E3']).stdout).toBe('Removed ap214e3\n');
    expect(stored()).toEqual(['ap214e1']);
  });

  it('is not needed for several editions given with --schema', () => {
    const editions = ['--schema', file('third.exp', THIRD), '--schema', file('first.exp', FIRST)];
    expect(stepModeler(['validate', cube, ...editions]).stdout).toMatch(/^automotive_design.* 0 errors, 0 warnings\n$/);
  });

  it('keeps files that import from one another together, and lets no other folder replace them', () => {
    file('a/mine/top/arm.exp', 'SCHEMA top; USE FROM base; END_SCHEMA;');
    file('a/mine/base/arm.exp', 'SCHEMA base; ENTITY a; END_ENTITY; END_SCHEMA;');
    file('b/mine/1.exp', 'SCHEMA one; USE FROM Event_arm; END_SCHEMA;');
    file('b/mine/2.exp', 'SCHEMA two; END_SCHEMA;');
    const add = (path) => stepModeler(['schemas', 'add', path]).stdout.split(':')[0];
    expect(['a/mine', 'b/mine', 'a/mine'].map(add)).toEqual(['Added mine', 'Added mine-2', 'Replaced mine']);
    expect(stepModeler(['validate', dataset('top.stp', 'TOP', '#1=A();')]).status).toBe(0);
  });

  it('checks data with a published schema that has an error', () => {
    const faulty = FIRST.replace('e1;', 'e1; WHERE wr1 : nothing > 0;');
    expect(stepModeler(['schemas', 'add', file('faulty.exp', faulty)]).stderr).toContain('has 1 error');
    expect(stepModeler(['validate', cube])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('[not-evaluated]'),
    });
  });

  it('reads version 1, and leaves a newer or damaged set alone', () => {
    cpSync(join(import.meta.dirname, 'store-version-1'), home, { recursive: true });
    file('home/sets/ap214e1/set.json', '{ "version": 2 }');
    file('home/sets/broken/set.json', '{');
    expect(stepModeler(['validate', dataset('item.stp', 'SHOP', "#1=ITEM('a');")]).status).toBe(0);
    expect(stepModeler(['schemas', 'list']).stderr).toMatch(/ap214e1 was stored by a newer.*broken is damaged/s);
    expect(stepModeler(['schemas', 'add', file('first.exp', FIRST)]).status).toBe(2);
    expect(readFileSync(join(home, 'sets/ap214e1/set.json'), 'utf8')).toBe('{ "version": 2 }');
  });
});

describe('schemas get', () => {
  const ANSWERS = {
    '/schema.zip': (response) => response.end(ZIP),
    '/moved': (response) => response.writeHead(302, { Location: '/schema.zip' }).end(),
    '/elsewhere': (response) => response.writeHead(302, { Location: `http://localhost:${port}/schema.zip` }).end(),
    '/loop': (response) => response.writeHead(302, { Location: '/loop' }).end(),
    '/login': (response) => response.end('<!doctype html><p>Sign in to get the schema here'),
    '/gone': (response) => response.writeHead(404).end(),
    '/other-edition': (response) => response.end(FIRST),
    '/half': (response) => response.end(THIRD.slice(0, -20)),
    '/half.zip': (response) => response.end(ZIP.subarray(0, 500)),
    '/cut': (response) => response.writeHead(200, { 'Content-Length': 9999 }).write('SCHEMA', () => response.destroy()),
    '/claims-too-much': (response) => response.writeHead(200, { 'Content-Length': 2 ** 31 }).write('PK'),
    '/too-much': (response) => response.writeHead(200).end(Buffer.alloc(33 << 20, ' ')),
  };
  const server = createServer((request, response) => ANSWERS[request.url](response));
  let port;
  const get = (path) =>
    new Promise((resolve) => {
      const args = [bin, 'schemas', 'get', 'ap214e3', '--from', `http://127.0.0.1:${port}${path}`];
      execFile(process.execPath, args, (error, stdout, stderr) =>
        resolve({ status: error?.code ?? 0, stdout, stderr }),
      );
    });
  const snapshot = () => [
    readdirSync(home, { recursive: true }),
    readFileSync(join(home, 'sets/ap214e3/set.json'), 'utf8'),
  ];

  beforeAll(async () => {
    rmSync(home, { recursive: true, force: true });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    port = server.address().port;
    stepModeler(['schemas', 'add', file('third.exp', THIRD)]);
  });
  afterAll(() => void server.close().closeAllConnections());

  it('says whose terms apply, and takes the schema out of the zip', async () => {
    expect(await get('/moved')).toEqual({
      status: 0,
      stdout: 'Replaced ap214e3: AP214 edition 3, 891 entities\n',
      stderr: expect.stringContaining('The terms of its publisher, ISO, apply'),
    });
  });

  it.each([
    ['/elsewhere', 'redirects to another site'],
    ['/loop', 'redirects more than 5 times'],
    ['/login', 'is a web page'],
    ['/gone', 'HTTP status 404'],
    ['/other-edition', 'holds AP214 edition 1, not AP214 edition 3'],
    ['/half', 'is cut short'],
    ['/half.zip', 'is damaged or cut short'],
    ['/cut', 'was cut short'],
    ['/claims-too-much', 'over the size limit of 1024 MB'],
    ['/too-much', 'over the size limit of 32 MB'],
  ])('leaves the store as it was on %s', async (path, reason) => {
    const before = snapshot();
    expect(await get(path)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(reason) });
    expect(snapshot()).toEqual(before);
  });
});
