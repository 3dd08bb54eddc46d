/** All that crosses between the view and its host. It is plain JSON, whatever carries it. */
import type { SourceLocation } from '../../graph/snapshot/pause-json.ts';
import type { Hidden } from '../../picture/fold/hidden.ts';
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
  sharedCount: number;
  /** How many of those are shared only through back pointers. */
  backPointerCount: number;
  /** The table's columns are made wide enough for these two. */
  highestId: number;
  highestCount: number;
}

/** Pauses are named by number, from 1 for the run's first, which may have been forgotten since. */
export interface TimelineState {
  /** Oldest first. A place is a file's name and a line. */
  pauses: { number: number; place?: string }[];
  shown: number;
  /** The pause that changes are counted from. The oldest has none. */
  baseline?: number;
  /** The user chose it. Otherwise it is the pause before. */
  baselineChosen: boolean;
}

/** What the inspector lists. `objects` is the table, whose filter is the search. */
export type QueryKind = 'objects' | 'changes' | 'retainers' | 'overlap' | 'duplicates' | 'cycles' | 'tables';

/** What an answer could not look into. Its rows list the objects. */
export interface UnexploredNote {
  text: string;
  count: number;
  /** How many of them the program can be asked for more of. */
  openableCount: number;
  /** The ids of the nearest of those, as many as one click opens. */
  toOpen: number[];
}

export interface ResultState {
  question: QueryKind;
  revision: number;
  /** Changes when the list should start again from its top. */
  topic: string;
  /** The answer in a sentence or two. */
  summary: string;
  /** How a partial capture limits it. */
  caveat?: string;
  unexplored?: UnexploredNote;
  /** Its rows. */
  count: number;
  /** The one group that is lit, if the user chose one. */
  group?: number;
  /** The indices of the two roots that are compared. */
  pair?: [number, number];
}

/** An export leaves the primitive values out unless `values` is set. */
export interface ExportOptions {
  values: boolean;
}

export interface PictureScene {
  revision: number;
  /** Changes with new roots, another focus, or the overview: the layout and the camera start anew. */
  framing: number;
  drawnCount: number;
  folded: boolean;
  /** Set while the picture is the overview by type. */
  typeCount?: number;
  /** The overview's boxes, in words. */
  types?: TypeRow[];
  /** It has no type in a pause that lacks it. */
  focus?: { id: number; type?: string };
  selectionIsDrawn: boolean;
  canGoBack: boolean;
  canGoForward: boolean;
  hidden: Hidden;
  /** The camera goes to this box, or else to the roots, each time that the turn changes. */
  sought?: { turn: number; id?: number };
  /** Counts the roots that were added, apart from followed ones. Each has the picture laid out anew. */
  additions: number;
}

/** What the explorer shows now, apart from the bulk, which the view asks for when a revision changes. */
export interface Scene extends Totals {
  /** Changes with new roots: the view starts anew. */
  subject: number;
  /** Changes with each snapshot on show, and with the one that it is compared with. */
  revision: number;
  location?: SourceLocation;
  roots: RootRow[];
  notes: readonly string[];
  complete: boolean;
  picture: PictureScene;
  query: TableFilter;
  table: { revision: number; count: number; selectedRow?: number };
  selection?: ObjectDetails;
  timeline: TimelineState;
  /** How many objects and roots are new, changed or gone since the baseline. */
  changeCount: number;
  answer: ResultState;
}

export interface ViewState {
  status: Status;
  /** The newest snapshot may no longer be what the program holds. That lasts while the next is captured. */
  old: boolean;
  /** There is a program behind the view, so the program actions can be called. */
  live: boolean;
  frozen: boolean;
  /** There is an editor to show a pause's line in. */
  opensSource: boolean;
  captureFormats: readonly CaptureFormat[];
  /** None before the first snapshot. */
  scene?: Scene;
}

/** Objects are named by id, and rows run from `start` up to `end`. */
export interface ExplorerCalls {
  /** The DOT of the folded picture, or of every captured object. */
  dot(extent: 'picture' | 'capture', options?: ExportOptions): string;
  rows(start: number, end: number): ObjectRow[];
  fields(id: number, start: number, end: number): FieldRow[];
  referrers(id: number, start: number, end: number): ReferrerRow[];
  versions(id: number, start: number, end: number): VersionRow[];
  answerRows(start: number, end: number): ResultRow[];
  /** The whole of one of the paths that the open question lists. */
  retainingPath(index: number): string;
  /** The shortest path from a root, with none of its steps left out. */
  path(id: number): string;
  menuFacts(subject: MenuTarget): MenuInfo;
  /** Brings the object into the picture too. */
  select(id: number | null): void;
  selectRow(row: number): void;
  changeQuery(change: Partial<TableFilter>): void;
  /** `cut` is as the picture names it. */
  unfold(cut: string): void;
  /** Makes one fold of an object and all that lies behind it. */
  fold(id: number): void;
  /** Selects an object, and draws the picture around it. Null draws it from the roots again. */
  focus(id: number | null): void;
  showByType(byType: boolean): void;
  /** Has the table list the objects of a box of the overview. */
  listType(box: number): void;
  /** Back or forward through the folds, focuses and overviews. */
  go(steps: -1 | 1): void;
  showPause(pause: number): void;
  /** Null for whichever pause comes before the one on show. */
  compareWith(pause: number | null): void;
  ask(question: QueryKind): void;
  /** Two roots, by index, for the `overlap` question. */
  choosePair(first: number, second: number): void;
  /** Null lights the whole answer again. */
  lightGroup(group: number | null): void;
}

/** What the server does itself, so that neither bulk text nor a file's name comes from the view. */
export interface ServerCalls {
  exportCapture(format: CaptureFormat, options: ExportOptions): Promise<boolean>;
  /** Takes a field or a type out of the picture, or puts it back, and has the host remember that. */
  setHidden(sort: keyof Hidden, name: string, isHidden: boolean): void | Promise<void>;
  /** The line of the pause on show. */
  openSource(): void | Promise<void>;
}

export interface Calls
  extends ExplorerCalls, ServerCalls, Omit<ExportActions, 'saveCapture'>, ProgramActions {}

/** A page says `ready` each time that it is loaded, since a hidden webview loses its content. */
export type ToHost = { kind: 'ready' } | { kind: 'call'; call: number; method: keyof Calls; args: unknown[] };

export type ToView =
  | { kind: 'state'; state: ViewState }
  /** Every view hears of a choice. The one that opened this menu acts on it. */
  | { kind: 'chosen'; menu: string; choice: MenuChoice }
  | { kind: 'answer'; call: number; value: unknown }
  | { kind: 'failure'; call: number; message: string };
