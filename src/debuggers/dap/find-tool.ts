import { accessSync, constants, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Finds an executable on PATH, or else in `usualFolders`. Within one folder, the highest version number wins. */
export function findTool(
  name: RegExp,
  usualFolders: readonly (string | undefined)[] = [],
): string | undefined {
  for (const folder of [...(process.env.PATH ?? '').split(delimiter), ...usualFolders]) {
    const found = listFiles(folder)
      .filter((file) => name.test(file.replace(/\.exe$/i, '')))
      .sort((a, b) => versionOf(b) - versionOf(a))
      .map((file) => join(folder!, file))
      .find(isExecutable);
    if (found) return found;
  }
  return undefined;
}

/** A name without a version is the system's default, so it ranks above all others. */
function versionOf(file: string): number {
  return Number(/\d+/.exec(file)?.[0] ?? Number.MAX_SAFE_INTEGER);
}

function listFiles(folder: string | undefined): string[] {
  try {
    return folder ? readdirSync(folder) : [];
  } catch {
    return [];
  }
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
