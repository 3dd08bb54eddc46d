import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Each folder of src, and the folders that it may import. */
const rooms = {
  tables: [],
  slice: [],
  graph: ['tables', 'slice'],
  dot: ['graph'],
  files: ['graph', 'explorer'],
  probes: ['tables', 'slice'],
  debuggers: ['tables', 'slice', 'graph', 'probes'],
  explorer: ['tables', 'graph', 'dot'],
  webview: ['graph', 'dot', 'explorer'],
  extension: ['files', 'tables', 'graph', 'dot', 'debuggers', 'explorer'],
  library: ['tables', 'slice', 'graph', 'dot', 'probes', 'debuggers'],
  cli: ['files', 'tables', 'graph', 'dot', 'debuggers', 'explorer'],
};

function importRules(room, allowed) {
  const forbidden = Object.keys(rooms).filter((other) => other !== room && !allowed.includes(other));
  const patterns = [
    {
      regex: `^(embed:)?(\\./|(\\.\\./)+)(${forbidden.join('|')})/`,
      message: `${room} may import only: ${allowed.join(', ') || 'itself'}.`,
    },
  ];
  if (room !== 'extension')
    patterns.push({ regex: '^vscode$', message: 'Only src/extension imports vscode.' });
  if (room !== 'dot')
    patterns.push({ regex: '^graphviz-builder', message: 'Build DOT through src/picture/dot.' });
  return {
    'no-restricted-imports': ['error', { patterns }],
    'no-restricted-globals': room === 'webview' ? 'off' : ['error', 'document', 'window'],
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
  ...Object.entries(rooms).map(([room, allowed]) => ({
    files: [`src/${room}/**/*.{ts,tsx}`],
    rules: importRules(room, allowed),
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
  { files: ['src/index.ts'], rules: importRules('library', rooms.library) },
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
