import { createReadStream } from 'node:fs';
import { extname } from 'node:path';
import { UserError } from '../common/user-error.ts';

export const DEBUGGERS = ['lldb', 'delve'] as const;
export type NativeDebugger = (typeof DEBUGGERS)[number];

/** How ELF, Mach-O (one architecture, and several) and Windows programs start. */
const EXECUTABLE_STARTS = ['7f454c46', 'cffaedfe', 'cafebabe', '4d5a9000', '4d5a7800'];
/** The Go linker puts this in every program. */
const GO_MARK = Buffer.from('\xff Go buildinf:', 'latin1');

const BUILD_COMMANDS = new Map([
  ['.c', 'cc -g -O0'],
  ['.cc', 'c++ -g -O0'],
  ['.cpp', 'c++ -g -O0'],
  ['.cxx', 'c++ -g -O0'],
  ['.rs', 'rustc -g'],
  ['.go', "go build -gcflags='all=-N -l'"],
]);

export function refuseSource(program: string): void {
  const build = BUILD_COMMANDS.get(extname(program).toLowerCase());
  if (!build) return;
  throw new UserError(
    `${program} is source code. Build it with debug information (${build} ${program}), and give the program that this makes.`,
  );
}

/** Undefined unless the file is a compiled program. */
export async function guessDebugger(program: string): Promise<NativeDebugger | undefined> {
  let tail: Buffer | undefined;
  try {
    for await (const chunk of createReadStream(program, {
      highWaterMark: 2 ** 20,
    }) as AsyncIterable<Buffer>) {
      if (!tail && !EXECUTABLE_STARTS.includes(chunk.toString('hex', 0, 4))) return undefined;
      if (Buffer.concat(tail ? [tail, chunk] : [chunk]).includes(GO_MARK)) return 'delve';
      tail = chunk.subarray(-GO_MARK.length);
    }
  } catch {
    // Whatever runs it will say what is wrong with it.
  }
  return tail && 'lldb';
}
