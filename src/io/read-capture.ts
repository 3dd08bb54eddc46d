import { open, type FileHandle } from 'node:fs/promises';
import { UserError } from '../common/user-error.ts';
import { CaptureFileError, truncatedError, notACaptureError } from '../graph/format/errors.ts';
import { CaptureParser, type SavedPause } from '../graph/format/parse-capture.ts';
import { describeFileError } from './file-error.ts';

/** A capture takes about a third of its file's size in memory. */
export const MAX_CAPTURE_BYTES = 2 ** 31;
const CHUNK_BYTES = 2 ** 20;
const TAIL_BYTES = 4096;

/** Opens a saved capture, in UTF-8 or UTF-16, with or without a byte-order mark. */
export async function readCapture(path: string): Promise<SavedPause[]> {
  let file: FileHandle | undefined;
  try {
    file = await open(path);
    return await parseFile(file);
  } catch (error) {
    if (error instanceof CaptureFileError) throw new UserError(`${path} ${error.message}`);
    throw new UserError(`Cannot read ${path}: ${describeFileError(error)}. Check its path.`);
  } finally {
    await file?.close();
  }
}

async function parseFile(file: FileHandle): Promise<SavedPause[]> {
  const { size } = await file.stat();
  if (size > MAX_CAPTURE_BYTES) {
    throw new CaptureFileError(
      'is over 2 GiB, the most that can be opened. Save fewer pauses, or a smaller value.',
    );
  }
  const parser = new CaptureParser();
  let decode: ((bytes?: Buffer) => string) | undefined;
  const stream = file.createReadStream({ highWaterMark: CHUNK_BYTES, autoClose: false });
  for await (const bytes of stream as AsyncIterable<Buffer>) {
    const isFirst = !decode;
    decode ??= createDecoder(bytes);
    parser.write(decode(bytes));
    // Reject a large truncated file early, by its last bytes. The first chunk has shown that it starts as JSON.
    if (isFirst && size > CHUNK_BYTES && !(await endsLikeCapture(file, size))) throw truncatedError();
  }
  const pauses = parser.end();
  decode!();
  return pauses;
}

/** Without a byte-order mark, UTF-16 is recognised by the zero byte of the first character, which is ASCII. */
function createDecoder([first, second, third]: Buffer): (bytes?: Buffer) => string {
  const isBigEndian = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  const isLittleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  if ((isLittleEndian && third === 0) || (first === 0 && second === 0)) {
    throw notACaptureError('it is binary, or text in UTF-32, and only UTF-8 and UTF-16 are read');
  }
  const encoding = isBigEndian ? 'utf-16be' : isLittleEndian ? 'utf-16le' : 'utf-8';
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (bytes) => {
    try {
      return decoder.decode(bytes, { stream: bytes !== undefined });
    } catch {
      throw new CaptureFileError(
        `is not valid ${decoder.encoding.toUpperCase()}: it is damaged, or in a legacy code page. Save it as UTF-8.`,
      );
    }
  };
}

async function endsLikeCapture(file: FileHandle, size: number): Promise<boolean> {
  const { buffer } = await file.read(Buffer.alloc(TAIL_BYTES), 0, TAIL_BYTES, size - TAIL_BYTES);
  const tail = buffer.toString('latin1').replaceAll('\0', '').trimEnd();
  return tail.endsWith('}') || (tail === '' && buffer.some((byte) => byte !== 0));
}
