import { UserError } from '../common/user-error.ts';
import { pathsOf } from '../graph/analysis/paths.ts';
import { UNBOUNDED } from '../graph/history/history.ts';
import type { SourceLocation } from '../graph/snapshot/pause-json.ts';
import { NO_OBJECT, type Snapshot } from '../graph/snapshot/snapshot.ts';
import { overviewToDot } from '../picture/dot/overview.ts';
import { nothingHidden, type Hidden } from '../picture/fold/hidden.ts';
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
import { menuFacts, type MenuInfo, type MenuTarget } from './queries/menu.ts';
import { PictureState } from './state/picture-state.ts';
import { QueryState } from './state/query-state.ts';
import { Timeline } from './state/timeline.ts';
import { referrerRow, rootRow } from './table/build-rows.ts';
import { versionRow } from './table/history-rows.ts';
import type { PauseModel } from './table/pause-model.ts';

const FIRST_QUERY: TableFilter = { sort: 'id', descending: false, filter: '', sharedOnly: false };

/** Holds a run's pauses and the state of their view: the folds, the selection, the query and the open question. */
export class Explorer implements ExplorerCalls {
  private run?: Timeline;
  private query = FIRST_QUERY;
  private selectedId?: number;
  private readonly revisions = { subject: 0, pauseModel: 0, query: 0 };
  private readonly inquiry = new QueryState(() => ({
    timeline: this.timeline,
    selectedId: this.selectedId,
    query: this.query,
  }));
  private readonly picture = new PictureState(() => ({
    pauseModel: this.pauseModel,
    highlight: this.inquiry.lit,
    listedType: this.query.type ?? undefined,
  }));

  constructor(hidden: Hidden = nothingHidden) {
    this.picture.hidden = hidden;
  }

  /** Unless the snapshot is `fresh`, the view keeps its state. */
  show(snapshot: Snapshot, { fresh, samePause = false, preview, newRoots }: ShowOptions): void {
    if (fresh || !this.run) this.start(new Timeline());
    else if (newRoots) this.picture.seekNewRoot(this.snapshot, snapshot);
    this.timeline.add(snapshot, samePause, preview);
    this.revisions.pauseModel++;
  }

  /** A saved capture keeps all its pauses. */
  open(snapshots: readonly Snapshot[]): void {
    if (snapshots.length === 0)
      throw new UserError('This capture holds no pause. Save it again from a graph.');
    this.start(new Timeline(UNBOUNDED));
    for (const snapshot of snapshots) this.show(snapshot, { fresh: false });
  }

  get isAtNewest(): boolean {
    return this.run?.isAtNewest ?? true;
  }

  get location(): SourceLocation | undefined {
    return this.snapshot.head.location;
  }

  scene(): Scene | undefined {
    if (!this.run) return undefined;
    const { timeline, pauseModel, snapshot, listed, revisions, selectedId } = this;
    const { location, roots, notes, complete } = snapshot.head;
    const { added = [], removed = [], changed = [] } = pauseModel.changes ?? {};
    const selected = snapshot.indexOf(selectedId);
    const selectedRow = selected === NO_OBJECT ? -1 : listed.indexOf(selected);
    return {
      subject: revisions.subject,
      revision: revisions.pauseModel,
      location,
      roots: roots.map((root) => rootRow(snapshot, root)),
      notes,
      complete,
      ...pauseModel.totals,
      picture: this.picture.state(selected),
      query: this.query,
      table: {
        revision: revisions.pauseModel + revisions.query,
        count: listed.length,
        selectedRow: selectedRow < 0 ? undefined : selectedRow,
      },
      selection:
        selected === NO_OBJECT
          ? undefined
          : { ...pauseModel.details(selected), versionCount: timeline.history.countVersionsOf(selectedId!) },
      timeline: timeline.state(),
      changeCount: added.length + removed.length + changed.length + (pauseModel.marks?.roots.length ?? 0),
      answer: this.inquiry.state(),
    };
  }

  dot(extent: 'picture' | 'capture', options: ExportOptions = { values: true }): string {
    if (extent === 'capture') return captureDot(this.snapshot, options);
    const { overview } = this.picture;
    return overview
      ? overviewToDot(overview, this.query.type ?? undefined)
      : pictureDot(this.picture.view, options);
  }

