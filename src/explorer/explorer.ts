import { UserError } from '../common/user-error.ts';
import { pathsOf } from '../graph/analysis/paths.ts';
import { UNBOUNDED } from '../graph/history/history.ts';
import type { SourceLocation } from '../graph/snapshot/pause-json.ts';
import { NO_OBJECT, type Snapshot } from '../graph/snapshot/snapshot.ts';
import { overviewToDot } from '../picture/dot/overview.ts';
import { emptyHideList, type HideList } from '../picture/fold/hidden.ts';
import { captureDot, historyJson, pictureDot, rowsCsv } from './export/exports.ts';
import type { CaptureFormat, ShowOptions } from './protocol/host.ts';
import type { ExplorerCalls, ExportOptions, QueryKind, Scene } from './protocol/messages.ts';
import type {
  FieldRow,
  ObjectRow,
  ReferrerRow,
  ResultRow,
  TableFilter,
  VersionRow,
} from './protocol/rows.ts';
import { menuInfoOf, type MenuInfo, type MenuTarget } from './queries/menu.ts';
import { PictureState } from './state/picture-state.ts';
import { QueryState } from './state/query-state.ts';
import { Timeline } from './state/timeline.ts';
import { referrerRow, rootRow } from './table/build-rows.ts';
import { versionRow } from './table/history-rows.ts';
import type { PauseModel } from './table/pause-model.ts';

const DEFAULT_FILTER: TableFilter = { sort: 'id', descending: false, filter: '', sharedOnly: false };

/**
 * The model behind one panel: a run's pauses, the folds, the selection, the table's filter and the open query. It
 * depends on neither VS Code nor the DOM. `ExplorerCalls` documents the methods that the view calls.
 */
export class Explorer implements ExplorerCalls {
  private loadedTimeline?: Timeline;
  private tableFilter = DEFAULT_FILTER;
  private selectedId?: number;
  private readonly revisions = { graph: 0, pauseModel: 0, tableFilter: 0 };
  private readonly queries = new QueryState(() => ({
    timeline: this.timeline,
    selectedId: this.selectedId,
    tableFilter: this.tableFilter,
  }));
  private readonly picture = new PictureState(() => ({
    pauseModel: this.pauseModel,
    highlight: this.queries.highlight,
    listedType: this.tableFilter.type ?? undefined,
  }));

  constructor(hidden: HideList = emptyHideList) {
    this.picture.hidden = hidden;
  }

  /** Adds a snapshot. The folds, the selection and the filter are kept unless it is `fresh`. */
  show(snapshot: Snapshot, { fresh, samePause = false, preview, newRoots }: ShowOptions): void {
    if (fresh || !this.loadedTimeline) this.start(new Timeline());
    else if (newRoots) this.picture.showNewRoot(this.snapshot, snapshot);
    this.timeline.add(snapshot, samePause, preview);
    this.revisions.pauseModel++;
  }

  /** Opens a saved capture. The history's limits do not apply, so no pause is dropped. */
  open(snapshots: readonly Snapshot[]): void {
    if (snapshots.length === 0)
      throw new UserError('This capture holds no pause. Save it again from a graph.');
    this.start(new Timeline(UNBOUNDED));
    for (const snapshot of snapshots) this.show(snapshot, { fresh: false });
  }

  get isAtNewest(): boolean {
    return this.loadedTimeline?.isAtNewest ?? true;
  }

  get location(): SourceLocation | undefined {
    return this.snapshot.head.location;
  }

  scene(): Scene | undefined {
    if (!this.loadedTimeline) return undefined;
    const { timeline, pauseModel, snapshot, tableObjects, revisions, selectedId } = this;
    const { location, roots, notes, complete } = snapshot.head;
    const { added = [], removed = [], changed = [] } = pauseModel.changes ?? {};
    const selected = snapshot.indexOf(selectedId);
    const selectedRow = selected === NO_OBJECT ? -1 : tableObjects.indexOf(selected);
    return {
      graphId: revisions.graph,
      revision: revisions.pauseModel,
      location,
      roots: roots.map((root) => rootRow(snapshot, root)),
      notes,
      complete,
      ...pauseModel.totals,
      picture: this.picture.state(selected),
      tableFilter: this.tableFilter,
      table: {
        revision: revisions.pauseModel + revisions.tableFilter,
        count: tableObjects.length,
        selectedRow: selectedRow < 0 ? undefined : selectedRow,
      },
      selection:
        selected === NO_OBJECT
          ? undefined
          : { ...pauseModel.details(selected), versionCount: timeline.history.countVersionsOf(selectedId!) },
      timeline: timeline.state(),
      changeCount: added.length + removed.length + changed.length + pauseModel.rootChanges.length,
      result: this.queries.state(),
    };
  }

  dot(extent: 'picture' | 'capture', options: ExportOptions = { values: true }): string {
    if (extent === 'capture') return captureDot(this.snapshot, options);
    const { overview } = this.picture;
    return overview
      ? overviewToDot(overview, this.tableFilter.type ?? undefined)
      : pictureDot(this.picture.view, options);
  }

