/** The interface through which the command runs a program under a debugger, outside the editor. */
import type { SourceLocation } from '../graph/snapshot/pause-json.ts';
import type { Capture, CaptureOptions, RootRequest } from './debuggee.ts';

export interface LaunchOptions {
  program: string;
  args: readonly string[];
  /** The paths are absolute. */
  breakpoints: readonly SourceLocation[];
  /** The interpreter for a Python program, if the user chose one. */
  python?: string;
  /** Aborting this signal ends the program. */
  signal: AbortSignal;
}

/** Called at each pause with a function that captures in the top frame. The program resumes afterwards. */
export type PauseHandler = (
  capture: (roots: readonly RootRequest[], options: CaptureOptions) => Promise<Capture>,
) => Promise<void>;

/** A program's exit code, or a description of the signal or crash that ended it. */
export type ExitStatus = number | string;

/** Runs a program to its end, sends the program's output to standard error, and leaves no process behind. */
export type Launcher = (launch: LaunchOptions, onPause: PauseHandler) => Promise<ExitStatus>;
