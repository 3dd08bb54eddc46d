import type { AdapterSession, Debuggee } from './debuggee.ts';
import type { Launcher } from './launch.ts';

/** Everything that the editor and the command know about one debugger. registry.ts lists the descriptors. */
export interface DebuggerDescriptor {
  /** The value of `--debugger`, which is offered only for debuggers of compiled programs. */
  name: string;
  /** The `type` values of the editor's launch configurations that this debugger serves. */
  debugTypes: readonly string[];
  createDebuggee: (session: AdapterSession) => Debuggee;
  /** Runs a program for the command. */
  launch: Launcher;
  /** The lower-case extensions, such as `.py`, of the programs for which the command chooses this debugger. */
  fileExtensions?: readonly string[];
  /** The statement that pauses a program. If the language has none, the command requires `--break`. */
  pauseStatement?: string;
  /** Present if the debugger runs compiled programs. */
  compiled?: {
    /** By source file extension, the command to suggest to a user who passes source code instead of a program. */
    buildCommands: Readonly<Record<string, string>>;
    /** Bytes that identify this debugger's executables. The first debugger without them gets all other executables. */
    signature?: Buffer;
  };
}
