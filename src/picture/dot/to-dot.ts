/** Turns a view into Graphviz DOT. element-ids.ts and marks.ts describe the ids and classes of the resulting SVG. */
import { UserError } from '../../common/user-error.ts';
import { backPointersOf } from '../../graph/analysis/back-pointers.ts';
import { drawnSharingOf } from '../../graph/analysis/sharing.ts';
import { hasUnreadablePart } from '../../graph/analysis/unexplored.ts';
import type { Change } from '../../graph/history/changes.ts';
import { countOf, formatCount } from '../../graph/snapshot/labels.ts';
import type { Content } from '../../graph/snapshot/pause-json.ts';
import { NO_OBJECT } from '../../graph/snapshot/snapshot.ts';
import type { Box, Fold, HighlightGroup, View } from '../fold/view.ts';
import { boxLabel, rootsLabel, type LabelContext } from './box-label.ts';
import { ContentCells } from './content-cells.ts';
import { Decorations } from './decorations.ts';
import { edgesOf, type Edge } from './edges.ts';
import { elementId, ROOTS } from './element-ids.ts';
import { foldLabel } from './fold-label.ts';
import { classList, MARKS, type ClassFlags } from './marks.ts';
import { PALETTE, type ColourRole } from './palette.ts';
import { addRemovedObjects } from './removed-objects.ts';
import { nameStyleOf, portAt } from './row-cells.ts';
import { createGraph, type Attributes } from './safe-graph.ts';

/** The limit on rows, headers included. Near it, or sooner with long texts, the DOT exceeds V8's longest string. */
const MAX_ROWS = 1_500_000;

/** The output is deterministic: the same view always gives the same text. */
export function viewToDot(view: View): string {
  const chunks = viewToDotChunks(view);
  try {
    return chunks.join('');
  } catch (error) {
    throw error instanceof RangeError ? tooLarge(view) : error;
  }
}

/** Returns the same text in chunks, which are faster to write to a file than one string. */
export function viewToDotChunks(view: View): string[] {
  if (countRows(view) > MAX_ROWS) throw tooLarge(view);
  const builder = new DotBuilder(view);
  const edgesByNode = edgesOf(view);
  for (const box of view.boxes) builder.addBox(box);
  for (const fold of view.folds) builder.addFold(fold);
  builder.addRoots();
  for (const [object, edges] of edgesByNode) for (const edge of edges) builder.addEdge(object, edge);
  addRemovedObjects(builder.graph, view, builder.hasHighlight);
  return builder.graph.toChunks();
}

function countRows(view: View): number {
  return view.boxes.reduce((count, box) => count + 1 + box.rows.length, 0);
}

function tooLarge(view: View): UserError {
  return new UserError(
    `This graph, with ${countOf(countRows(view), 'row')}, is too large for DOT. Capture fewer objects, or ask for JSON.`,
  );
}

/** Adds the boxes, folds and edges of a view to a graph. */
class DotBuilder {
  readonly graph = createGraph();
  private readonly context: LabelContext;
  /** While a query highlights its result, everything outside the result is faded. */
  readonly hasHighlight: boolean;
  private edgeCount = 0;

  constructor(private readonly view: View) {
    this.context = { view, contents: new ContentCells(view), decorations: new Decorations(view) };
    this.hasHighlight = this.context.decorations.highlights !== undefined;
  }

  addBox(box: Box): void {
    const { snapshot } = this.view;
    const decoration = this.context.decorations.ofObject(box.object);
    const nameColours = box.rows.map(
      (row) => row.kind === 'field' && nameStyleOf(snapshot, row.field).colour,
    );
    const className = classList({
      box: true,
      focus: box.object === this.view.focus,
      shared: this.isShared(box.object),
      unopened: snapshot.isUnopened(box.object),
      unreadable: hasUnreadablePart(snapshot, box.object),
      added: decoration.added,
      changed: !!decoration.changes,
      lookAlike: decoration.lookAlikeOf !== undefined,
      hiddenField: nameColours.includes(MARKS.hiddenField.colour),
      inherited: nameColours.includes(MARKS.inherited.colour),
      highlighted: !!decoration.group,
      ...(decoration.group && { [decoration.group.colour]: true }),
      faded: decoration.faded,
    });
    this.graph.addBox(this.nodeName(box.object), className, boxLabel(this.context, box, decoration));
  }

