/** The messages between the view and the explorer. They are plain JSON, so that any channel can carry them. */
import type { RpcRequest, RpcResponse } from '../../common/rpc.ts';
import type { SourceLocation } from '../../graph/snapshot/pause-json.ts';
import type { HideList } from '../../picture/fold/hidden.ts';
import type { MenuChoice, MenuInfo, MenuTarget } from '../queries/menu.ts';
import type { CaptureFormat, ExportActions, ProgramActions, Status } from './host.ts';
import type {
  FieldRow,
  ObjectDetails,
  ObjectRow,
  ReferrerRow,
  ResultRow,
  RootRow,
  TableFilter,
  TypeRow,
  VersionRow,
} from './rows.ts';

export interface Totals {
  objectCount: number;
  /** How many objects have two or more strong references pointing to them. */
  sharedCount: number;
  /** How many objects are shared only through back pointers, such as `parent` or `prev`. */
  sharedOnlyByBackPointersCount: number;
  /** The highest serial number and the highest reference count, which set the widths of the table's columns. */
  highestId: number;
  highestReferenceCount: number;
}

/** Pauses are numbered from 1 at the start of the run. The history may have dropped the first ones. */
export interface TimelineState {
  /** The pauses in the history, oldest first. A `locationLabel` is a file name and a line, such as `shop.js:12`. */
  pauses: { number: number; locationLabel?: string }[];
  shown: number;
  /** The pause that the shown pause is compared with. The oldest pause has no baseline. */
  baseline?: number;
  /** Whether the user chose the baseline. Otherwise it is the previous pause. */
  baselineChosen: boolean;
}

/**
 * The inspector's tabs. `objects` is the searchable list of objects, and `tables` has statistics about our own
 * storage.
 */
export type QueryKind = 'objects' | 'changes' | 'retainers' | 'overlap' | 'duplicates' | 'cycles' | 'tables';

/** The note about the objects that a query could not look into. The result's rows list those objects. */
export interface UnexploredNote {
  text: string;
  count: number;
  /** How many of the objects can still be loaded from the program. */
  openableCount: number;
  /** The serial numbers that one click loads: the openable objects nearest to a root. */
  toOpen: number[];
}

/** The result of the open query, without its rows. */
export interface ResultState {
  query: QueryKind;
  revision: number;
  /** Identifies the query and its arguments. The list scrolls back to its top when the key changes. */
  key: string;
  summary: string;
  /** Explains how a partial capture limits the result. */
  caveat?: string;
  unexplored?: UnexploredNote;
  /** The number of rows. */
  count: number;
  /** The group that the user chose to highlight alone. */
  group?: number;
  /** The indices of the two roots that the `overlap` query compares. */
  pair?: [number, number];
}

/** An export omits primitive values unless `values` is set. */
export interface ExportOptions {
  values: boolean;
}

export interface PictureScene {
  /** Changes whenever the DOT does. */
  revision: number;
  /** Changes with new roots, a new focus or the overview. The layout and the camera are then reset. */
  layoutKey: number;
  drawnCount: number;
  folded: boolean;
  /** `typeCount` and `types` are set while the picture is the overview by type. `types` describes its boxes. */
  typeCount?: number;
  types?: TypeRow[];
  /** The object that the picture is drawn around. `type` is missing if the object is not in the shown pause. */
  focus?: { id: number; type?: string };
  selectionIsDrawn: boolean;
  canGoBack: boolean;
  canGoForward: boolean;
  hidden: HideList;
  /** When `cameraTarget.revision` changes, the camera moves to the box with this id, or else to the roots. */
  cameraTarget?: { revision: number; id?: number };
  /** Counts the roots added with "Add to graph". Each addition lays the picture out from scratch. */
  addedRootCount: number;
}

