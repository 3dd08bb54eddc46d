// The entry point of the offline page's worker, which runs the explorer so that queries never block the page.
import { RpcClient } from '../../common/rpc.ts';
import { messageOf } from '../../common/user-error.ts';
import { ViewServer } from '../../explorer/view-server.ts';
import { parseCapture } from '../../graph/format/parse-capture.ts';
import type { PageCalls, ToWorker } from './messages.ts';

const page = new RpcClient<PageCalls>((request) => self.postMessage(request));
const bytesOf = (base64: string): BlobPart => Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));

const server = new ViewServer({
  send: (message) => self.postMessage(message),
  exports: {
    copy: (text) => page.call('copy', text),
    save: (format, content) =>
      page.call('download', format, new Blob([format === 'png' ? bytesOf(content) : content])),
    saveCapture: (format, text) => page.call('download', format, new Blob([...text])),
  },
  captureFormats: ['idgraph', 'csv'],
});

self.onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if (data.kind === 'result' || data.kind === 'failure') return page.receive(data);
  if (data.kind !== 'capture') return void server.receive(data);
  try {
    server.open(parseCapture(data.text));
  } catch (error) {
    server.setStatus({ kind: 'failed', message: messageOf(error) });
  }
};
