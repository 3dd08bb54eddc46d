/** The messages between the offline page and the worker that runs its explorer. */
import type { RpcRequest, RpcResponse } from '../../common/rpc.ts';
import type { CaptureFormat, ExportFormat } from '../../explorer/protocol/host.ts';
import type { ToHost, ToView } from '../../explorer/protocol/messages.ts';

/** A worker can neither use the clipboard nor start a download, so it asks the page to. */
export interface PageCalls {
  copy(text: string): Promise<void>;
  download(format: ExportFormat | CaptureFormat, content: Blob): boolean;
}

export type ToWorker = ToHost | RpcResponse | { kind: 'capture'; text: string };
export type ToPage = ToView | RpcRequest<PageCalls>;
