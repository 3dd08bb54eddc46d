import js from '@eslint/js';
import globals from 'globals';
import { dirname, join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import typescript from 'typescript-eslint';

const GRAPH = ['graph/snapshot', 'graph/languages', 'graph/analysis', 'graph/history', 'graph/format'];
const PICTURE = ['picture/fold', 'picture/dot', 'picture/layout', 'picture/stabilize'];

/** Each folder of src, and the folders that it may import besides src/common. No two may import each other. */
const ALLOWED_IMPORTS = {
  common: [],
  tables: [],
  'graph/snapshot': [],
  'graph/languages': ['graph/snapshot'],
  'graph/analysis': ['graph/snapshot', 'graph/languages'],
  'graph/history': ['tables', 'graph/snapshot', 'graph/analysis'],
  'graph/format': ['graph/snapshot', 'graph/languages', 'graph/analysis', 'graph/history'],
  'picture/fold': GRAPH,
  'picture/dot': [...GRAPH, 'picture/fold'],
  'picture/layout': [],
  'picture/stabilize': ['picture/dot'],
  probes: ['tables', 'graph/snapshot'],
  debuggers: ['tables', ...GRAPH, 'probes'],
  explorer: ['tables', ...GRAPH, ...PICTURE],
  io: GRAPH,
  webview: [...GRAPH, ...PICTURE, 'explorer'],
  extension: ['io', ...GRAPH, ...PICTURE, 'probes', 'debuggers', 'explorer'],
  library: ['tables', ...GRAPH, ...PICTURE, 'probes', 'debuggers'],
  cli: ['io', ...GRAPH, ...PICTURE, 'probes', 'debuggers'],
};

const SOURCE = fileURLToPath(new URL('src', import.meta.url));

/** The entry of ALLOWED_IMPORTS that a file belongs to, if any. */
const folderOf = (file) =>
  Object.keys(ALLOWED_IMPORTS).find((folder) => file.startsWith(join(SOURCE, folder) + sep));

/** Returns the reason why `file` must not import `specifier`, or undefined if it may. */
function checkImport(file, specifier) {
  const folder = folderOf(file);
  if (!folder) return "Add this file's folder to ALLOWED_IMPORTS in eslint.config.mjs.";
  if (specifier === 'vscode' && folder !== 'extension') return 'Only src/extension imports vscode.';
  if (specifier.startsWith('graphviz-builder') && folder !== 'picture/dot')
    return 'Build DOT through src/picture/dot.';
  const path = specifier.replace(/^embed:/, '');
  if (!path.startsWith('.')) return undefined;
  const target = resolve(dirname(file), path);
  const allowed = [folder, 'common', ...ALLOWED_IMPORTS[folder]];
  const isAllowed = !target.startsWith(SOURCE + sep) || allowed.includes(folderOf(target));
  return isAllowed ? undefined : `src/${folder} may import only: ${allowed.join(', ')}.`;
}

/** ESLint's own `no-restricted-imports` matches only the text of a path, and ignores `import()`. */
const allowedImports = {
  create: (context) => ({
    'ImportDeclaration, ExportAllDeclaration, ExportNamedDeclaration, ImportExpression, TSImportType'(node) {
      const specifier = node.source?.value;
      const message = typeof specifier === 'string' && checkImport(context.filename, specifier);
      if (message) context.report({ node, message });
    },
  }),
};

export default typescript.config(
  { ignores: ['dist', '.cache', '.vscode-test'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [typescript.configs.recommended],
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error', eqeqeq: 'error' },
  },
  {
    files: ['src/*/**/*.{ts,tsx}'],
    plugins: { project: { rules: { 'allowed-imports': allowedImports } } },
    rules: { 'project/allowed-imports': 'error' },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: ['src/webview/**'],
    rules: { 'no-restricted-globals': ['error', 'document', 'window'] },
  },
  {
    // The probe runs among built-ins that the program may have patched: see builtins/natives.ts.
    files: ['src/probes/javascript/**/*.ts'],
    ignores: ['**/source-analysis*.ts'],
    rules: {
      'no-restricted-globals': [
        'error',
        ...Object.keys(globals.builtin).filter((name) => name !== 'undefined'),
      ],
      'no-restricted-syntax': [
        'error',
        {
          selector: 'ForOfStatement, ArrayPattern, :not(ObjectExpression) > SpreadElement, YieldExpression',
          message: 'This runs an iterator that the program may have patched. Use an index.',
        },
        {
          selector: 'Literal[regex], BinaryExpression[operator="instanceof"]',
          message: 'This calls a patchable method.',
        },
      ],
    },
  },
  {
    files: ['test/**/*.{js,mjs,cjs}'],
    languageOptions: { globals: { ...globals.mocha, ...globals.browser } },
  },
  // These programs exist to be paused.
  {
    files: ['examples/**/*.{js,mjs,cjs,ts}', 'test/fixtures/**/*.{js,mjs,cjs,ts}'],
    rules: { 'no-debugger': 'off' },
  },
);
