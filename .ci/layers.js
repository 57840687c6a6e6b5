// The ESLint rules that keep the folders of src/ apart. docs/architecture.md describes the layers.
import globals from 'globals';
import { isBuiltin } from 'node:module';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCE = fileURLToPath(new URL('../src', import.meta.url));

/** The folders that each folder of src/ builds on. It may also import whatever those may import. */
const LAYERS = {
  collections: [],
  text: ['collections'],
  express: ['text'],
  dataset: ['express'],
  exchange: ['dataset'],
  validation: ['dataset'],
  mapping: ['validation'],
  diagram: ['express'],
  library: ['exchange', 'mapping', 'diagram'],
  overview: ['library'],
  report: ['overview'],
  figures: ['library'],
  documentation: ['library'],
  site: ['documentation', 'figures'],
  lsp: ['documentation'],
  api: ['report', 'site'],
  app: ['report', 'site'],
  cli: ['report', 'site', 'lsp'],
};

/** The folders of src/app that all features share. Every other folder there is a feature. */
const SHARED_IN_APP = ['canvas', 'layout', 'offline', 'shell', 'storage', 'styles', 'ui', 'worker'];

/** These files put the features together, so they may import a feature's entry points. */
const ASSEMBLERS = ['app/main.ts', 'app/shell/features.ts', 'app/worker/services.ts'];

const DOM_PACKAGES = /^(react|react-dom|@xyflow|zustand|@codemirror|idb|radix-ui|lucide-react|cmdk)(\/|$)/;

const importableFrom = (layer) => [layer, ...(LAYERS[layer] ?? []).flatMap(importableFrom)];
const inSource = (path) => relative(SOURCE, path).replaceAll(sep, '/');

/** Returns the reason why the file must not import the module, or nothing if it may. */
function objectionTo(filename, specifier) {
  const importer = inSource(filename);
  const [layer, feature] = importer === 'index.ts' ? ['api'] : importer.split('/');
  if (!(layer in LAYERS)) return `Add the folder ${layer} to the layers in .ci/layers.js.`;
  if (isBuiltin(specifier)) return layer === 'cli' ? undefined : 'Only cli touches Node.';
  if (DOM_PACKAGES.test(specifier)) return layer === 'app' ? undefined : 'Only app touches the DOM.';
  if (!specifier.startsWith('.')) return undefined;

  const imported = inSource(join(dirname(filename), specifier));
  if (imported === '../package.json') return undefined;
  const [otherLayer, otherFeature, ...inner] = imported.split('/');
  const allowed = [...new Set(importableFrom(layer))];
  if (!allowed.includes(otherLayer)) return `${layer} may import only from: ${allowed.join(', ')}.`;

  const isOtherFeature = otherLayer === 'app' && otherFeature !== feature && !SHARED_IN_APP.includes(otherFeature);
  if (!isOtherFeature || ASSEMBLERS.includes(importer)) return undefined;
  if (['index.ts', 'model/index.ts'].includes(inner.join('/'))) return undefined;
  return `Reach the feature ${otherFeature} through its index.ts, or from the model worker through its model/index.ts.`;
}

const imports = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const check = ({ source: node }) => {
      if (!node) return;
      const specifier = node.type === 'TemplateLiteral' ? node.quasis[0].value.cooked : node.value;
      const message =
        typeof specifier === 'string'
          ? objectionTo(context.filename, specifier)
          : 'Name the imported module in a string, so that its layer can be checked.';
      if (message) context.report({ node, message });
    };
    return {
      'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration, TSImportType': check,
    };
  },
};

const namesOnlyIn = (platform, other, message) =>
  Object.keys(platform)
    .filter((name) => !(name in other))
    .map((name) => ({ name, message }));

// Node has these three only from version 21 or 22 on, and the product also runs on Node 20.
const portable = Object.fromEntries(
  Object.entries(globals['shared-node-browser']).filter(([name]) => !/^(navigator|(local|session)Storage)$/.test(name)),
);
const DOM_GLOBALS = namesOnlyIn(globals.browser, portable, 'Only app touches the DOM.');
const NODE_GLOBALS = namesOnlyIn(globals.node, globals.browser, 'Only cli touches Node.');

const forbidding = (files, names) => ({
  files: [`${files}/**/*.{ts,tsx}`],
  rules: { 'no-restricted-globals': ['error', { globals: names, checkGlobalObject: true }] },
});

export const layerConfigs = [
  { files: ['src/**/*.{ts,tsx}'], plugins: { layers: { rules: { imports } } }, rules: { 'layers/imports': 'error' } },
  forbidding('src', [...DOM_GLOBALS, ...NODE_GLOBALS]),
  forbidding('src/app', NODE_GLOBALS),
  forbidding('src/cli', DOM_GLOBALS),
];
