import { createReadStream } from 'node:fs';
import { extname } from 'node:path';
import { UserError } from '../common/user-error.ts';
import type { DebuggerDescriptor } from '../debuggers/descriptor.ts';
import { javascriptDebugger } from '../debuggers/javascript/descriptor.ts';
import { pythonDebugger } from '../debuggers/python/descriptor.ts';
import { DEBUGGERS } from '../debuggers/registry.ts';
import type { CliOptions } from './options.ts';

/** The first four bytes of ELF, Mach-O (single-architecture and universal) and Windows executables. */
const EXECUTABLE_MAGIC_NUMBERS = ['7f454c46', 'cffaedfe', 'cafebabe', '4d5a9000', '4d5a7800'];
/** Consecutive chunks of a file are searched with this much overlap, which must be longer than any signature. */
const OVERLAP_BYTES = 256;

/** Chooses the debugger that runs the program, from the options, the file's extension and the file's contents. */
export async function chooseDebugger(options: CliOptions): Promise<DebuggerDescriptor> {
  const { program } = options;
  const extension = extname(program).toLowerCase();
  const buildCommand = DEBUGGERS.map(({ compiled }) => compiled?.buildCommands[extension]).find(Boolean);
  if (buildCommand) {
    throw new UserError(
      `${program} is source code. Build it with debug information (${buildCommand} ${program}), and give the program that this makes.`,
    );
  }
  return (
    DEBUGGERS.find(({ name }) => name === options.debugger) ??
    DEBUGGERS.find(({ fileExtensions }) => fileExtensions?.includes(extension)) ??
    (await debuggerOfExecutable(program)) ??
    (options.python === undefined ? javascriptDebugger : pythonDebugger)
  );
}

/** Returns undefined if the file is not an executable. */
async function debuggerOfExecutable(program: string): Promise<DebuggerDescriptor | undefined> {
  let overlap: Buffer | undefined;
  try {
    const chunks: AsyncIterable<Buffer> = createReadStream(program, { highWaterMark: 2 ** 20 });
    for await (const chunk of chunks) {
      if (!overlap && !EXECUTABLE_MAGIC_NUMBERS.includes(chunk.toString('hex', 0, 4))) return undefined;
      const bytes = overlap ? Buffer.concat([overlap, chunk]) : chunk;
      const match = DEBUGGERS.find(
        ({ compiled }) => compiled?.signature && bytes.includes(compiled.signature),
      );
      if (match) return match;
      overlap = chunk.subarray(-OVERLAP_BYTES);
    }
  } catch {
    // The debugger that is chosen instead will report why the file cannot be read.
  }
  return overlap && DEBUGGERS.find(({ compiled }) => compiled && !compiled.signature);
}
