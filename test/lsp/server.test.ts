import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { afterAll, describe, expect, test } from 'vitest';
import { bin, file, folder } from '../cli/run.ts';
import { startClient } from './client.ts';

const PARTS = `SCHEMA parts;
(* A thing that is *sold*. *)
ENTITY part;
  code : STRING;
END_ENTITY;
ENTITY supplier; END_ENTITY;
FUNCTION is_small(n : INTEGER) : LOGICAL; RETURN (n < 9); END_FUNCTION;
END_SCHEMA;
`;
const ORDERS = `SCHEMA orders;
USE FROM parts (part);
ENTITY order_line;
  item : part;
  amount : INTEGER;
WHERE
  WR1 : amount > 0;
  WR2 : 'PARTS.PART' IN TYPEOF(item);
END_ENTITY;
END_SCHEMA;
`;

const pathOf = (name: string, text: string) => join(folder, file(name, text));
const summaryOf = (diagnostics) =>
  diagnostics.map(({ range, code, message }) => `${range.start.line + 1} ${code} ${message}`);
const edited = (text: string, edits) => TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);

describe('the language server', async () => {
  const [parts, orders] = [pathOf('shop/base/parts.exp', PARTS), pathOf('shop/orders.exp', ORDERS)];
  const unopened = pathOf('shop/draft.exp', 'SCHEMA draft; USE FROM nowhere; END_SCHEMA;');
  const client = await startClient(bin, join(folder, 'shop'), `--clientProcessId=${process.pid}`);
  afterAll(async () => expect(await client.stop()).toBe(0));

  /** Types a text into orders.exp, and makes a request at the place marked with ‸. */
  async function at(method: string, marked: string, more = {}) {
    const text = marked.replace('‸', '');
    await client.type(orders, text);
    const position = TextDocument.create('', '', 0, text).positionAt(marked.indexOf('‸'));
    const range = { start: position, end: position };
    return client.request(method, { textDocument: { uri: client.uriOf(orders) }, position, range, ...more });
  }
  const onPart = ORDERS.replace(': part', ': pa‸rt');

  test('reports on files that are not open, and follows the disk', async () => {
    expect(summaryOf(await client.diagnosticsOf(unopened))).toEqual([expect.stringMatching(/^1 missing-schema/)]);
    rmSync(unopened);
    await client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: client.uriOf(unopened), type: 3 }] });
    await client.diagnosticsOf(unopened, ({ diagnostics }) => diagnostics.length === 0);
  });

  test('an edit reaches the files that import it, and closing goes back to the text on disk', async () => {
    expect(await client.type(parts, PARTS.replace('ENTITY part;', 'ENTITY piece;'))).toEqual([]);
    const broken = await client.diagnosticsOf(orders, ({ diagnostics }) => diagnostics.length > 0);
    expect(summaryOf(broken)[0]).toBe('2 undefined-name parts declares no part');
    await client.close(parts);
    await client.diagnosticsOf(orders, ({ diagnostics }) => diagnostics.length === 0);
  });

  test('completes, describes and finds names', async () => {
    const completions = await at('textDocument/completion', ORDERS.replace('amount > 0', 'item.‸'));
    expect(completions).toMatchObject([{ label: 'code', detail: 'STRING' }]);
    expect((await at('textDocument/hover', onPart)).contents.value).toMatch(/ENTITY part;[^]*that is \\\*sold\\\*/);
    const lines = (places) => places.map(({ uri, range }) => `${uri.split('/').at(-1)}:${range.start.line + 1}`);
    expect(lines(await at('textDocument/definition', onPart))).toEqual(['parts.exp:3']);
    const uses = await at('textDocument/references', onPart, { context: { includeDeclaration: false } });
    expect(lines(uses)).toEqual(['orders.exp:2', 'orders.exp:4', 'orders.exp:8']);
    expect(await at('textDocument/documentSymbol', onPart)).toMatchObject([
      { name: 'orders', children: [{ name: 'order_line', children: [{ name: 'item' }, { name: 'amount' }] }] },
    ]);
    expect(await client.request('workspace/symbol', { query: 'SUPP' })).toMatchObject([{ name: 'supplier' }]);
  });

  test('shows a bundled declaration in a copy of its file, which cannot be renamed in', async () => {
    const [{ uri, range }] = await at(
      'textDocument/definition',
      'SCHEMA orders; USE FROM Event_arm (Ev‸ent); END_SCHEMA;',
    );
    expect(readFileSync(fileURLToPath(uri), 'utf8').split('\n')[range.start.line]).toBe('ENTITY Event;');
    const there = { textDocument: { uri }, position: range.start };
    expect((await client.request('textDocument/hover', there)).contents.value).toContain('ENTITY Event;');
    await expect(client.request('textDocument/rename', { ...there, newName: 'x' })).rejects.toThrow('cannot be edited');
  });

  test.each([
    ['amount > 0', 'amuont‸ > 0', 'Change to amount', 'amount > 0'],
    ["'PARTS.PART'", "'PARTS.PRAT'‸", "Change to 'PARTS.PART'", "'PARTS.PART'"],
    [': part', ': supplier‸', 'Import supplier from parts', 'USE FROM parts (part, supplier);'],
    ['amount > 0', 'is_small‸(amount)', 'Import is_small from parts', '\nREFERENCE FROM parts (is_small);'],
  ])('offers a quick fix where %s is written as %s', async (right, wrong, title, fixed) => {
    const text = ORDERS.replace(right, wrong);
    const actions = await at('textDocument/codeAction', text, { context: { diagnostics: [] } });
    expect(actions).toMatchObject([{ title, kind: 'quickfix' }]);
    expect(edited(text.replace('‸', ''), actions[0].edit.changes[client.uriOf(orders)])).toContain(fixed);
  });

  test('formats a text that parses, and says why it leaves another alone', async () => {
    const text = 'schema orders;\r\nentity e;end_entity;end_schema;';
    expect(edited(text, await at('textDocument/formatting', `‸${text}`))).toBe(
      'SCHEMA orders;\r\n\r\nENTITY e;\r\nEND_ENTITY;\r\n\r\nEND_SCHEMA;\r\n',
    );
    expect(await at('textDocument/formatting', 'SCHEMA orders; ENTITY‸')).toBeNull();
    expect(client.messages.splice(0)).toEqual([expect.stringContaining('Mend the syntax error on line 1')]);
  });

  test('refuses a new name with the reason', async () => {
    await expect(at('textDocument/rename', onPart, { newName: 'supplier' })).rejects.toThrow('declared twice');
  });

  test('draws the declaration at the cursor', async () => {
    const { title, svg } = await at('stepModeler/diagram', ORDERS.replace('amount :', 'am‸ount :'));
    expect([title, svg]).toEqual(['order_line', expect.stringMatching(/^<svg[^]*data-name="part"/)]);
    expect((await at('stepModeler/diagram', ORDERS.replace('(part)', '(pa‸rt)'))).title).toBe('part');
    expect(await at('stepModeler/diagram', `‸${ORDERS}`)).toBeNull();
  });

  test('checks, mends and completes a mapping file', async () => {
    const text = 'FORMAT 1;\nMAPPING parts TO Event_mim;\nENTITY part : event_ocurrence;\n';
    const [fault] = await client.type(pathOf('shop/parts.mapping', text), text);
    expect(fault).toMatchObject({
      message: expect.stringContaining('Did you mean event_occurrence?'),
      range: { start: { line: 2, character: 14 }, end: { line: 2, character: 29 } },
    });
    const textDocument = { uri: client.uriOf(join(folder, 'shop/parts.mapping')) };
    const fixes = await client.request('textDocument/codeAction', { textDocument, range: fault.range });
    expect(fixes).toMatchObject([{ title: 'Change to event_occurrence' }]);
    const completions = await client.request('textDocument/completion', { textDocument, position: fault.range.start });
    expect(completions.map(({ label }) => label)).toContain('event_occurrence');
  });

  test('uses the edition of a schema that was last worked in', async () => {
    await client.type(orders, ORDERS);
    const older = PARTS.replace('ENTITY part;', 'ENTITY piece;');
    const notes = await client.type(pathOf('shop/old/parts.exp', older), older);
    expect(notes).toMatchObject([{ severity: 3, message: expect.stringContaining(`also declared in ${parts}`) }]);
    await client.diagnosticsOf(orders, ({ diagnostics }) => diagnostics.length > 0);
    await client.type(parts, PARTS);
    await client.diagnosticsOf(orders, ({ diagnostics }) => diagnostics.length === 0);
  });

  test('answers every request on a damaged text, and on a file that it does not know', async () => {
    const methods = [
      'completion',
      'hover',
      'definition',
      'references',
      'prepareRename',
      'documentSymbol',
      'codeAction',
    ];
    for (const text of [
      '‸',
      'SCHEMA‸',
      'SCHEMA orders\nENTITY e; a : pa‸rt; WHERE (* é𝔸',
      ORDERS.replace('WR1', "‸'"),
    ]) {
      for (const method of methods) await at(`textDocument/${method}`, text, { context: { diagnostics: [] } });
    }
    const elsewhere = { textDocument: { uri: 'untitled:1' }, position: { line: 9, character: 9 } };
    expect(await client.request('textDocument/hover', elsewhere)).toBeNull();
    expect(client.messages).toEqual([]);
  });
});

