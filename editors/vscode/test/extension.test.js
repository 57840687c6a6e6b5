// Runs the built extension with the real client library and the real server, against a stand-in for VS Code.
import assert from 'node:assert/strict';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { vscodeStub } from './vscode-stub.js';

const TEXT = `SCHEMA s;
ENTITY wheel; size : REAL; WHERE size > 'big'; END_ENTITY;
ENTITY cart; wheels : SET OF wheel; END_ENTITY;
END_SCHEMA;`;

async function until(condition) {
  for (let tries = 0; !condition(); tries++) {
    assert.ok(tries < 3000, `Timed out waiting for ${condition}`);
    await setTimeout(20);
  }
}

test('the extension starts its server, shows diagnostics, and draws the declaration at the cursor', async (context) => {
  // A copy outside the project cannot reach its packages, and neither can an installed extension.
  const installed = mkdtempSync(join(tmpdir(), 'step-modeler-vscode-'));
  cpSync(join(import.meta.dirname, '../dist'), join(installed, 'dist'), { recursive: true });
  const manifest = JSON.parse(readFileSync(join(import.meta.dirname, '../package.json'), 'utf8'));
  const { vscode, editor, seen } = vscodeStub(join(installed, 's.exp'), TEXT);
  const load = Module._load;
  context.mock.method(Module, '_load', (name, ...rest) => (name === 'vscode' ? vscode : load(name, ...rest)));
  const extension = createRequire(import.meta.url)(join(installed, manifest.main));
  context.after(async () => {
    await extension.deactivate();
    rmSync(installed, { recursive: true });
  });

  await extension.activate({ subscriptions: [], asAbsolutePath: (path) => join(installed, path) });
  await until(() => seen.diagnostics.length > 0);
  assert.match(seen.diagnostics[0].message, /size is a REAL and 'big' is a STRING/);

  await seen.commands.get(manifest.contributes.commands[0].command)();
  const [panel] = seen.panels;
  assert.match(panel.webview.html, /Put the cursor in an entity/);
  editor.selection.active = { line: 2, character: 15 };
  for (const listener of seen.selectionListeners) listener();
  await until(() => panel.title === 'EXPRESS-G: cart');
  assert.match(atob(/base64,([^"]*)/.exec(panel.webview.html)[1]), /data-name="wheel"/);

  panel.dispose();
  assert.equal(seen.selectionListeners.size, 0);
});
