import * as vscode from 'vscode';
import { UserError } from '../common/user-error.ts';
import type { Snapshot } from '../graph/snapshot/snapshot.ts';
import type { GraphRequest } from './live/graph-request.ts';

export type LogChannel = Pick<vscode.LogOutputChannel, 'info' | 'warn' | 'error'>;

/**
 * The output channel. The editor writes it to disk, so it gets counts, times and our own stack frames,
 * and never a name, an expression or an error's message, any of which may quote the program.
 */
export class Log {
  constructor(private readonly channel: LogChannel) {}

  started(extension: vscode.Extension<unknown>): void {
    const { version } = extension.packageJSON as { version: string };
    const where = vscode.env.remoteName === undefined ? 'local' : 'remote';
    this.channel.info(`Identity Graph ${version}, VS Code ${vscode.version}, ${process.platform}, ${where}`);
  }

  captured({ place, roots, maxObjects }: GraphRequest, snapshot: Snapshot, milliseconds: number): void {
    const kinds = [...new Set(roots.map(({ kind }) => kind))].join(', ');
    const extent = snapshot.head.complete ? 'complete' : `cut by the budget of ${maxObjects}`;
    this.channel.info(
      `Captured through ${place.session.type} (${kinds}): ${snapshot.size} objects, ${snapshot.fieldCount} fields, ` +
        `${extent}, ${Math.round(milliseconds)} ms`,
    );
  }

  failed(error: unknown): void {
    if (error instanceof UserError)
      this.channel.warn(`Not captured, for a cause that was shown.${framesOf(error)}`);
    else this.channel.error(`An unexpected failure.${framesOf(error)}`);
  }
}

function framesOf(error: unknown): string {
  if (!(error instanceof Error) || error.stack === undefined) return '';
  const start = error.stack.indexOf(error.message);
  if (start < 0) return '';
  const [, ...frames] = error.stack.slice(start + error.message.length).split('\n');
  return frames.map((frame) => `\n${frame}`).join('');
}