test('a file that is opened without a folder finds its imports beside it', async () => {
  pathOf('loose/parts.exp', PARTS);
  const client = await startClient(bin, undefined);
  expect(await client.type(pathOf('loose/orders.exp', ORDERS), ORDERS)).toEqual([]);
  await client.stop();
});

const hasNeovim = spawnSync('nvim', ['--version']).status === 0;
if (!hasNeovim && !process.env.CI) console.warn('Neovim is not installed, so the test that drives it is skipped.');

test.skipIf(!hasNeovim && !process.env.CI)(
  'Neovim gets diagnostics, a definition and a rename across two files',
  () => {
    const [parts, orders] = [
      pathOf('nvim/parts.exp', PARTS),
      pathOf('nvim/orders.exp', ORDERS.replace('> 0', "> 'many'")),
    ];
    const cwd = join(folder, 'nvim');
    const home = Object.fromEntries(['CACHE', 'STATE', 'DATA'].map((kind) => [`XDG_${kind}_HOME`, join(cwd, '.home')]));
    const manual = readFileSync(join(import.meta.dirname, '../../docs/editors.md'), 'utf8');
    const init = pathOf(
      'init.lua',
      /```lua([^]*?)```/.exec(manual)[1].replace("'step-modeler'", 'vim.env.NODE, vim.env.CLI'),
    );
    const script = join(import.meta.dirname, 'neovim.lua');
    const { stderr, error } = spawnSync('nvim', ['--headless', '--clean', '-n', '-u', init, '-S', script], {
      cwd,
      env: { ...process.env, ...home, NODE: process.execPath, CLI: bin },
      encoding: 'utf8',
      timeout: 120_000,
    });
    expect(existsSync(join(cwd, 'result.json')), error?.message ?? stderr).toBe(true);
    expect(JSON.parse(readFileSync(join(cwd, 'result.json'), 'utf8'))).toEqual({
      diagnostics: [
        { line: 7, message: "order_line: amount is an INTEGER and 'many' is a STRING, so > cannot compare them" },
      ],
      definition: { file: 'parts.exp', line: 3, word: 'part' },
    });
    expect(readFileSync(parts, 'utf8')).toBe(PARTS.replace('ENTITY part', 'ENTITY article'));
    expect(readFileSync(orders, 'utf8')).toBe(ORDERS.replace(/\bpart\b/g, 'article').replace(".PART'", ".ARTICLE'"));
  },
);
