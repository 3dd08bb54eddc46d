import * as vscode from 'vscode';
import { UserError } from '../common/user-error.ts';
import type { Snapshot } from '../graph/snapshot/snapshot.ts';
import type { GraphRequest } from './live/graph-request.ts';

/**
 * Writes to the extension's output channel. VS Code saves the channel to disk, so only counts, times and the
 * extension's own stack frames are logged. Names, expressions and error messages may quote the program's data.
 */
export class Log {
  constructor(private readonly channel: Pick<vscode.LogOutputChannel, 'info' | 'warn' | 'error'>) {}

  logActivation(extension: vscode.Extension<unknown>): void {
    const { version } = extension.packageJSON as { version: string };
    const host = vscode.env.remoteName === undefined ? 'local' : 'remote';
    this.channel.info(`Identity Graph ${version}, VS Code ${vscode.version}, ${process.platform}, ${host}`);
  }

  logCapture({ frameRef, roots, maxObjects }: GraphRequest, snapshot: Snapshot, elapsedMs: number): void {
    const kinds = [...new Set(roots.map(({ kind }) => kind))].join(', ');
    const extent = snapshot.head.complete ? 'complete' : `truncated at the budget of ${maxObjects}`;
    this.channel.info(
      `Captured through ${frameRef.session.type} (${kinds}): ${snapshot.size} objects, ${snapshot.fieldCount} fields, ` +
        `${extent}, ${Math.round(elapsedMs)} ms`,
    );
  }

  logFailure(error: unknown): void {
    if (error instanceof UserError)
      this.channel.warn(`Not captured. The reason was shown to the user.${stackFramesOf(error)}`);
    else this.channel.error(`An unexpected failure.${stackFramesOf(error)}`);
  }
}

/** Returns an error's stack trace without its message, which may span several lines. */
function stackFramesOf(error: unknown): string {
  if (!(error instanceof Error) || error.stack === undefined) return '';
  const start = error.stack.indexOf(error.message);
  if (start < 0) return '';
  const [, ...frames] = error.stack.slice(start + error.message.length).split('\n');
  return frames.map((frame) => `\n${frame}`).join('');
}
