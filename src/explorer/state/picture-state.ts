import { NO_OBJECT, type Snapshot } from '../../graph/snapshot/snapshot.ts';
import { typeLabelOf } from '../../graph/snapshot/type-labels.ts';
import { collapse, initialFoldState, unfold, type FoldState } from '../../picture/fold/fold-state.ts';
import { foldedView, reveal } from '../../picture/fold/fold.ts';
import { nothingHidden, withHidden, type Hidden } from '../../picture/fold/hidden.ts';
import { typeOverviewOf, type TypeOverview } from '../../picture/fold/type-overview.ts';
import type { Highlight, View } from '../../picture/fold/view.ts';
import type { PictureScene } from '../protocol/messages.ts';
import { typeRows } from '../table/build-rows.ts';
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
  hidden = nothingHidden;
  private history = new NavigationHistory(INITIAL_ENTRY);
  /** Temporary folds that reveal the selection. The next selection replaces them, so browsing adds no boxes. */
  private revealed?: FoldState;
  private lastView?: { inputs: unknown[]; view: View };
  private lastOverview?: { inputs: unknown[]; overview: TypeOverview };
  /** The inputs at the last call of `state`. A difference advances `revision` or `layoutKey`. */
  private dotInputs: unknown[] = [];
  private layoutInputs: unknown[] = [];
  private revision = 0;
  private layoutKey = 0;
  private addedRootCount = 0;
  private cameraTarget?: PictureScene['cameraTarget'];

  constructor(private readonly context: () => PictureContext) {}

  get view(): View {
    const { pauseModel, highlight } = this.context();
    const inputs = [pauseModel, highlight, this.folds, this.hidden];
    if (!this.lastView || !shallowEqual(this.lastView.inputs, inputs)) {
      const view = foldedView(pauseModel.snapshot, this.withDrawingOptions(this.folds), {
        changes: pauseModel.changes,
        highlight,
      });
      this.lastView = { inputs, view };
    }
    return this.lastView.view;
  }

  /** The overview by type, or undefined while the picture shows objects. */
  get overview(): TypeOverview | undefined {
    if (!this.history.current.byType) return (this.lastOverview = undefined);
    const { snapshot } = this.context().pauseModel;
    const inputs = [snapshot, this.hidden];
    if (!this.lastOverview || !shallowEqual(this.lastOverview.inputs, inputs))
      this.lastOverview = { inputs, overview: typeOverviewOf(snapshot, this.hidden) };
    return this.lastOverview.overview;
  }

  state(selected: number): PictureScene {
    const { history, overview, hidden, cameraTarget } = this;
    const { pauseModel, listedType } = this.context();
    const { snapshot } = pauseModel;
    const view = overview ? undefined : this.view;
    const dotInputs = overview ? [overview, listedType] : [view];
    const { focus: id } = this.folds;
    const layoutInputs = [history, !overview, id];
    if (!shallowEqual(this.dotInputs, dotInputs)) this.revision++;
    if (!shallowEqual(this.layoutInputs, layoutInputs)) this.layoutKey++;
    [this.dotInputs, this.layoutInputs] = [dotInputs, layoutInputs];
    const focused = snapshot.indexOf(id);
    const { boxes = [] } = view ?? {};
    return {
      revision: this.revision,
      layoutKey: this.layoutKey,
      drawnCount: boxes.length,
      folded:
        boxes.length < snapshot.size || boxes.some(({ rows }) => rows.some((row) => row.kind === 'gap')),
      typeCount: overview && overview.boxes.length + overview.others.types,
      types: overview && typeRows(overview),
      focus:
        id === undefined
          ? undefined
          : { id, type: focused === NO_OBJECT ? undefined : typeLabelOf(snapshot, focused) },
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
    const { snapshot, changes, highlight } = view;
    const object = snapshot.indexOf(id);
    if (object === NO_OBJECT || view.isDrawn(object)) return;
    this.revealed = reveal(snapshot, this.withDrawingOptions(this.history.current.folds), id, {
      changes,
      highlight,
    });
  }

  unfold(key: string): void {
    this.change(unfold(this.folds, key));
  }

  fold(id: number): void {
    this.change(collapse(this.folds, id));
  }

  /** Without an id, this restores the most recent picture that was drawn from the roots. */
  focus(id: number | undefined): void {
    const ofRoots =
      this.history.findLast(({ folds }) => folds.focus === undefined)?.folds ?? initialFoldState;
    this.change(id === undefined ? ofRoots : { ...initialFoldState, focus: id });
  }

  showByType(byType: boolean): void {
    this.change(this.folds, byType);
  }

  navigate(steps: -1 | 1): void {
    this.history.go(steps);
    this.revealed = undefined;
  }

  setHidden(kind: keyof Hidden, name: string, isHidden: boolean): void {
    this.hidden = withHidden(this.hidden, kind, name, isHidden);
  }

  /** Called when another value is graphed. Hidden fields and types stay hidden. */
  reset(): void {
    this.history = new NavigationHistory(INITIAL_ENTRY);
    this.revealed = this.lastView = undefined;
  }

  private get folds(): FoldState {
    return this.revealed ?? this.history.current.folds;
  }

  private withDrawingOptions(folds: FoldState): FoldState {
    return { ...folds, hidden: this.hidden, wasUnfolded: this.lastView?.view.isCompact === false };
  }

  private change(folds: FoldState, byType = false): void {
    const { current } = this.history;
    if (folds !== current.folds || byType !== current.byType) this.history.visit({ folds, byType });
    this.revealed = undefined;
  }
}

function shallowEqual(a: unknown[], b: unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}
