import type { Changes } from '../../graph/history/changes.ts';
import { countOf } from '../../graph/snapshot/labels.ts';
import { nextRow } from '../../graph/snapshot/map-entries.ts';
import { NO_OBJECT } from '../../graph/snapshot/snapshot.ts';
import { typeLabelOf } from '../../graph/snapshot/type-labels.ts';
import { drawnRemovedObjects, formerReferences } from '../fold/removed-objects.ts';
import { targetsOf } from '../fold/rows.ts';
import type { View } from '../fold/view.ts';
import { MAX_COLUMNS, tableHtml, type Cell } from './cells.ts';
import { removedRowCells } from './change-cells.ts';
import { elementId, ROOTS } from './element-ids.ts';
import { MARKS } from './marks.ts';
import { PALETTE } from './palette.ts';
import { portAt, withPorts } from './row-cells.ts';
import type { SafeGraph } from './safe-graph.ts';
import { fitTypeLabel } from './text.ts';
import { unreadableLines } from './unreadable-lines.ts';

const { label, className, colour, background } = MARKS.removed;
const BOX_STYLE = { colour, background: 'box', style: 'dashed' } as const;
/** The id of the box that counts the removed objects that are not drawn. */
const UNDRAWN_NODE = 'ghosts';

const caption = (text: string): Cell => ({ text, colour, background, face: 'b', size: 'caption' });

/** Draws the objects that are no longer reachable as they last were, with their former references in and out. */
export function addRemovedObjects(graph: SafeGraph, view: View, faded: boolean): void {
  const { snapshot, changes } = view;
  if (!changes) return;
  const { before } = changes;
  const removed = drawnRemovedObjects(view);
  const removedNodeOf = (id: number | undefined): string | undefined =>
    id !== undefined && removed.has(before.indexOf(id)) ? elementId({ kind: 'removed', id }) : undefined;
  const boxOf = (id: number): string | undefined => {
    const object = snapshot.indexOf(id);
    return object === NO_OBJECT || !view.isDrawn(object) ? undefined : elementId({ kind: 'box', id });
  };
  let edgeCount = 0;
  const addFormerEdge = (from: string, row: number, to: string | undefined): void => {
    if (!to) return;
    graph.addEdge(from, to, {
      id: `former${edgeCount++}`,
      class: className,
      color: PALETTE[faded ? 'fadedLine' : colour],
      style: 'dotted',
      penwidth: 1.5,
      arrowhead: 'onormal',
      tailport: portAt(row, 'e'),
      headport: portAt('header', 'w'),
    });
  };

  for (const [object, rows] of removed) {
    const html = tableHtml(removedObjectLines(changes, object, rows), { ...BOX_STYLE, faded });
    graph.addBox(removedNodeOf(before.id(object))!, className, html);
  }
  for (const [object, rows] of removed) {
    rows.forEach((field, row) => {
      for (const target of targetsOf(before, object, [field])) {
        if (target === NO_OBJECT) continue;
        const id = before.id(target);
        addFormerEdge(removedNodeOf(before.id(object))!, row, removedNodeOf(id) ?? boxOf(id));
      }
    });
  }
  snapshot.head.roots.forEach(({ name }, row) =>
    addFormerEdge(ROOTS, row, removedNodeOf(before.head.roots.find((root) => root.name === name)?.ref)),
  );
  for (const box of view.boxes)
    for (const { row, id } of formerReferences(changes, box))
      addFormerEdge(boxOf(snapshot.id(box.object))!, row, removedNodeOf(id));

  const undrawn = changes.removed.length - removed.size;
  if (undrawn === 0) return;
  const text = `${countOf(undrawn, removed.size > 0 ? 'more object' : 'object')} ${label}`;
  graph.addBox(UNDRAWN_NODE, className, tableHtml([[caption(text)]], BOX_STYLE));
}

function removedObjectLines({ before, after }: Changes, object: number, rows: number[]): Cell[][] {
  const summary = before.summary(object);
  const type = fitTypeLabel(typeLabelOf(before, object, after), MAX_COLUMNS);
  const lines: Cell[][] = [
    [
      { text: type, colour, face: 's', port: 'w' },
      { text: `#${before.id(object)}`, colour, port: 'e' },
    ],
  ];
  if (summary) lines.push([{ text: summary, colour, face: 'i' }]);
  rows.forEach((field, row) => {
    if (row > 0 && nextRow(before, object, rows[row - 1]!) < field) lines.push([{ text: '…', colour }]);
    lines.push(withPorts(removedRowCells(before, object, field), row));
  });
  return [...lines, ...unreadableLines(before, object), [caption(label)]];
}
