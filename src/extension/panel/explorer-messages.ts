/** The messages between a panel and the worker thread that runs its explorer. */
import type { RpcRequest, RpcResponse } from '../../common/rpc.ts';
import type {
  CaptureFormat,
  ExportActions,
  ProgramActions,
  ShowOptions,
  Status,
} from '../../explorer/protocol/host.ts';
import type { ToHost, ToView } from '../../explorer/protocol/messages.ts';
import type { SourceLocation } from '../../graph/snapshot/pause-json.ts';
import type { SnapshotColumns, SnapshotHead } from '../../graph/snapshot/snapshot.ts';
import type { HideList } from '../../picture/fold/hidden.ts';

/** The VS Code features that the worker thread cannot use directly. */
export interface EditorServices extends Pick<ExportActions, 'copy' | 'save'> {
  /** Shows a save dialog. Resolves to undefined if the user cancels. */
  chooseFile(format: CaptureFormat): Promise<string | undefined>;
  openSource(location: SourceLocation): Promise<void>;
  rememberHidden(kind: keyof HideList, name: string, isHidden: boolean): Promise<void>;
}

export type EditorCalls = EditorServices & ProgramActions;

export interface ThreadSetup {
  /** The folder of the built webview files, which the HTML export embeds. */
  dist: string;
  hasProgram: boolean;
  hidden: HideList;
}

export type ToThread =
  | { kind: 'show'; head: SnapshotHead; columns: SnapshotColumns; options: ShowOptions }
  | { kind: 'open'; path: string }
  | { kind: 'status'; status: Status }
  | { kind: 'frozen'; frozen: boolean }
  | { kind: 'listening'; listening: boolean }
  | { kind: 'fromView'; message: ToHost }
  | RpcResponse;

export type FromThread = { kind: 'toView'; message: ToView } | RpcRequest<EditorCalls>;
