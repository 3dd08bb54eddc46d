/** How the snapshot on show stands to the program. */
export type Status =
  | { kind: 'current' }
  | { kind: 'capturing'; objects?: number }
  | { kind: 'old'; reason: string }
  | { kind: 'failed'; message: string };

/** How a snapshot stands to those before it. With neither switch, it is the next pause. */
export interface ShowOptions {
  /** It starts a new history, and the view starts anew. */
  fresh: boolean;
  /** It replaces the newest pause: more was loaded, or a root was added. */
  samePause?: boolean;
  /** It is the part of a capture that has arrived so far. The status stays `capturing`, and the next replaces it. */
  preview?: boolean;
  /** A root was added, which the camera brings into view. */
  newRoots?: boolean;
}

/** What the user can ask of the paused program. Each outcome arrives later, as a snapshot or a status. */
export interface ProgramActions {
  /** Captures each of these objects if it is unopened, or else more of its omitted fields. */
  load(...ids: number[]): void;
  loadMore(): void;
  /** `name` is the path that labels the getter's result. */
  runGetter(id: number, key: string, name: string): void;
  removeRoot(rootIndex: number): void;
  refresh(): void;
  cancel(): void;
  /** The object arrives as a `weak` root, or an `unreadable` one once collected. Removing it stops following. */
  follow(id: number, name: string): void;
  /** A frozen graph does not follow the program's steps. */
  setFrozen(frozen: boolean): void;
  addToWatch(expression: string): void;
  /** Shows where a function is written, or fails with the reason why that cannot be told. */
  goToSource(id: number): Promise<void>;
}

export type ExportFormat = 'dot' | 'svg' | 'png';

export type CaptureFormat = 'idgraph' | 'html' | 'csv';

export interface ExportActions {
  copy(text: string): Promise<void>;
  /** `content` is text, or base64 for a PNG. False when the user thought better of it. */
  save(format: ExportFormat, content: string): Promise<boolean>;
  /** For `html`, `text` is the capture's JSON, which the host wraps with `offlinePage`. The view never sees it. */
  saveCapture(format: CaptureFormat, text: Iterable<string>): Promise<boolean>;
}
