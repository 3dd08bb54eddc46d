import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import * as vscode from 'vscode';
import { messageOf } from '../../common/user-error.ts';
import type { ProgramActions } from '../../explorer/protocol/host.ts';
import type { ToView } from '../../explorer/protocol/messages.ts';
import type { EditorServices, FromThread, Service, ThreadSetup, ToThread } from './explorer-messages.ts';

const HEAP_LIMIT_MB = 4096;

/** A panel's end of the thread that holds its explorer. A thread that dies is replaced, and the view told. */
export class ExplorerThread {
  private worker: Worker;
  private isDisposed = false;
  /** The editor keeps the graph frozen though the thread dies, so the next thread must show that too. */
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
      // The extension host's own flags may open an inspector port.
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: HEAP_LIMIT_MB },
    });
    let hasAnswered = false;
    worker.on('message', (message: FromThread) => {
      hasAnswered = true;
      if (this.isDisposed) return;
      if (message.kind === 'toView') this.toView(message.message);
      else
        void this.serve(message.service, message.args).then((reply) =>
          worker.postMessage({ ...reply, kind: 'served', request: message.request }),
        );
    });
    let error: unknown = 'the thread that held them ended';
    worker.on('error', (thrown) => (error = thrown));
    worker.on('exit', () => {
      if (this.isDisposed) return;
      const message = `The captures were lost: ${messageOf(error)}. Graph the value again, or a smaller part of it.`;
      // One that never started would only fail again.
      if (!hasAnswered)
        return void vscode.window.showErrorMessage(`Identity Graph cannot start: ${messageOf(error)}`);
      this.worker = this.start();
      this.post({ kind: 'frozen', frozen: this.isFrozen });
      this.post({ kind: 'status', status: { kind: 'failed', message } });
      this.post({ kind: 'listening', listening: true });
    });
    return worker;
  }

  private async serve(service: Service, args: unknown[]): Promise<{ value?: unknown; failure?: string }> {
    try {
      return { value: await (this.services[service] as (...args: unknown[]) => unknown)(...args) };
    } catch (error) {
      return { failure: messageOf(error) };
    }
  }
}
