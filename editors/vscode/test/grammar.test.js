import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { runnerImport } from 'vite';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const { grammars } = JSON.parse(read('../package.json')).contributes;

// These two libraries are what VS Code itself highlights with.
await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) => JSON.parse(read(`../${grammars.find(({ scopeName }) => scopeName === scope).path}`)),
});

/** Each highlighted piece of the text, with the first two parts of its innermost scope. */
async function highlights(scope, text) {
  const grammar = await registry.loadGrammar(scope);
  let state = textmate.INITIAL;
  return text.split('\n').flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens
      .filter(({ scopes }) => scopes.length > 1)
      .map(({ startIndex, endIndex, scopes }) => [
        line.slice(startIndex, endIndex),
        scopes.at(-1).split('.', 2).join('.'),
      ]);
  });
}

test('every reserved word of the compiler is highlighted whole, in either case', async () => {
  const { module } = await runnerImport(`${import.meta.dirname}/../../../src/express/keywords.ts`, {
    configFile: false,
  });
  const words = [...module.RESERVED_WORDS].flatMap((word) => [word, word.toLowerCase()]);
  const pieces = await highlights('source.express', words.join(', '));
  assert.deepEqual(
    pieces.map(([text]) => text),
    words,
  );
});

test('remarks nest, and neither a remark nor a string ends the other', async () => {
  const pieces = await highlights('source.express', "(* a (* b *) it's\n*) ENTITY set_1; 'it''s -- (*' 1.5e3 -- IF");
  const textOf = (scope) => pieces.flatMap(([text, other]) => (other.startsWith(scope) ? text : [])).join('');
  assert.equal(textOf('comment'), "(* a (* b *) it's*)-- IF");
  assert.equal(textOf('entity.name'), 'set_1');
  assert.equal(textOf('string'), "'its -- (*'");
  assert.equal(textOf('constant.numeric'), '1.5e3');
});

test('the keywords of a mapping file are upper case only', async () => {
  assert.deepEqual(await highlights('source.step-mapping', 'PATH p : path <= @q'), [
    ['PATH', 'keyword.other'],
    ['<=', 'keyword.operator'],
    ['@q', 'entity.name'],
  ]);
});
