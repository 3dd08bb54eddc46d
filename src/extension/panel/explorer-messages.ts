/** What crosses between a panel and the thread that holds its explorer. */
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
import type { Hidden } from '../../picture/fold/hidden.ts';

/** What the explorer's thread needs the editor for. */
export interface EditorServices extends Pick<ExportActions, 'copy' | 'save'> {
  /** The path that the user chose, if any. */
  chooseFile(format: CaptureFormat): Promise<string | undefined>;
  openSource(location: SourceLocation): Promise<void>;
  rememberHidden(sort: keyof Hidden, name: string, isHidden: boolean): Promise<void>;
}

export type Service = keyof EditorServices | keyof ProgramActions;

export interface ThreadSetup {
  /** The folder of the built view. */
  dist: string;
  hasProgram: boolean;
  hidden: Hidden;
}

export type ToThread =
  | { kind: 'show'; head: SnapshotHead; columns: SnapshotColumns; arrival: ShowOptions }
  | { kind: 'open'; path: string }
  | { kind: 'status'; status: Status }
  | { kind: 'frozen'; frozen: boolean }
  | { kind: 'listening'; listening: boolean }
  | { kind: 'fromView'; message: ToHost }
  | { kind: 'served'; request: number; value?: unknown; failure?: string };

export type FromThread =
  | { kind: 'toView'; message: ToView }
  | { kind: 'request'; request: number; service: Service; args: unknown[] };
