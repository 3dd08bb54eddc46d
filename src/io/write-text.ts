import { randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { UserError } from '../common/user-error.ts';
import { describeFileError } from './file-error.ts';

const CHUNK_LENGTH = 2 ** 16;

export async function writeText(stream: Writable, pieces: Iterable<string>): Promise<void> {
  await pipeline(joinIntoChunks(pieces), stream);
}

/** Writes a temporary file and renames it, so that the file always has either its old text or all of the new. */
export async function writeTextAtomically(path: string, pieces: Iterable<string>): Promise<void> {
  // Replace a symbolic link's target and not the link itself, and keep the file's permissions.
  const target = await realpath(path).catch(() => path);
  const existing = await stat(target).catch(() => undefined);
  const temporaryPath = join(dirname(target), `.identity-graph-${randomUUID().slice(0, 8)}`);
  try {
    // A device or a pipe cannot be replaced.
    if (existing && !existing.isFile()) return await writeText(createWriteStream(path), pieces);
    const stream = createWriteStream(temporaryPath, { flags: 'wx', mode: existing?.mode, flush: true });
    await writeText(stream, pieces);
    await rename(temporaryPath, target);
  } catch (error) {
    await rm(temporaryPath, { force: true }).catch(() => undefined);
    throw new UserError(`Cannot write ${path}: ${describeFileError(error)}. Choose another location.`);
  }
}

function* joinIntoChunks(pieces: Iterable<string>): Generator<string> {
  let chunk = '';
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}
