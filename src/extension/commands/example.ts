import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import { messageOf } from '../../common/user-error.ts';
import { startExampleProcess, type ExampleProcess } from './example-process.ts';

const SESSION_NAME = 'Identity Graph example';

interface Run {
  process: ExampleProcess;
  address?: string;
  /** js-debug's outer session, which lasts as long as the program is debugged. */
  session?: vscode.DebugSession;
}

/** Runs the example that ships with the extension, up to its pause. It needs no folder and no Node.js. */
export class Example {
  private readonly file: vscode.Uri;
  private run: Run | undefined;
  /** Each opening waits for the one before, so that a double click leaves one run. */
  private opening = Promise.resolve();
  private readonly subscriptions = vscode.Disposable.from(
    vscode.debug.registerDebugAdapterTrackerFactory('pwa-node', {
      createDebugAdapterTracker: (session) => this.track(session),
    }),
    vscode.debug.onDidTerminateDebugSession((session) => {
      if (session.id === this.run?.session?.id) this.endProcess();
    }),
  );

  constructor(extensionUri: vscode.Uri) {
    this.file = vscode.Uri.joinPath(extensionUri, 'examples', 'shallow-copy.js');
  }

  /** Starts the example from its beginning, in place of any earlier run. */
  open(): Promise<void> {
    return (this.opening = this.opening
      .then(() => this.start())
      .catch((error: unknown) => {
        this.endProcess();
        void vscode.window.showErrorMessage(messageOf(error));
      }));
  }

  dispose(): void {
    this.subscriptions.dispose();
    this.endProcess();
  }

  private async start(): Promise<void> {
    if (this.run?.session) await vscode.debug.stopDebugging(this.run.session);
    this.endProcess();
    await vscode.window.showTextDocument(this.file, { viewColumn: vscode.ViewColumn.One, preview: false });
    const run: Run = (this.run = { process: startExampleProcess(this.file.fsPath) });
    run.address = await run.process.address;
    const hasStarted = await vscode.debug.startDebugging(undefined, {
      name: SESSION_NAME,
      type: 'node',
      request: 'attach',
      websocketAddress: run.address,
      cwd: vscode.Uri.joinPath(this.file, '..').fsPath,
      // This passes the pause before the first line, so that the first to be seen is the example's own.
      continueOnAttach: true,
      // To follow child processes, js-debug would look for Node.js on PATH. The example starts none.
      autoAttachChildProcesses: false,
      attachExistingChildren: false,
      internalConsoleOptions: 'neverOpen',
    });
    // If it did not start, the editor has said why.
    if (hasStarted) await vscode.commands.executeCommand('workbench.view.debug');
    else this.endProcess();
  }

  /** Restart would only attach again, to a program that has run to its end by then. So it opens the example anew. */
  private track(session: vscode.DebugSession): vscode.DebugAdapterTracker | undefined {
    const { run } = this;
    if (!run?.address || session.configuration.websocketAddress !== run.address) return undefined;
    run.session ??= session;
    return {
      onWillReceiveMessage: ({ command }: Partial<DebugProtocol.Request>) => {
        if (command === 'restart') void this.open();
      },
    };
  }

  private endProcess(): void {
    this.run?.process.kill();
    this.run = undefined;
  }
}
