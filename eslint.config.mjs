import js from '@eslint/js';
import globals from 'globals';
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

function importRules(folder, allowed) {
  const permitted = [folder, 'common', ...allowed];
  const patterns = Object.keys(ALLOWED_IMPORTS)
    .filter((other) => !permitted.includes(other))
    .map((other) => {
      // An import of a sibling, such as graph/history from graph/analysis, does not name the folder that they share.
      const [parent, child] = other.split('/');
      const name = child && folder.startsWith(`${parent}/`) ? child : other;
      return {
        regex: `^(embed:)?(\\.\\./)+${name}/`,
        message: `src/${folder} may import only: ${permitted.join(', ')}.`,
      };
    });
  if (folder !== 'extension')
    patterns.push({ regex: '^vscode$', message: 'Only src/extension imports vscode.' });
  if (folder !== 'picture/dot')
    patterns.push({ regex: '^graphviz-builder', message: 'Build DOT through src/picture/dot.' });
  return {
    'no-restricted-imports': ['error', { patterns }],
    'no-restricted-globals': folder === 'webview' ? 'off' : ['error', 'document', 'window'],
  };
}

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
  ...Object.entries(ALLOWED_IMPORTS).map(([folder, allowed]) => ({
    files: [`src/${folder}/**/*.{ts,tsx}`],
    rules: importRules(folder, allowed),
  })),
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
