/** What the explorer needs from its host, which is the editor or the offline page. */

/** Whether the newest snapshot still matches the debugged program. */
export type Status =
  | { kind: 'current' }
  | { kind: 'capturing'; objects?: number }
  | { kind: 'stale'; reason: string }
  | { kind: 'failed'; message: string };

/** How a snapshot relates to the earlier ones. By default it is added to the history as the next pause. */
export interface ShowOptions {
  /** The snapshot starts a new history and resets the view. */
  fresh: boolean;
  /** The snapshot replaces the newest pause, because more was loaded or a root was added. */
  samePause?: boolean;
  /** The capture is still arriving. The status stays `capturing`, and the next snapshot replaces this one. */
  preview?: boolean;
  /** A root was added, and the camera should move to it. */
  newRoots?: boolean;
}

/** What the user can ask of the paused program. Each outcome arrives later, as a snapshot or a status. */
export interface ProgramActions {
  /** Captures each of these objects if it is unopened, or else more of its omitted fields. */
  load(...ids: number[]): void;
  /** Raises the capture's budget, and captures again. */
  loadMore(): void;
  /** `name` is the path that labels the getter's result. */
  runGetter(id: number, key: string, name: string): void;
  removeRoot(rootIndex: number): void;
  refresh(): void;
  cancel(): void;
  /** Adds the object as a `weak` root, which turns `unreadable` once it is collected. Remove the root to stop. */
  follow(id: number, name: string): void;
  /** A frozen graph is not captured again when the program steps. */
  setFrozen(frozen: boolean): void;
  addToWatch(expression: string): void;
  /** Opens a function's source, or rejects with the reason why its location is unknown. */
  goToSource(id: number): Promise<void>;
}

export type ExportFormat = 'dot' | 'svg' | 'png';

export type CaptureFormat = 'idgraph' | 'html' | 'csv';

export interface ExportActions {
  copy(text: string): Promise<void>;
  /** `content` is text, or base64 for a PNG. Resolves to false if the user cancels. */
  save(format: ExportFormat, content: string): Promise<boolean>;
  /**
   * Only `ViewServer` calls this. For `html`, `text` is the capture's JSON, which the host embeds in the offline page.
   */
  saveCapture(format: CaptureFormat, text: Iterable<string>): Promise<boolean>;
}