/** Everything that the view shows, except for DOT and rows, which the view fetches when a revision changes. */
export interface Scene extends Totals {
  /** Changes when another value is graphed, which resets the view. */
  graphId: number;
  /** Changes with the shown snapshot and with its baseline. */
  revision: number;
  location?: SourceLocation;
  roots: RootRow[];
  notes: readonly string[];
  /** False if a budget cut the capture short. */
  complete: boolean;
  picture: PictureScene;
  tableFilter: TableFilter;
  table: { revision: number; count: number; selectedRow?: number };
  selection?: ObjectDetails;
  timeline: TimelineState;
  /** How many objects and roots were added, changed or removed since the baseline. */
  changeCount: number;
  result: ResultState;
}

export interface ViewState {
  status: Status;
  /** The newest snapshot may no longer match the program. It stays stale while the next one is captured. */
  stale: boolean;
  /** A debugged program is attached, so the `ProgramActions` can be called. */
  live: boolean;
  /** The user has stopped the graph from following the program's steps. */
  frozen: boolean;
  /** The host is an editor, which can show a pause's source line. */
  canOpenSource: boolean;
  captureFormats: readonly CaptureFormat[];
  /** Undefined until the first snapshot arrives. */
  scene?: Scene;
}

/** An `id` is an object's serial number. A range of rows includes `start` and excludes `end`. */
export interface ExplorerCalls {
  /** Returns the DOT of the folded picture, or of every captured object. */
  dot(extent: 'picture' | 'capture', options?: ExportOptions): string;
  rows(start: number, end: number): ObjectRow[];
  fields(id: number, start: number, end: number): FieldRow[];
  referrers(id: number, start: number, end: number): ReferrerRow[];
  versions(id: number, start: number, end: number): VersionRow[];
  resultRows(start: number, end: number): ResultRow[];
  /** Returns the full text of a path that the `retainers` query lists in shortened form. */
  retainingPath(index: number): string;
  /** Returns the full text of the shortest path from a root to the object. */
  path(id: number): string;
  menuInfo(target: MenuTarget): MenuInfo;
  /** Selects the object, and unfolds the picture until the object is drawn. */
  select(id: number | null): void;
  selectRow(row: number): void;
  changeTableFilter(change: Partial<TableFilter>): void;
  /** `key` comes from the id of the clicked element. See `PictureElement`. */
  unfold(key: string): void;
  /** Collapses an object and its subtree into one fold. */
  fold(id: number): void;
  /** Selects an object and draws the picture around it. Null draws the picture from the roots again. */
  focus(id: number | null): void;
  showByType(byType: boolean): void;
  /** Filters the table to the type of this box of the overview. */
  filterTableByType(box: number): void;
  /** Goes back or forward through the picture's history of folds, focuses and overviews. */
  navigate(steps: -1 | 1): void;
  showPause(pause: number): void;
  /** Sets the baseline. Null compares each pause with the one before it. */
  compareWith(pause: number | null): void;
  openQuery(query: QueryKind): void;
  /** Chooses the two roots, by index, that the `overlap` query compares. */
  chooseRootPair(first: number, second: number): void;
  /** Highlights one group of the result. Null highlights the whole result again. */
  highlightGroup(group: number | null): void;
}

/** The calls that `ViewServer` handles itself, so that the view supplies neither bulk text nor a file name. */
export interface ServerCalls {
  exportCapture(format: CaptureFormat, options: ExportOptions): Promise<boolean>;
  /** Hides a field name or a type from the picture, or shows it again. The host remembers the choice. */
  setHidden(kind: keyof HideList, name: string, isHidden: boolean): void | Promise<void>;
  /** Opens the source line of the shown pause. */
  openSource(): void | Promise<void>;
}

export interface Calls
  extends ExplorerCalls, ServerCalls, Omit<ExportActions, 'saveCapture'>, ProgramActions {}

/** The page sends `ready` each time it loads, because a hidden webview loses its content. */
export type ToHost = { kind: 'ready' } | RpcRequest<Calls>;

export type ToView =
  | { kind: 'state'; state: ViewState }
  /** The user chose from a context menu. Every view gets this message, and the one that opened `menu` acts on it. */
  | { kind: 'chosen'; menu: string; choice: MenuChoice }
  | RpcResponse;
