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

/** One thing that the picture has shown, to which the user can go back. */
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

const FIRST: ViewHistoryEntry = { folds: initialFoldState, byType: false };

/** What is folded, hidden and in focus, and the picture that this makes of a pause and an highlight. */
export class PictureState {
  hidden = nothingHidden;
  private outlooks = new NavigationHistory(FIRST);
  /** The folds with the way to the last hidden object that was selected, so that browsing does not pile boxes up. */
  private revealed?: FoldState;
  private lastView?: { inputs: unknown[]; view: View };
  private lastOverview?: { inputs: unknown[]; overview: TypeOverview };
  private shown: unknown[] = [];
  private framed: unknown[] = [];
  private revision = 0;
  private framing = 0;
  private additions = 0;
  private sought?: PictureScene['sought'];

  constructor(private readonly subject: () => PictureContext) {}

  get view(): View {
    const { pauseModel, highlight } = this.subject();
    const inputs = [pauseModel, highlight, this.folds, this.hidden];
    if (!this.lastView || !areSame(this.lastView.inputs, inputs)) {
      const view = foldedView(pauseModel.snapshot, this.completed(this.folds), {
        changes: pauseModel.changes,
        highlight,
      });
      this.lastView = { inputs, view };
    }
    return this.lastView.view;
  }

  /** Undefined while the picture is of objects. */
  get overview(): TypeOverview | undefined {
    if (!this.outlooks.present.byType) return (this.lastOverview = undefined);
    const { snapshot } = this.subject().pauseModel;
    const inputs = [snapshot, this.hidden];
    if (!this.lastOverview || !areSame(this.lastOverview.inputs, inputs))
      this.lastOverview = { inputs, overview: typeOverviewOf(snapshot, this.hidden) };
    return this.lastOverview.overview;
  }

  state(selected: number): PictureScene {
    const { outlooks, overview, hidden, sought } = this;
    const { pauseModel, listedType } = this.subject();
    const { snapshot } = pauseModel;
    const view = overview ? undefined : this.view;
    const shown = overview ? [overview, listedType] : [view];
    const { focus: id } = this.folds;
    const framed = [outlooks, !overview, id];
    if (!areSame(this.shown, shown)) this.revision++;
    if (!areSame(this.framed, framed)) this.framing++;
    [this.shown, this.framed] = [shown, framed];
    const focused = snapshot.indexOf(id);
    const { boxes = [] } = view ?? {};
    return {
      revision: this.revision,
      framing: this.framing,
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
      canGoBack: outlooks.canGo(-1),
      canGoForward: outlooks.canGo(1),
      hidden,
      sought,
      additions: this.additions,
    };
  }

  /** A root that was added must be seen, so the picture goes back to the roots. */
  seekNewRoot(before: Snapshot, { head: { roots } }: Snapshot): void {
    const known = new Set(before.head.roots.map(({ name }) => name));
    const root = roots.find(({ name }) => !known.has(name)) ?? roots.at(-1);
    this.sought = { turn: (this.sought?.turn ?? 0) + 1, id: root?.ref };
    if (root?.weak) return;
    this.additions++;
    if (this.folds.focus !== undefined) this.focus(undefined);
  }

  reveal(id: number): void {
    if (this.outlooks.present.byType) return;
    const { view } = this;
    const { snapshot, changes, highlight } = view;
    const object = snapshot.indexOf(id);
    if (object === NO_OBJECT || view.isDrawn(object)) return;
    this.revealed = reveal(snapshot, this.completed(this.outlooks.present.folds), id, { changes, highlight });
  }

  unfold(cut: string): void {
    this.change(unfold(this.folds, cut));
  }

  fold(id: number): void {
    this.change(collapse(this.folds, id));
  }

  /** With no id, the picture of the roots comes back as it last was. */
  focus(id: number | undefined): void {
    const ofRoots = this.outlooks.latest(({ folds }) => folds.focus === undefined)?.folds ?? initialFoldState;
    this.change(id === undefined ? ofRoots : { ...initialFoldState, focus: id });
  }

  showByType(byType: boolean): void {
    this.change(this.folds, byType);
  }

  go(steps: -1 | 1): void {
    this.outlooks.go(steps);
    this.revealed = undefined;
  }

  setHidden(sort: keyof Hidden, name: string, isHidden: boolean): void {
    this.hidden = withHidden(this.hidden, sort, name, isHidden);
  }

  /** For new roots. What is hidden stays so. */
  startAnew(): void {
    this.outlooks = new NavigationHistory(FIRST);
    this.revealed = this.lastView = undefined;
  }

  private get folds(): FoldState {
    return this.revealed ?? this.outlooks.present.folds;
  }

  private completed(folds: FoldState): FoldState {
    return { ...folds, hidden: this.hidden, wasWhole: this.lastView?.view.isCompact === false };
  }

  private change(folds: FoldState, byType = false): void {
    const { present } = this.outlooks;
    if (folds !== present.folds || byType !== present.byType) this.outlooks.visit({ folds, byType });
    this.revealed = undefined;
  }
}

function areSame(some: unknown[], others: unknown[]): boolean {
  return some.length === others.length && some.every((each, index) => each === others[index]);
}
