// Helpers for finding and running other programs. They import no npm package, since they run before any is installed.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const checkout = join(dirname(fileURLToPath(import.meta.url)), '..', '..');

/** A failure whose message tells the reader what to do, so it is printed with no stack. */
export class SetupError extends Error {}

export function findOnPath(name) {
  const extensions = process.platform === 'win32' ? ['.exe', '.cmd'] : [''];
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders
    .flatMap((folder) => extensions.map((extension) => join(folder, name + extension)))
    .find(existsSync);
}

/** Runs a program in the checkout, on this terminal, and rejects if it fails. */
export function run(program, args, options = {}) {
  // Windows can start a batch file only through a shell, so its arguments have to be quoted.
  const isBatch = program.endsWith('.cmd');
  const quoted = [program, ...args].map((word) => `"${word}"`).join(' ');
  const settings = { cwd: checkout, stdio: 'inherit', ...options };
  const child = isBatch ? spawn(quoted, { ...settings, shell: true }) : spawn(program, args, settings);
  return new Promise((resolve, reject) => {
    child.on('error', (error) => reject(new SetupError(`Could not start ${program}: ${error.message}`)));
    child.on('close', (code, signal) => {
      if (code === 0) resolve();
      else reject(new SetupError(`${[program, ...args].join(' ')} failed (${signal ?? `status ${code}`}).`));
    });
  });
}

export const runNode = (args, options) => run(process.execPath, args, options);

export function runNpm(args, options) {
  const npm = findOnPath('npm');
  if (!npm) throw new SetupError('npm is not on PATH. Install Node.js 20.19 or later, which includes it.');
  return run(npm, args, options);
}

/** Runs a script's work, and turns a SetupError into a message and a failing status. */
export async function runScript(work) {
  try {
    await work();
  } catch (error) {
    console.error(error instanceof SetupError ? error.message : error);
    process.exitCode = 1;
  }
}
