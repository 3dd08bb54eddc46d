import { createVSIX } from '@vscode/vsce';
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findLldbDap, findPythonWithDebugpy } from '../../../scripts/setup/find-tools.mjs';
import { findOnPath } from '../../../scripts/setup/programs.mjs';

/**
 * Delve speaks DAP only over a socket, so this script relays it to the standard streams that VS Code uses.
 */
const delveRelay = (dlv) => `
const delve = require('node:child_process').spawn(${JSON.stringify(dlv)}, ['dap', '--listen=127.0.0.1:0']);
delve.on('exit', () => process.exit());
process.on('SIGTERM', () => delve.kill());
delve.stdout.once('data', (line) => {
  const socket = require('node:net').connect({ host: '127.0.0.1', port: /:(\\d+)/.exec(line)[1], noDelay: true });
  process.stdin.pipe(socket).pipe(process.stdout);
});
`;

/**
 * Packages an extension that only starts the real debug adapters, as each language's own extension would, and
 * passes the temporary .vsix to `use`. The type `unheard-of` is lldb-dap under an unknown name.
 */
export async function withAdapterLaunchers(use) {
  const [python, lldbDap, dlv] = [findPythonWithDebugpy(), findLldbDap(), findOnPath('dlv')];
  if (!python || !lldbDap || !dlv)
    throw new Error('debugpy, lldb-dap or Delve is missing. Run `npm test`, which sets them up.');
  const manifest = {
    name: 'adapter-launchers',
    publisher: 'identity-graph',
    version: '1.0.0',
    engines: { vscode: '^1.100.0' },
    extensionKind: ['workspace'],
    contributes: {
      breakpoints: [{ language: 'c' }, { language: 'cpp' }, { language: 'go' }],
      debuggers: [
        { type: 'debugpy', label: 'Python', runtime: python, program: './adapter.py' },
        { type: 'lldb-dap', label: 'LLDB', program: lldbDap },
        { type: 'unheard-of', label: 'Another debugger', program: lldbDap },
        { type: 'go', label: 'Go', runtime: process.execPath, program: './delve.cjs' },
      ],
    },
  };
  const files = {
    'package.json': JSON.stringify(manifest),
    'adapter.py': 'import runpy\nrunpy.run_module("debugpy.adapter", run_name="__main__")\n',
    'delve.cjs': delveRelay(dlv),
    '.vscodeignore': '',
  };
  const scratch = await mkdtemp(join(tmpdir(), 'identity-graph-launchers-'));
  try {
    const [cwd, packagePath] = [join(scratch, 'source'), join(scratch, 'launchers.vsix')];
    await mkdir(cwd);
    for (const [name, text] of Object.entries(files)) await writeFile(join(cwd, name), text);
    await createVSIX({
      cwd,
      packagePath,
      dependencies: false,
      allowMissingRepository: true,
      skipLicense: true,
    });
    return await use(packagePath);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
