import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { UserError } from '../../common/user-error.ts';

const EXECUTABLE_NAMES = process.platform === 'win32' ? ['python.exe', 'python3.exe'] : ['python3', 'python'];

/** This script parses in any version of Python. Like the debug adapter, it imports nothing from the current folder. */
const CHECK_SCRIPT = `import sys
sys.path = [folder for folder in sys.path if folder]
if sys.version_info < (3, 9): print('old')
else:
    from importlib.util import find_spec
    print('ready' if find_spec('debugpy') else 'no-debugpy')`;

/** Checks and returns the interpreter that the user chose, or else the first on PATH that has debugpy. */
export async function findPython(chosen: string | undefined): Promise<string> {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const candidates =
    chosen === undefined
      ? folders.flatMap((folder) => EXECUTABLE_NAMES.map((name) => join(folder, name))).filter(existsSync)
      : [chosen];
  let firstProblem: string | undefined;
  for (const python of candidates) {
    const problem = await findProblem(python);
    if (problem === undefined) return python;
    firstProblem ??= problem;
  }
  throw new UserError(
    firstProblem ??
      'Cannot find Python on PATH. Install Python 3.9 or later with debugpy, or give --python PATH.',
  );
}

async function findProblem(python: string): Promise<string | undefined> {
  const state = await promisify(execFile)(python, ['-c', CHECK_SCRIPT]).then(
    ({ stdout }) => stdout.trim().split(/\s/).at(-1),
    () => undefined,
  );
  if (state === 'ready') return undefined;
  if (state === 'old') return `${python} is older than Python 3.9. Give --python a newer one.`;
  return state === 'no-debugpy'
    ? `${python} has no debugpy. Install it with "${python} -m pip install debugpy", or give --python one that has it.`
    : `Cannot run ${python} as Python. Give --python the path of a Python 3.9 or later that has debugpy.`;
}