  /** The table as it is sorted and filtered, or else the JSON of every pause. */
  exportText(format: CaptureFormat, options: ExportOptions): Iterable<string> {
    return format === 'csv'
      ? rowsCsv(this.snapshot, this.listed, options)
      : historyJson(this.timeline, options);
  }

  rows(start: number, end: number): ObjectRow[] {
    return Array.from(this.listed.subarray(start, end), (object) => this.pauseModel.row(object));
  }

  // The view may ask about an object of the snapshot before. It gets no rows, and then the new scene.
  fields(id: number, start: number, end: number): FieldRow[] {
    const object = this.snapshot.indexOf(id);
    return object === NO_OBJECT ? [] : this.pauseModel.fields(object, start, end);
  }

  referrers(id: number, start: number, end: number): ReferrerRow[] {
    const { snapshot, referrers } = this.pauseModel;
    const object = snapshot.indexOf(id);
    const holders = object === NO_OBJECT ? [] : referrers.of(object).slice(start, end);
    return holders.map((holder) => referrerRow(snapshot, holder));
  }

  versions(id: number, start: number, end: number): VersionRow[] {
    const states = this.timeline.history.versionsOf(id, end).slice(start);
    return states.map((state) => versionRow(state, this.snapshot.head.language));
  }

  answerRows(start: number, end: number): ResultRow[] {
    const { rows } = this.inquiry.findings;
    return rows
      ? Array.from({ length: Math.min(end, rows.length) - start }, (_, at) => rows.row(start + at))
      : [];
  }

  retainingPath(index: number): string {
    const path = this.inquiry.findings.path?.(index);
    if (path === undefined) throw new UserError('That path is gone. Choose one of those listed now.');
    return path;
  }

  path(id: number): string {
    const object = this.snapshot.indexOf(id);
    const path = object === NO_OBJECT ? undefined : pathsOf(this.snapshot).expression(object);
    if (path === undefined) throw new UserError(`No path leads from a root to #${id}.`);
    return path;
  }

  menuFacts(subject: MenuTarget): MenuInfo {
    return menuFacts(this.snapshot, subject);
  }

  select(id: number | null): void {
    this.selectedId = id ?? undefined;
    if (id !== null) this.picture.reveal(id);
  }

  selectRow(row: number): void {
    const object = this.listed[row];
    if (object !== undefined) this.select(this.snapshot.id(object));
  }

  changeQuery(change: Partial<TableFilter>): void {
    this.query = { ...this.query, ...change };
    this.revisions.query++;
  }

  unfold(cut: string): void {
    this.picture.unfold(cut);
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

  listType(box: number): void {
    this.changeQuery({ type: this.picture.overview?.boxes[box]?.type, filter: '', sharedOnly: false });
    this.ask('objects');
  }

  go(steps: -1 | 1): void {
    this.picture.go(steps);
  }

  setHidden(sort: keyof Hidden, name: string, isHidden: boolean): void {
    this.picture.setHidden(sort, name, isHidden);
  }

  showPause(pause: number): void {
    this.timeline.show(pause);
    this.revisions.pauseModel++;
  }

  compareWith(pause: number | null): void {
    this.timeline.compareWith(pause ?? undefined);
    this.revisions.pauseModel++;
  }

  ask(question: QueryKind): void {
    this.inquiry.question = question;
  }

  choosePair(first: number, second: number): void {
    this.inquiry.pairNames = [first, second].map((root) => this.snapshot.head.roots[root]?.name ?? '');
  }

  lightGroup(group: number | null): void {
    this.inquiry.lightGroup(group ?? undefined);
  }

  private start(run: Timeline): void {
    this.run = run;
    this.revisions.subject++;
    this.query = { ...FIRST_QUERY, sort: this.query.sort, descending: this.query.descending };
    this.selectedId = undefined;
    this.inquiry.question = 'objects';
    this.picture.startAnew();
  }

  private get timeline(): Timeline {
    if (!this.run) throw new UserError('Nothing is graphed yet. Pause a program and graph a value.');
    return this.run;
  }

  private get pauseModel(): PauseModel {
    return this.timeline.pauseModel;
  }

  private get snapshot(): Snapshot {
    return this.pauseModel.snapshot;
  }

  private get listed(): Uint32Array {
    return this.pauseModel.table.objects(this.query);
  }
}
