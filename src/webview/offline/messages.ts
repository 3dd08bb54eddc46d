import type { CaptureFormat, ExportFormat } from '../../explorer/protocol/host.ts';
import type { ToHost, ToView } from '../../explorer/protocol/messages.ts';

export type ToWorker = ToHost | { kind: 'capture'; text: string };

/** A worker can reach neither the clipboard nor the downloads, so it asks the page. */
export type Errand =
  { kind: 'copy'; text: string } | { kind: 'download'; format: ExportFormat | CaptureFormat; content: Blob };

/** The page answers an errand on its port, with the cause if it failed. */
export type ToPage = ToView | Errand;
