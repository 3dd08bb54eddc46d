import workerSource from 'embed:./node-worker.ts';
import { Worker } from 'node:worker_threads';
import { messageOf } from '../../common/user-error.ts';
import { Layouter, type LayoutResult, type LayoutWorker } from './layouter.ts';
import type { LayoutReply } from './requests.ts';

/** Lays out one picture in a worker thread, and then terminates the thread. */
export async function layoutInNode(dot: string): Promise<LayoutResult> {
  const layouter = new Layouter(startNodeWorker);
  try {
    return (await layouter.layout(dot))!;
  } finally {
    layouter.dispose();
  }
}

export function startNodeWorker(): LayoutWorker {
  // The worker needs none of this process's flags, and `--input-type` would break it.
  const worker = new Worker(workerSource, { eval: true, execArgv: [] });
  let isIdle = false;
  worker.on('message', ({ kind }: LayoutReply) => (isIdle = kind !== 'started'));
  return {
    postMessage(request): void {
      isIdle = false;
      worker.postMessage(request);
    },
    addEventListener(type: 'message' | 'error', listener: (event: never) => void): void {
      const notify = listener as (event: { data: LayoutReply } | { message?: string }) => void;
      if (type === 'message') worker.on('message', (data: LayoutReply) => notify({ data }));
      else worker.on('error', (error) => notify({ message: messageOf(error) })).on('exit', () => notify({}));
    },
    // Bun 1.3 often crashes if a worker is terminated just after it ran Graphviz, so an idle one ends with the process.
    terminate: () => void (isIdle && process.versions.bun ? worker.unref() : worker.terminate()),
  };
}
