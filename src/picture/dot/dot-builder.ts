import { backPointersOf } from '../../graph/analysis/back-pointers.ts';
import { drawnSharingOf } from '../../graph/analysis/sharing.ts';
import { hasUnreadablePart } from '../../graph/analysis/unexplored.ts';
import type { Change } from '../../graph/history/changes.ts';
import { formatCount } from '../../graph/snapshot/labels.ts';
import type { Content } from '../../graph/snapshot/pause-json.ts';
import { NO_OBJECT } from '../../graph/snapshot/snapshot.ts';
import type { Box, Fold, HighlightGroup, View } from '../fold/view.ts';
import { blankGraph, type DotOptions } from './blank-graph.ts';
import { boxLabel, rootsLabel, type Sources } from './box-label.ts';
import { ContentCells } from './content-cells.ts';
import { Decorations } from './decorations.ts';
import type { Edge } from './edges.ts';
import { classList, elementId } from './element-ids.ts';
import { foldLabel } from './fold-label.ts';
import { PALETTE, type ColourRole } from './palette.ts';
import { addRemovedObjects } from './removed-objects.ts';
import { portAt } from './row-cells.ts';
import type { Attributes, SafeGraph } from './safe-graph.ts';

const ROOTS = elementId({ kind: 'roots' });

/** Turns the parts of a view into vertices and edges. */
export class DotBuilder {
  readonly graph: SafeGraph;
  private readonly sources: Sources;
  private edges = 0;

  constructor(
    private readonly view: View,
    options: DotOptions,
  ) {
    this.sources = { view, contents: new ContentCells(view), standings: new Decorations(view) };
    this.graph = blankGraph(options);
  }

  addBox(box: Box): void {
    const { snapshot } = this.view;
    const name = this.vertex(box.object);
    const standing = this.sources.standings.of(box.object);
    this.graph.addVertex(name, {
      id: name,
      class: classList({
        box: true,
        focus: box.object === this.view.focus,
        shared: this.isShared(box.object),
        unopened: snapshot.isUnopened(box.object),
        unreadable: hasUnreadablePart(snapshot, box.object),
        added: standing.added,
        changed: !!standing.changes,
        lookAlike: standing.lookAlikeOf !== undefined,
        lit: !!standing.group,
        faded: standing.faded,
      }),
      label: { html: boxLabel(this.sources, box, standing) },
    });
  }

  addRoots(): void {
    const { snapshot } = this.view;
    const { roots } = snapshot.head;
    const { standings } = this.sources;
    if (roots.length === 0) return;
    const followed = roots.some(({ weak, ref }) => weak && ref !== undefined);
    const lapsed = roots.some(({ unreadable }) => unreadable !== undefined);
    const label = { html: rootsLabel(this.sources) };
    this.graph.addVertex(ROOTS, { id: ROOTS, class: classList({ roots: true, followed, lapsed }), label });
    roots.forEach(({ ref, weak }, row) => {
      const target = snapshot.indexOf(ref);
      if (target === NO_OBJECT) return;
      const flags = { root: true, shared: !weak && this.isShared(target), followed: weak };
      this.graph.addEdge(ROOTS, this.vertex(target), {
        id: this.edgeId(NO_OBJECT, target),
        tailport: portAt(row, 'e'),
        headport: portAt('header', 'w'),
        ...this.edgeLook(flags, 'rootEdge', standings.roots[row], standings.lights?.ofObject(target)),
        ...(weak && { style: 'dashed', arrowhead: 'onormal' }),
      });
    });
  }

  addFold(fold: Fold): void {
    const name = this.vertex(fold.object);
    const faded = this.sources.standings.lights !== undefined && !fold.cut.holds.includes('matching');
    const html = foldLabel(this.view.snapshot, fold, faded);
    this.graph.addVertex(name, { id: name, class: classList({ fold: true, faded }), label: { html } });
  }

  /** `object` is a drawn one, or the first of a fold. */
  addLink(object: number, { row, field, target, weak, key, bundle, back }: Edge): void {
    const { standings } = this.sources;
    const { snapshot, isCompact } = this.view;
    const leftward = back && target !== object;
    const isBackPointer = field === undefined ? bundle?.back : backPointersOf(snapshot).has(field);
    const shared = !weak && this.isShared(target) && !(back && isBackPointer);
    const faint = isCompact && back && !shared;
    const change = field === undefined ? undefined : standings.of(object).changes?.fields.get(field);
    const flags = { shared, weak, key, bundle: bundle !== undefined, trail: bundle?.indirect, back: faint };
    const side = leftward ? 'w' : 'e';
    this.graph.addEdge(this.vertex(object), this.vertex(target), {
      id: this.edgeId(object, target),
      ...this.edgeLook(
        flags,
        shared ? 'sharedEdge' : faint ? 'backEdge' : undefined,
        change,
        standings.ofReference(object, field, target),
      ),
      // A gap is one cell, with one port for both its sides, and so is the title of a fold.
      tailport: row === undefined ? (leftward ? 'w' : 'w:e') : bundle ? `e${row}:${side}` : portAt(row, side),
      headport: back && !this.view.isDrawn(target) ? 'w:e' : portAt('header', back ? 'e' : 'w'),
      ...(leftward && { constraint: false }),
      ...(bundle?.indirect && { style: 'dotted', penwidth: 1.5 }),
      ...(weak && { style: 'dashed', arrowhead: 'onormal' }),
      ...(key && { dir: 'both', arrowtail: 'odiamond' }),
      ...(bundle && bundle.count > 1 && { penwidth: 2, label: `×${formatCount(bundle.count)}` }),
    });
  }

  addRemovedObjects(): void {
    addRemovedObjects(this.graph, this.view, this.sources.standings.lights !== undefined);
  }

  /** An edge that changed, or is part of the answer, is thick as well as coloured. */
  private edgeLook(
    flags: Parameters<typeof classList>[0],
    usual: ColourRole | undefined,
    change: Change<Content> | undefined,
    group: HighlightGroup | undefined,
  ): Attributes {
    const faded = this.sources.standings.lights !== undefined && !group;
    const news = change && (change.change === 'appeared' ? 'added' : 'changed');
    const colour = faded ? 'fadedLine' : (group?.tone ?? news ?? usual);
    return {
      class: classList({
        ...flags,
        added: news === 'added',
        changed: news === 'changed',
        lit: !!group,
        faded,
      }),
      color: colour && PALETTE[colour],
      penwidth: group || change ? 2.2 : undefined,
    };
  }

  private vertex(object: number): string {
    const fold = this.view.foldAt(object);
    return elementId({ kind: fold ? 'fold' : 'box', id: this.view.snapshot.id(fold?.object ?? object) });
  }

  private edgeId(from: number, to: number): string {
    const { snapshot } = this.view;
    return elementId(
      { kind: 'edge', from: from === NO_OBJECT ? undefined : snapshot.id(from), to: snapshot.id(to) },
      this.edges++,
    );
  }

  private isShared(object: number): boolean {
    return drawnSharingOf(this.view.snapshot).isShared(object);
  }
}
