import { NO_OBJECT, type Snapshot } from '../../graph/snapshot/snapshot.ts';
import { typeLabelOf } from '../../graph/snapshot/type-labels.ts';
import { foldedView, noFolds, reveal, shut, unfold, type Folds } from '../../picture/fold/fold.ts';
import { nothingHidden, withHidden, type Hidden } from '../../picture/fold/hidden.ts';
import { typeOverviewOf, type TypeOverview } from '../../picture/fold/type-overview.ts';
import type { Answer, View } from '../../picture/fold/view.ts';
import type { PictureScene } from '../protocol/messages.ts';
import { typeRows } from '../table/build-rows.ts';
import type { Moment } from '../table/pause-model.ts';
import { BackAndForth } from './navigation-history.ts';

/** One thing that the picture has shown, to which the user can go back. */
interface Outlook {
  folds: Folds;
  byType: boolean;
}

interface Subject {
  moment: Moment;
  answer?: Answer;
  /** The type whose objects the table lists. */
  listedType?: string;
}

const FIRST: Outlook = { folds: noFolds, byType: false };

/** What is folded, hidden and in focus, and the picture that this makes of a pause and an answer. */
export class PictureState {
  hidden = nothingHidden;
  private outlooks = new BackAndForth(FIRST);
  /** The folds with the way to the last hidden object that was selected, so that browsing does not pile boxes up. */
  private revealed?: Folds;
  private lastView?: { inputs: unknown[]; view: View };
  private lastOverview?: { inputs: unknown[]; overview: TypeOverview };
  private shown: unknown[] = [];
  private framed: unknown[] = [];
  private revision = 0;
  private framing = 0;
  private additions = 0;
  private sought?: PictureScene['sought'];

  constructor(private readonly subject: () => Subject) {}

  get view(): View {
    const { moment, answer } = this.subject();
    const inputs = [moment, answer, this.folds, this.hidden];
    if (!this.lastView || !areSame(this.lastView.inputs, inputs)) {
      const view = foldedView(moment.snapshot, this.completed(this.folds), {
        changes: moment.changes,
        answer,
      });
      this.lastView = { inputs, view };
    }
    return this.lastView.view;
  }

  /** Undefined while the picture is of objects. */
  get overview(): TypeOverview | undefined {
    if (!this.outlooks.present.byType) return (this.lastOverview = undefined);
    const { snapshot } = this.subject().moment;
    const inputs = [snapshot, this.hidden];
    if (!this.lastOverview || !areSame(this.lastOverview.inputs, inputs))
      this.lastOverview = { inputs, overview: typeOverviewOf(snapshot, this.hidden) };
    return this.lastOverview.overview;
  }

  state(selected: number): PictureScene {
    const { outlooks, overview, hidden, sought } = this;
    const { moment, listedType } = this.subject();
    const { snapshot } = moment;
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
    const { snapshot, changes, answer } = view;
    const object = snapshot.indexOf(id);
    if (object === NO_OBJECT || view.isDrawn(object)) return;
    this.revealed = reveal(snapshot, this.completed(this.outlooks.present.folds), id, { changes, answer });
  }

  unfold(cut: string): void {
    this.change(unfold(this.folds, cut));
  }

  fold(id: number): void {
    this.change(shut(this.folds, id));
  }

  /** With no id, the picture of the roots comes back as it last was. */
  focus(id: number | undefined): void {
    const ofRoots = this.outlooks.latest(({ folds }) => folds.focus === undefined)?.folds ?? noFolds;
    this.change(id === undefined ? ofRoots : { ...noFolds, focus: id });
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
    this.outlooks = new BackAndForth(FIRST);
    this.revealed = this.lastView = undefined;
  }

  private get folds(): Folds {
    return this.revealed ?? this.outlooks.present.folds;
  }

  private completed(folds: Folds): Folds {
    return { ...folds, hidden: this.hidden, wasWhole: this.lastView?.view.isBrief === false };
  }

  private change(folds: Folds, byType = false): void {
    const { present } = this.outlooks;
    if (folds !== present.folds || byType !== present.byType) this.outlooks.visit({ folds, byType });
    this.revealed = undefined;
  }
}

function areSame(some: unknown[], others: unknown[]): boolean {
  return some.length === others.length && some.every((each, index) => each === others[index]);
}
