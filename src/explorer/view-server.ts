import { invoke, respond, type RpcRequest } from '../common/rpc.ts';
import { UserError } from '../common/user-error.ts';
import type { SourceLocation } from '../graph/snapshot/pause-json.ts';
import type { Snapshot } from '../graph/snapshot/snapshot.ts';
import type { HideList } from '../picture/fold/hidden.ts';
import { Explorer } from './explorer.ts';
import type { CaptureFormat, ExportActions, ProgramActions, ShowOptions, Status } from './protocol/host.ts';
import type { Calls, ServerCalls, ToHost, ToView } from './protocol/messages.ts';

interface ViewHost {
  send(message: ToView): void;
  exports: ExportActions;
  /** Undefined for a saved capture, which has no program behind it. */
  program?: ProgramActions;
  /** The formats that `exports.saveCapture` can write. The default is all of them. */
  captureFormats?: readonly CaptureFormat[];
  /** The fields and types that the user hid in earlier panels. `rememberHidden` stores a change for later ones. */
  hidden?: HideList;
  rememberHidden?: ServerCalls['setHidden'];
  /** Undefined in the offline page, which has no editor. */
  openSource?(location: SourceLocation): void | Promise<void>;
}

/**
 * Who handles each call. The explorer handles `read` and `update` calls, and an `update` is followed by the new state.
 * The debugged program handles `session` calls at any time, and `newestPause` calls only while that pause is shown.
 */
type CallRoute = 'read' | 'update' | 'server' | 'exports' | 'newestPause' | 'session';

const ROUTES: Record<keyof Calls, CallRoute> = {
  dot: 'read',
  rows: 'read',
  fields: 'read',
  referrers: 'read',
  versions: 'read',
  resultRows: 'read',
  retainingPath: 'read',
  path: 'read',
  menuInfo: 'read',
  select: 'update',
  selectRow: 'update',
  changeTableFilter: 'update',
  unfold: 'update',
  fold: 'update',
  focus: 'update',
  showByType: 'update',
  filterTableByType: 'update',
  navigate: 'update',
  showPause: 'update',
  compareWith: 'update',
  openQuery: 'update',
  chooseRootPair: 'update',
  highlightGroup: 'update',
  setHidden: 'server',
  exportCapture: 'server',
  openSource: 'server',
  copy: 'exports',
  save: 'exports',
  load: 'newestPause',
  loadMore: 'newestPause',
  runGetter: 'newestPause',
  removeRoot: 'newestPause',
  refresh: 'newestPause',
  follow: 'newestPause',
  addToWatch: 'newestPause',
  goToSource: 'newestPause',
  cancel: 'session',
  setFrozen: 'session',
};

/** Routes the view's calls, and sends it the state after each change. State is pushed only while the view is listening. */
export class ViewServer {
  private readonly explorer: Explorer;
  private status: Status = { kind: 'current' };
  private listening = false;
  private frozen = false;
  /** Whether the shown snapshot is out of date. Unlike `status`, this keeps its value during the next capture. */
  private stale = false;

  private readonly serverCalls: ServerCalls = {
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

  /** Also sets the status to `current`, or to `capturing` for a preview. */
  show(snapshot: Snapshot, options: ShowOptions): void {
    this.explorer.show(snapshot, options);
    this.stale = false;
    const reported = this.status.kind === 'capturing' ? (this.status.objects ?? 0) : 0;
    this.setStatus(
      options.preview
        ? { kind: 'capturing', objects: Math.max(reported, snapshot.size) }
        : { kind: 'current' },
    );
  }

  /** Opens a saved capture at its last pause. */
  open(snapshots: readonly Snapshot[]): void {
    this.explorer.open(snapshots);
    this.setStatus({ kind: 'current' });
  }

  /** Updates the Freeze toggle. The host owns that state, and the view changes it with `ProgramActions.setFrozen`. */
  setFrozen(frozen: boolean): void {
    this.frozen = frozen;
    this.sendState();
  }

  setStatus(status: Status): void {
    this.status = status;
    if (status.kind !== 'capturing') this.stale = status.kind !== 'current';
    this.sendState();
  }

  setListening(listening: boolean): void {
    this.listening = listening;
    this.sendState();
  }

  async receive(message: ToHost): Promise<void> {
    if (message.kind === 'ready') return this.setListening(true);
    await respond(
      message,
      () => this.dispatch(message),
      (response) => this.host.send(response),
    );
  }

  private dispatch(request: RpcRequest<Calls>): unknown {
    if (!Object.hasOwn(ROUTES, request.method)) throw new Error(`There is no call "${request.method}".`);
    const route = ROUTES[request.method];
    const { explorer, serverCalls: server } = this;
    const { exports, program } = this.host;
    const handlers = {
      read: explorer,
      update: explorer,
      server,
      exports,
      newestPause: program,
      session: program,
    };
    const handler = handlers[route];
    if (!handler) throw new UserError('This capture has no program behind it. Graph the value again.');
    if (route === 'newestPause' && !explorer.isAtNewest)
      throw new UserError(
        'The program has moved on from this pause. Go back to the newest to ask it for more.',
      );
    const result = invoke(handler, request);
    if (route === 'update') this.sendState();
    return result;
  }

  private sendState(): void {
    if (!this.listening) return;
    const { program, captureFormats = ['idgraph', 'html', 'csv'] } = this.host;
    const { status, stale, frozen } = this;
    const capabilities = { live: !!program, canOpenSource: !!this.host.openSource, captureFormats };
    const state = { status, stale, frozen, ...capabilities, scene: this.explorer.scene() };
    this.host.send({ kind: 'state', state });
  }
}
