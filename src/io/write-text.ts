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
  await pipeline(chunks(pieces), stream);
}

/** The file holds either what it held or all of the new text, whatever fails. */
export async function writeTextAtomically(path: string, pieces: Iterable<string>): Promise<void> {
  // A link keeps leading to its file, and the file keeps its permissions.
  const target = await realpath(path).catch(() => path);
  const before = await stat(target).catch(() => undefined);
  const draft = join(dirname(target), `.identity-graph-${randomUUID().slice(0, 8)}`);
  try {
    // A device or a pipe cannot be replaced.
    if (before && !before.isFile()) return await writeText(createWriteStream(path), pieces);
    await writeText(createWriteStream(draft, { flags: 'wx', mode: before?.mode, flush: true }), pieces);
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw new UserError(`Cannot write ${path}: ${describeFileError(error)}. Choose another place.`);
  }
}

function* chunks(pieces: Iterable<string>): Generator<string> {
  let chunk = '';
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}
