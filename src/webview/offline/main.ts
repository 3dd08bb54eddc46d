// The entry point of the offline page, which is one HTML file that embeds a capture and the scripts to explore it.
import { invoke, respond } from '../../common/rpc.ts';
import type { ViewState } from '../../explorer/protocol/messages.ts';
import type { PersistedState } from '../page.ts';
import { start, type PageHost } from '../start.tsx';
import type { PageCalls, ToPage, ToWorker } from './messages.ts';

/** A browser does not report when it has finished reading a download's blob, so the URL is revoked after a delay. */
const DOWNLOAD_MS = 60_000;
const WORKER_FAILED =
  'The worker that reads the capture failed. Save this file, and open it in a recent browser.';
const WORKER_FAILED_STATE: ViewState = {
  status: { kind: 'failed', message: WORKER_FAILED },
  stale: false,
  live: false,
  frozen: false,
  canOpenSource: false,
  captureFormats: [],
};

/** The offline page runs the explorer in a worker, and keeps the view's state in memory only. */
function offlineHost(): PageHost {
  const worker = new Worker(scriptUrl('explorer-worker'));
  const send = (message: ToWorker): void => worker.postMessage(message);
  send({ kind: 'capture', text: blockText('capture') });
  let state: PersistedState = {};
  return {
    port: {
      send,
      listen(receive) {
        worker.onerror = () => receive({ kind: 'state', state: WORKER_FAILED_STATE });
        worker.onmessage = ({ data }: MessageEvent<ToPage>) =>
          data.kind === 'call' ? respond(data, () => invoke(PAGE_CALLS, data), send) : receive(data);
      },
    },
    storage: { read: () => state, write: (change) => (state = { ...state, ...change }) },
    layoutWorker: scriptUrl('layout-worker'),
  };
}

const PAGE_CALLS: PageCalls = {
  copy: (text) => navigator.clipboard.writeText(text),
  download(format, content) {
    const link = document.createElement('a');
    link.href = URL.createObjectURL(content);
    link.download = `identity-graph.${format}`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_MS);
    return true;
  },
};

function blockText(id: string): string {
  return document.getElementById(id)!.textContent;
}

function scriptUrl(id: string): string {
  return URL.createObjectURL(new Blob([JSON.parse(blockText(id)) as string], { type: 'text/javascript' }));
}

start(offlineHost());
