import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import { messageOf } from '../../common/user-error.ts';
import { TaskQueue } from '../../debuggers/task-queue.ts';
import { startExampleProcess, type ExampleProcess } from './example-process.ts';

const SESSION_NAME = 'Identity Graph example';

interface ExampleRun {
  process: ExampleProcess;
  address?: string;
  /** js-debug's parent session, which lasts as long as the program is debugged. */
  session?: vscode.DebugSession;
}

/** Implements "Open an example": runs the bundled example to its pause, with no folder or Node.js needed. */
export class ExampleRunner {
  private readonly file: vscode.Uri;
  private run: ExampleRun | undefined;
  /** Each `open` call waits for the previous one, so that a double click leaves only one process running. */
  private readonly queue = new TaskQueue();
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

  /** Starts the example from its beginning, replacing any earlier run. */
  open(): Promise<void> {
    return this.queue.run(() =>
      this.start().catch((error: unknown) => {
        this.endProcess();
        void vscode.window.showErrorMessage(messageOf(error));
      }),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
    this.endProcess();
  }

  private async start(): Promise<void> {
    if (this.run?.session) await vscode.debug.stopDebugging(this.run.session);
    this.endProcess();
    await vscode.window.showTextDocument(this.file, { viewColumn: vscode.ViewColumn.One, preview: false });
    const run: ExampleRun = (this.run = { process: startExampleProcess(this.file.fsPath) });
    run.address = await run.process.address;
    const hasStarted = await vscode.debug.startDebugging(undefined, {
      name: SESSION_NAME,
      type: 'node',
      request: 'attach',
      websocketAddress: run.address,
      cwd: vscode.Uri.joinPath(this.file, '..').fsPath,
      // Skip the --inspect-brk pause, so that the first pause the user sees is the example's own.
      continueOnAttach: true,
      // To follow child processes, js-debug would look for Node.js on PATH. The example starts none.
      autoAttachChildProcesses: false,
      attachExistingChildren: false,
      internalConsoleOptions: 'neverOpen',
    });
    // If the session did not start, VS Code has already shown the reason.
    if (hasStarted) await vscode.commands.executeCommand('workbench.view.debug');
    else this.endProcess();
  }

  /** Makes Restart reopen the example, because js-debug would only reattach to the finished program. */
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
