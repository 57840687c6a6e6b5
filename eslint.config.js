import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import typescript from 'typescript-eslint';

const CORE = ['text', 'express', 'dataset', 'exchange', 'validation', 'mapping', 'diagram'];

/** What each folder of src/ may import; see docs/architecture.md. */
const LAYERS = {
  text: [],
  express: ['text'],
  dataset: ['text', 'express'],
  exchange: ['text', 'express', 'dataset'],
  validation: ['text', 'express', 'dataset'],
  mapping: ['text', 'express', 'dataset', 'validation'],
  diagram: ['text', 'express'],
  library: CORE,
  app: [...CORE, 'library'],
  cli: [...CORE, 'library'],
};

const DOM_GLOBALS = ['window', 'document', 'navigator', 'location', 'localStorage', 'indexedDB', 'Worker', 'DOMParser'];
const NODE_GLOBALS = ['process', 'Buffer', 'require', '__dirname', 'setImmediate'];
const DOM_PACKAGES = ['react', 'react-dom', '@xyflow/*', 'zustand', '@codemirror/*', 'idb'];

function layer([folder, allowed]) {
  const forbidden = Object.keys(LAYERS).filter((other) => other !== folder && !allowed.includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${forbidden.join('|')})/`,
      message: `${folder} may import: ${allowed.join(', ') || 'nothing'}.`,
    },
  ];
  if (folder !== 'app') patterns.push({ group: DOM_PACKAGES, message: 'Only app touches the DOM.' });
  if (folder !== 'cli')
    patterns.push({ regex: `^(node:.*|${builtinModules.join('|')})$`, message: 'Only cli touches Node.' });
  return {
    files: [`src/${folder}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': [
        'error',
        ...(folder === 'app' ? [] : DOM_GLOBALS),
        ...(folder === 'cli' ? [] : NODE_GLOBALS),
      ],
    },
  };
}

const inCode = (config) => ({ ...config, files: config.files.map((folder) => `${folder}/*.{ts,tsx}`) });

export default defineConfig(
  { ignores: ['dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error' },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
    },
  },
  {
    files: ['src/app/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  Object.entries(LAYERS).map(layer).map(inCode),
);
