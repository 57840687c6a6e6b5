import { ESLint } from 'eslint';
import { expect, it } from 'vitest';

const eslint = new ESLint();

async function rulesBrokenBy(code: string, filePath: string) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.map(({ ruleId }) => ruleId);
}

it.each([
  ['src/express/a.ts', 'sessionStorage.clear();', 'no-restricted-globals'],
  ['src/express/a.ts', 'globalThis.document.close();', 'no-restricted-globals'],
  ['src/app/data/a.ts', 'process.exit();', 'no-restricted-globals'],
  ['src/express/a.ts', "await import('node:fs');", 'layers/imports'],
  ['src/express/a.ts', "await import('../app/main.ts');", 'layers/imports'],
  ['src/express/a.ts', "export type A = import('../dataset/value.ts').Value;", 'layers/imports'],
  ['src/express/parser/a.ts', "export * from './../../diagram/model.ts';", 'layers/imports'],
  ['src/site/a.ts', "import 'react';", 'layers/imports'],
  ['src/cli/a.ts', "import '../app/ui/toast.ts';", 'layers/imports'],
  ['src/app/mapping/a.ts', "import '../schemas/view.ts';", 'layers/imports'],
])('the linter rejects in %s: %s', async (path, code, rule) => {
  expect(await rulesBrokenBy(code, path)).toEqual([rule]);
});

it.each([
  ['src/app/mapping/a.ts', "import '../schemas/index.ts'; import '../ui/toast.ts'; import '../../text/names.ts';"],
  ['src/cli/a.ts', "import 'node:fs'; process.exit();"],
  ['src/express/a.ts', 'new TextDecoder().decode();'],
])('the linter accepts in %s: %s', async (path, code) => {
  expect(await rulesBrokenBy(code, path)).toEqual([]);
});
