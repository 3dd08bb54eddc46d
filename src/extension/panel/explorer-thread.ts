import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import * as vscode from 'vscode';
import { invoke, respond } from '../../common/rpc.ts';
import { messageOf } from '../../common/user-error.ts';
import type { ProgramActions } from '../../explorer/protocol/host.ts';
import type { ToView } from '../../explorer/protocol/messages.ts';
import type { EditorServices, FromThread, ThreadSetup, ToThread } from './explorer-messages.ts';

const HEAP_LIMIT_MB = 4096;

/** Runs a panel's explorer in a worker thread. If the worker dies, a new one starts and the view shows an error. */
export class ExplorerThread {
  private worker: Worker;
  private isDisposed = false;
  /** The graph stays frozen when the worker dies, so a replacement worker must be given this state. */
  private isFrozen = false;

  constructor(
    private readonly setup: () => ThreadSetup,
    private readonly services: EditorServices & Partial<ProgramActions>,
    private readonly toView: (message: ToView) => void,
  ) {
    this.worker = this.start();
  }

  post(message: ToThread): void {
    if (message.kind === 'frozen') this.isFrozen = message.frozen;
    this.worker.postMessage(message);
  }

  dispose(): void {
    this.isDisposed = true;
    void this.worker.terminate();
  }

  private start(): Worker {
    const setup = this.setup();
    const worker = new Worker(join(setup.dist, 'explorer-worker.cjs'), {
      workerData: setup,
      // The worker must not inherit the extension host's flags, which may open an inspector port.
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: HEAP_LIMIT_MB },
    });
    let hasStarted = false;
    worker.on('message', (message: FromThread) => {
      hasStarted = true;
      if (this.isDisposed) return;
      if (message.kind === 'toView') return this.toView(message.message);
      const run = () => invoke(this.services, message);
      void respond(message, run, (reply) => worker.postMessage(reply));
    });
    let error: unknown = 'the thread that held them ended';
    worker.on('error', (thrown) => (error = thrown));
    worker.on('exit', () => {
      if (this.isDisposed) return;
      const message = `The captures were lost: ${messageOf(error)}. Graph the value again, or a smaller part of it.`;
      // A worker that never sent a message failed to start, and a replacement would fail the same way.
      if (!hasStarted)
        return void vscode.window.showErrorMessage(`Identity Graph cannot start: ${messageOf(error)}`);
      this.worker = this.start();
      this.post({ kind: 'frozen', frozen: this.isFrozen });
      this.post({ kind: 'status', status: { kind: 'failed', message } });
      this.post({ kind: 'listening', listening: true });
    });
    return worker;
  }
}