  addRoots(): void {
    const { snapshot } = this.view;
    const { roots } = snapshot.head;
    const { decorations } = this.context;
    if (roots.length === 0) return;
    const followed = roots.some(({ weak, ref }) => weak && ref !== undefined);
    const unavailable = roots.some(({ unreadable }) => unreadable !== undefined);
    this.graph.addBox(ROOTS, classList({ roots: true, followed, unavailable }), rootsLabel(this.context));
    roots.forEach(({ ref, weak }, row) => {
      const target = snapshot.indexOf(ref);
      if (target === NO_OBJECT) return;
      const flags = { rootEdge: true, shared: !weak && this.isShared(target), followed: weak };
      const group = decorations.highlights?.ofObject(target);
      this.graph.addEdge(ROOTS, this.nodeName(target), {
        id: this.edgeId(NO_OBJECT, target),
        tailport: portAt(row, 'e'),
        headport: portAt('header', 'w'),
        ...this.edgeStyle(flags, 'rootEdge', decorations.roots[row], group),
        ...(weak && { style: 'dashed', arrowhead: 'onormal' }),
      });
    });
  }

  addFold(fold: Fold): void {
    const faded = this.hasHighlight && !fold.collapsed.flags.includes('matching');
    const html = foldLabel(this.view.snapshot, fold, faded);
    this.graph.addBox(this.nodeName(fold.object), classList({ fold: true, faded }), html);
  }

  /** `object` is a drawn object, or the first object of a fold. */
  addEdge(object: number, { row, field, target, weak, key, bundle, isBackEdge }: Edge): void {
    const { decorations } = this.context;
    const { snapshot, isCompact } = this.view;
    const pointsLeft = isBackEdge && target !== object;
    const isBackPointer = field === undefined ? bundle?.isBackPointer : backPointersOf(snapshot).has(field);
    const shared = !weak && this.isShared(target) && !(isBackEdge && isBackPointer);
    const isFaint = isCompact && isBackEdge && !shared;
    const change =
      field === undefined ? undefined : this.view.changes?.indexedChangesOf(object)?.fields.get(field);
    const colour = shared ? 'sharedEdge' : isFaint ? 'backEdge' : undefined;
    const flags = {
      shared,
      weak,
      mapKey: key,
      bundle: !!bundle,
      indirect: bundle?.indirect,
      backEdge: isFaint,
    };
    const side = pointsLeft ? 'w' : 'e';
    this.graph.addEdge(this.nodeName(object), this.nodeName(target), {
      id: this.edgeId(object, target),
      ...this.edgeStyle(flags, colour, change, decorations.groupOfEdge(object, field, target)),
      // A gap's row and a fold's title are single cells, so one port serves both of their sides.
      tailport:
        row === undefined ? (pointsLeft ? 'w' : 'w:e') : bundle ? `e${row}:${side}` : portAt(row, side),
      headport: isBackEdge && !this.view.isDrawn(target) ? 'w:e' : portAt('header', isBackEdge ? 'e' : 'w'),
      ...(pointsLeft && { constraint: false }),
      ...(bundle?.indirect && { style: 'dotted', penwidth: 1.5 }),
      ...(weak && { style: 'dashed', arrowhead: 'onormal' }),
      ...(key && { dir: 'both', arrowtail: 'odiamond' }),
      ...(bundle && bundle.count > 1 && { penwidth: 2, label: `×${formatCount(bundle.count)}` }),
    });
  }

  /** A changed or highlighted edge is thick as well as coloured, so that colour is not the only cue. */
  private edgeStyle(
    flags: ClassFlags,
    defaultColour: ColourRole | undefined,
    change: Change<Content> | undefined,
    group: HighlightGroup | undefined,
  ): Attributes {
    const faded = this.hasHighlight && !group;
    const mark = change && (change.change === 'added' ? 'added' : 'redirected');
    const colour = faded ? 'fadedLine' : (group?.colour ?? (mark ? MARKS[mark].colour : defaultColour));
    return {
      class: classList({ ...flags, ...(mark && { [mark]: true }), highlighted: !!group, faded }),
      color: colour && PALETTE[colour],
      penwidth: group || change ? 2.2 : undefined,
    };
  }

  private nodeName(object: number): string {
    const fold = this.view.foldAt(object);
    return elementId({ kind: fold ? 'fold' : 'box', id: this.view.snapshot.id(fold?.object ?? object) });
  }

  private edgeId(from: number, to: number): string {
    const { snapshot } = this.view;
    const fromId = from === NO_OBJECT ? undefined : snapshot.id(from);
    return elementId({ kind: 'edge', from: fromId, to: snapshot.id(to) }, this.edgeCount++);
  }

  private isShared(object: number): boolean {
    return drawnSharingOf(this.view.snapshot).isShared(object);
  }
}
