import { messageOf } from '../../common/user-error.ts';
import type { Remembered } from '../page.ts';
import type { PageHost } from '../start.tsx';
import type { Errand, ToPage, ToWorker } from './messages.ts';

/** A browser says nothing when it has read a download's blob. */
const DOWNLOAD_MS = 60_000;
const WORKER_FAILED =
  'The worker that reads the capture failed. Save this file, and open it in a recent browser.';

/** The page's host in the offline file: a worker that holds the capture. Nothing is stored. */
export function offlineFrame(): PageHost {
  const worker = new Worker(scriptUrl('explorer-worker'));
  const send = (message: ToWorker): void => worker.postMessage(message);
  send({ kind: 'capture', text: blockText('capture') });
  let remembered: Remembered = {};
  return {
    port: {
      send,
      listen(receive) {
        worker.onerror = () => {
          const status = { kind: 'failed', message: WORKER_FAILED } as const;
          receive({
            kind: 'state',
            state: { status, old: false, live: false, frozen: false, opensSource: false, captureFormats: [] },
          });
        };
        worker.onmessage = ({ data, ports: [reply] }: MessageEvent<ToPage>) => {
          if (data.kind !== 'copy' && data.kind !== 'download') return receive(data);
          run(data).then(
            () => reply!.postMessage(undefined),
            (error) => reply!.postMessage(messageOf(error)),
          );
        };
      },
    },
    memory: { read: () => remembered, write: (change) => (remembered = { ...remembered, ...change }) },
    layoutWorker: scriptUrl('layout-worker'),
  };
}

async function run(errand: Errand): Promise<void> {
  if (errand.kind === 'copy') return navigator.clipboard.writeText(errand.text);
  const link = document.createElement('a');
  link.href = URL.createObjectURL(errand.content);
  link.download = `identity-graph.${errand.format}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_MS);
}

function blockText(id: string): string {
  return document.getElementById(id)!.textContent;
}

function scriptUrl(id: string): string {
  return URL.createObjectURL(new Blob([JSON.parse(blockText(id)) as string], { type: 'text/javascript' }));
}
