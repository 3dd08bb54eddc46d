import workerSource from 'embed:./node-worker.ts';
import { Worker } from 'node:worker_threads';
import { messageOf } from '../../common/user-error.ts';
import { Layouter, type Layout, type LayoutWorker } from './layouter.ts';
import type { LayoutReply } from './requests.ts';

/** Lays out one picture, and leaves no worker behind. */
export async function layoutInNode(dot: string): Promise<Layout> {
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
  return {
    postMessage: (request) => worker.postMessage(request),
    addEventListener(type: 'message' | 'error', listener: (event: never) => void): void {
      const tell = listener as (event: { data: LayoutReply } | { message?: string }) => void;
      if (type === 'message') worker.on('message', (data: LayoutReply) => tell({ data }));
      else worker.on('error', (error) => tell({ message: messageOf(error) })).on('exit', () => tell({}));
    },
    terminate: () => void worker.terminate(),
  };
}
