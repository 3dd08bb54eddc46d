import type { SourceLocation } from '../graph/snapshot/pause-json.ts';
import type { Capture, CaptureOptions, RootRequest } from './debuggee.ts';

/** A program to run under a debugger, outside the editor. Its own output goes to standard error. */
export interface LaunchOptions {
  program: string;
  args: readonly string[];
  /** With absolute paths. */
  breakpoints: readonly SourceLocation[];
  /** The interpreter of a Python program, if the user chose one. */
  python?: string;
  /** Ends the program. */
  signal: AbortSignal;
}

/** Captures in the top frame of a paused program. */
export type CaptureHere = (roots: readonly RootRequest[], options: CaptureOptions) => Promise<Capture>;

/** How a program ended: its exit status, or the signal that ended it. */
export type ExitStatus = number | string;

/** Runs a program to its end, and goes on from each pause once `onPause` is done. It leaves no process behind. */
export type Launcher = (
  launch: LaunchOptions,
  onPause: (capture: CaptureHere) => Promise<void>,
) => Promise<ExitStatus>;