  /** Returns the table as CSV, in its current order and filter, or the JSON of every pause for the other formats. */
  exportText(format: CaptureFormat, options: ExportOptions): Iterable<string> {
    return format === 'csv'
      ? rowsCsv(this.snapshot, this.tableObjects, options)
      : historyJson(this.timeline, options);
  }

  rows(start: number, end: number): ObjectRow[] {
    return Array.from(this.tableObjects.subarray(start, end), (object) => this.pauseModel.row(object));
  }

  // A request may refer to an object of the previous snapshot. Such a request gets no rows, and the new scene follows.
  fields(id: number, start: number, end: number): FieldRow[] {
    const object = this.snapshot.indexOf(id);
    return object === NO_OBJECT ? [] : this.pauseModel.fields(object, start, end);
  }

  referrers(id: number, start: number, end: number): ReferrerRow[] {
    const { snapshot, referrers } = this.pauseModel;
    const object = snapshot.indexOf(id);
    const range = object === NO_OBJECT ? [] : referrers.listFor(object).slice(start, end);
    return range.map((referrer) => referrerRow(snapshot, referrer));
  }

  versions(id: number, start: number, end: number): VersionRow[] {
    const versions = this.timeline.history.versionsOf(id, end).slice(start);
    return versions.map((version) => versionRow(version, this.snapshot.head.language));
  }

  resultRows(start: number, end: number): ResultRow[] {
    const { rows } = this.queries.result;
    if (!rows) return [];
    return Array.from({ length: Math.min(end, rows.length) - start }, (_, offset) =>
      rows.row(start + offset),
    );
  }

  retainingPath(index: number): string {
    const path = this.queries.result.path?.(index);
    if (path === undefined) throw new UserError('That path is gone. Choose one of those listed now.');
    return path;
  }

  path(id: number): string {
    const object = this.snapshot.indexOf(id);
    const path = object === NO_OBJECT ? undefined : pathsOf(this.snapshot).expression(object);
    if (path === undefined) throw new UserError(`No path leads from a root to #${id}.`);
    return path;
  }

  menuInfo(target: MenuTarget): MenuInfo {
    return menuInfoOf(this.snapshot, target);
  }

  select(id: number | null): void {
    this.selectedId = id ?? undefined;
    if (id !== null) this.picture.reveal(id);
  }

  selectRow(row: number): void {
    const object = this.tableObjects[row];
    if (object !== undefined) this.select(this.snapshot.id(object));
  }

  changeTableFilter(change: Partial<TableFilter>): void {
    this.tableFilter = { ...this.tableFilter, ...change };
    this.revisions.tableFilter++;
  }

  unfold(key: string): void {
    this.picture.unfold(key);
  }

  fold(id: number): void {
    this.picture.fold(id);
  }

  focus(id: number | null): void {
    this.selectedId = id ?? this.selectedId;
    this.picture.focus(id ?? undefined);
  }

  showByType(byType: boolean): void {
    this.picture.showByType(byType);
    if (this.selectedId !== undefined) this.picture.reveal(this.selectedId);
  }

  filterTableByType(box: number): void {
    this.changeTableFilter({ type: this.picture.overview?.boxes[box]?.type, filter: '', sharedOnly: false });
    this.openQuery('objects');
  }

  navigate(steps: -1 | 1): void {
    this.picture.navigate(steps);
  }

  setHidden(kind: keyof HideList, name: string, isHidden: boolean): void {
    this.picture.setHidden(kind, name, isHidden);
  }

  showPause(pause: number): void {
    this.timeline.show(pause);
    this.revisions.pauseModel++;
  }

  compareWith(pause: number | null): void {
    this.timeline.compareWith(pause ?? undefined);
    this.revisions.pauseModel++;
  }

  openQuery(query: QueryKind): void {
    this.queries.query = query;
  }

  chooseRootPair(first: number, second: number): void {
    this.queries.rootPairNames = [first, second].map((root) => this.snapshot.head.roots[root]?.name ?? '');
  }

  highlightGroup(group: number | null): void {
    this.queries.highlightGroup(group ?? undefined);
  }

  private start(timeline: Timeline): void {
    this.loadedTimeline = timeline;
    this.revisions.graph++;
    const { sort, descending } = this.tableFilter;
    this.tableFilter = { ...DEFAULT_FILTER, sort, descending };
    this.selectedId = undefined;
    this.queries.query = 'objects';
    this.picture.reset();
  }

  private get timeline(): Timeline {
    if (!this.loadedTimeline)
      throw new UserError('Nothing is graphed yet. Pause a program and graph a value.');
    return this.loadedTimeline;
  }

  private get pauseModel(): PauseModel {
    return this.timeline.pauseModel;
  }

  private get snapshot(): Snapshot {
    return this.pauseModel.snapshot;
  }

  private get tableObjects(): Uint32Array {
    return this.pauseModel.table.objects(this.tableFilter);
  }
}
