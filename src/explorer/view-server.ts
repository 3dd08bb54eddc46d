import { messageOf, UserError } from '../common/user-error.ts';
import type { SourceLocation } from '../graph/snapshot/pause-json.ts';
import type { Snapshot } from '../graph/snapshot/snapshot.ts';
import type { Hidden } from '../picture/fold/hidden.ts';
import { Explorer } from './explorer.ts';
import type { CaptureFormat, ExportActions, ProgramActions, ShowOptions, Status } from './protocol/host.ts';
import type { Calls, ServerCalls, ToHost, ToView } from './protocol/messages.ts';

export interface ViewHost {
  send(message: ToView): void;
  exports: ExportActions;
  /** None for a capture that has no program behind it. */
  program?: ProgramActions;
  /** Those that `exports.saveCapture` can write, if not all. */
  captureFormats?: readonly CaptureFormat[];
  /** What the user hid in earlier views, and the way to keep a change for later ones. */
  hidden?: Hidden;
  rememberHidden?: ServerCalls['setHidden'];
  /** None where there is no editor. */
  openSource?(location: SourceLocation): void | Promise<void>;
}

/**
 * Who answers a call. The explorer does as a `reader`, or as a `changer`, after which the state is sent.
 * The program does for its `pause`, which must be the one on show, or for its whole `run`.
 */
type Part = 'reader' | 'changer' | 'server' | 'exports' | 'pause' | 'run';

const PARTS: Record<keyof Calls, Part> = {
  dot: 'reader',
  rows: 'reader',
  fields: 'reader',
  referrers: 'reader',
  versions: 'reader',
  answerRows: 'reader',
  retainingPath: 'reader',
  path: 'reader',
  menuFacts: 'reader',
  select: 'changer',
  selectRow: 'changer',
  changeQuery: 'changer',
  unfold: 'changer',
  fold: 'changer',
  focus: 'changer',
  showByType: 'changer',
  listType: 'changer',
  go: 'changer',
  setHidden: 'server',
  showPause: 'changer',
  compareWith: 'changer',
  ask: 'changer',
  choosePair: 'changer',
  lightGroup: 'changer',
  exportCapture: 'server',
  openSource: 'server',
  copy: 'exports',
  save: 'exports',
  load: 'pause',
  loadMore: 'pause',
  runGetter: 'pause',
  removeRoot: 'pause',
  refresh: 'pause',
  cancel: 'run',
  follow: 'pause',
  setFrozen: 'run',
  addToWatch: 'pause',
  goToSource: 'pause',
};

/** The host's end of the protocol. It does no work for a view that is not listening. */
export class ViewServer {
  private readonly explorer: Explorer;
  private status: Status = { kind: 'current' };
  private listening = false;
  private frozen = false;
  private old = false;

  private readonly own: ServerCalls = {
    exportCapture: (format, options) =>
      this.host.exports.saveCapture(format, this.explorer.exportText(format, options)),
    setHidden: (...change) => {
      this.explorer.setHidden(...change);
      this.sendState();
      return this.host.rememberHidden?.(...change);
    },
    openSource: () => {
      const { location } = this.explorer;
      return location && this.host.openSource?.(location);
    },
  };

  constructor(private readonly host: ViewHost) {
    this.explorer = new Explorer(host.hidden);
  }

  /** The snapshot is taken to be current, unless it is a preview or a status set afterwards says otherwise. */
  show(snapshot: Snapshot, options: ShowOptions): void {
    this.explorer.show(snapshot, options);
    this.old = false;
    const reported = this.status.kind === 'capturing' ? (this.status.objects ?? 0) : 0;
    this.setStatus(
      options.preview
        ? { kind: 'capturing', objects: Math.max(reported, snapshot.size) }
        : { kind: 'current' },
    );
  }

  /** Shows a saved capture whole, at its last pause. */
  open(snapshots: readonly Snapshot[]): void {
    this.explorer.open(snapshots);
    this.setStatus({ kind: 'current' });
  }

  /** Shows the toggle's state. The host owns it, and is asked to change it through `ProgramActions.setFrozen`. */
  setFrozen(frozen: boolean): void {
    this.frozen = frozen;
    this.sendState();
  }

  setStatus(status: Status): void {
    this.status = status;
    if (status.kind !== 'capturing') this.old = status.kind !== 'current';
    this.sendState();
  }

  setListening(listening: boolean): void {
    this.listening = listening;
    this.sendState();
  }

  async receive(message: ToHost): Promise<void> {
    if (message.kind === 'ready') return this.setListening(true);
    const { call, method, args } = message;
    try {
      const value = this.perform(method, args);
      if (PARTS[method] === 'changer') this.sendState();
      this.host.send({ kind: 'answer', call, value: value instanceof Promise ? await value : value });
    } catch (error) {
      this.host.send({ kind: 'failure', call, message: messageOf(error) });
    }
  }

  private perform(method: keyof Calls, args: unknown[]): unknown {
    if (!Object.hasOwn(PARTS, method)) throw new Error(`There is no call "${method}".`);
    const part = PARTS[method];
    const { explorer, own, host } = this;
    const { exports, program } = host;
    const performer = {
      reader: explorer,
      changer: explorer,
      server: own,
      exports,
      pause: program,
      run: program,
    }[part];
    if (!performer) throw new UserError('This capture has no program behind it. Graph the value again.');
    if (part === 'pause' && !explorer.isAtNewest) {
      throw new UserError(
        'The program has moved on from this pause. Go back to the newest to ask it for more.',
      );
    }
    return (performer as unknown as Record<keyof Calls, (...args: unknown[]) => unknown>)[method](...args);
  }

  private sendState(): void {
    if (!this.listening) return;
    const { program, captureFormats = ['idgraph', 'html', 'csv'] } = this.host;
    const { status, old, frozen } = this;
    const opensSource = this.host.openSource !== undefined;
    const state = {
      status,
      old,
      frozen,
      live: !!program,
      opensSource,
      captureFormats,
      scene: this.explorer.scene(),
    };
    this.host.send({ kind: 'state', state });
  }
}
