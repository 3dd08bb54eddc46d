import { NO_OBJECT, type Snapshot } from '../../graph/snapshot/snapshot.ts';
import { typeLabelOf } from '../../graph/snapshot/type-labels.ts';
import { collapse, initialFoldState, unfold, type FoldState } from '../../picture/fold/fold-state.ts';
import { foldedView, reveal } from '../../picture/fold/fold.ts';
import { emptyHideList, withHidden, type HideList } from '../../picture/fold/hidden.ts';
import { typeOverviewOf, type TypeOverview } from '../../picture/fold/type-overview.ts';
import type { Highlight, View } from '../../picture/fold/view.ts';
import type { PictureScene } from '../protocol/messages.ts';
import { typeRows } from '../table/build-rows.ts';
import { LastResult } from '../table/last-result.ts';
import type { PauseModel } from '../table/pause-model.ts';
import { NavigationHistory } from './navigation-history.ts';

/** One state of the picture, which the Back and Forward buttons can return to. */
interface ViewHistoryEntry {
  folds: FoldState;
  byType: boolean;
}

interface PictureContext {
  pauseModel: PauseModel;
  highlight?: Highlight;
  /** The type whose objects the table lists. */
  listedType?: string;
}

const INITIAL_ENTRY: ViewHistoryEntry = { folds: initialFoldState, byType: false };

/** Tracks what the user has folded, hidden and focused, and derives the picture of the shown pause from that. */
export class PictureState {
  hidden = emptyHideList;
  private history = new NavigationHistory(INITIAL_ENTRY);
  /** Temporary folds that reveal the selection. The next selection replaces them, so browsing adds no boxes. */
  private revealed?: FoldState;
  private readonly views = new LastResult<View>();
  private readonly overviews = new LastResult<TypeOverview>();
  /** Each of these two counters advances when its inputs differ from those at the previous call of `state`. */
  private readonly revision = new LastResult<number>();
  private readonly layoutKey = new LastResult<number>();
  private addedRootCount = 0;
  private cameraTarget?: PictureScene['cameraTarget'];

  constructor(private readonly context: () => PictureContext) {}

  get view(): View {
    const { pauseModel, highlight } = this.context();
    const { snapshot, changes } = pauseModel;
    return this.views.get([pauseModel, highlight, this.folds, this.hidden], () =>
      foldedView(snapshot, this.withDrawingOptions(this.folds), { changes, highlight }),
    );
  }

  /** The overview by type, or undefined while the picture shows objects. */
  get overview(): TypeOverview | undefined {
    if (!this.history.current.byType) return (this.overviews.last = undefined);
    const { snapshot } = this.context().pauseModel;
    return this.overviews.get([snapshot, this.hidden], () => typeOverviewOf(snapshot, this.hidden));
  }

  state(selected: number): PictureScene {
    const { history, overview, hidden, cameraTarget } = this;
    const { pauseModel, listedType } = this.context();
    const { snapshot } = pauseModel;
    const view = overview ? undefined : this.view;
    const { focus: id } = this.folds;
    const focused = snapshot.indexOf(id);
    const focusType = focused === NO_OBJECT ? undefined : typeLabelOf(snapshot, focused);
    const { boxes = [] } = view ?? {};
    return {
      revision: advanceOnChange(this.revision, overview ? [overview, listedType] : [view]),
      layoutKey: advanceOnChange(this.layoutKey, [history, !overview, id]),
      drawnCount: boxes.length,
      folded:
        boxes.length < snapshot.size || boxes.some(({ rows }) => rows.some((row) => row.kind === 'gap')),
      typeCount: overview && overview.boxes.length + overview.others.types,
      types: overview && typeRows(overview),
      focus: id === undefined ? undefined : { id, type: focusType },
      selectionIsDrawn: selected !== NO_OBJECT && !!view?.isDrawn(selected),
      canGoBack: history.canGo(-1),
      canGoForward: history.canGo(1),
      hidden,
      cameraTarget,
      addedRootCount: this.addedRootCount,
    };
  }

  /** Points the camera at a newly added root, and leaves any focus so that the root is drawn. */
  showNewRoot(before: Snapshot, { head: { roots } }: Snapshot): void {
    const oldNames = new Set(before.head.roots.map(({ name }) => name));
    const root = roots.find(({ name }) => !oldNames.has(name)) ?? roots.at(-1);
    this.cameraTarget = { revision: (this.cameraTarget?.revision ?? 0) + 1, id: root?.ref };
    if (root?.weak) return;
    this.addedRootCount++;
    if (this.folds.focus !== undefined) this.focus(undefined);
  }

  reveal(id: number): void {
    if (this.history.current.byType) return;
    const { view } = this;
    const object = view.snapshot.indexOf(id);
    if (object === NO_OBJECT || view.isDrawn(object)) return;
    this.revealed = reveal(view.snapshot, this.withDrawingOptions(this.history.current.folds), id, view);
  }

  unfold(key: string): void {
    this.change(unfold(this.folds, key));
  }

  fold(id: number): void {
    this.change(collapse(this.folds, id));
  }

  /** Without an id, this restores the most recent picture that was drawn from the roots. */
  focus(id: number | undefined): void {
    const rootFolds =
      this.history.findLast(({ folds }) => folds.focus === undefined)?.folds ?? initialFoldState;
    this.change(id === undefined ? rootFolds : { ...initialFoldState, focus: id });
  }

  showByType(byType: boolean): void {
    this.change(this.folds, byType);
  }

  navigate(steps: -1 | 1): void {
    this.history.go(steps);
    this.revealed = undefined;
  }

  setHidden(kind: keyof HideList, name: string, isHidden: boolean): void {
    this.hidden = withHidden(this.hidden, kind, name, isHidden);
  }

  /** Called when another value is graphed. Hidden fields and types stay hidden. */
  reset(): void {
    this.history = new NavigationHistory(INITIAL_ENTRY);
    this.revealed = this.views.last = undefined;
  }

  private get folds(): FoldState {
    return this.revealed ?? this.history.current.folds;
  }

  private withDrawingOptions(folds: FoldState): FoldState {
    return { ...folds, hidden: this.hidden, wasDrawnInFull: this.views.last?.value.isCompact === false };
  }

  private change(folds: FoldState, byType = false): void {
    const { current } = this.history;
    if (folds !== current.folds || byType !== current.byType) this.history.visit({ folds, byType });
    this.revealed = undefined;
  }
}

function advanceOnChange(counter: LastResult<number>, inputs: unknown[]): number {
  return counter.get(inputs, () => (counter.last?.value ?? 0) + 1);
}
