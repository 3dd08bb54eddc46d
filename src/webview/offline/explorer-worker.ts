// The entry point of the offline file's explorer, which answers questions off the page's thread.
import { messageOf } from '../../common/user-error.ts';
import { ViewServer } from '../../explorer/view-server.ts';
import { parseCapture } from '../../graph/format/parse-capture.ts';
import type { Errand, ToWorker } from './messages.ts';

function askPage(errand: Errand): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  self.postMessage(errand, { transfer: [port2] });
  return new Promise((resolve, reject) => {
    port1.onmessage = ({ data: failure }: MessageEvent<string | undefined>) => {
      port1.close();
      if (failure === undefined) resolve();
      else reject(new Error(failure));
    };
  });
}

async function download(format: (Errand & { kind: 'download' })['format'], parts: BlobPart[]): Promise<true> {
  await askPage({ kind: 'download', format, content: new Blob(parts) });
  return true;
}

const bytesOf = (base64: string): BlobPart => Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));

const server = new ViewServer({
  send: (message) => self.postMessage(message),
  exports: {
    copy: (text) => askPage({ kind: 'copy', text }),
    save: (format, content) => download(format, [format === 'png' ? bytesOf(content) : content]),
    saveCapture: (format, text) => download(format, [...text]),
  },
  captureFormats: ['idgraph', 'csv'],
});

self.onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if (data.kind !== 'capture') return void server.receive(data);
  try {
    server.open(parseCapture(data.text));
  } catch (error) {
    server.setStatus({ kind: 'failed', message: messageOf(error) });
  }
};
