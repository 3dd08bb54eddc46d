import type { Changes } from '../../graph/history/changes.ts';
import { countOf } from '../../graph/snapshot/labels.ts';
import { nextRow } from '../../graph/snapshot/map-entries.ts';
import { NO_OBJECT } from '../../graph/snapshot/snapshot.ts';
import { typeLabelOf } from '../../graph/snapshot/type-labels.ts';
import { drawnRemovedObjects, formerReferences } from '../fold/removed-objects.ts';
import { targetsOf } from '../fold/rows.ts';
import type { View } from '../fold/view.ts';
import { MAX_COLUMNS, tableHtml, type Cell } from './cells.ts';
import { formerRow } from './change-cells.ts';
import { CLASSES, elementId } from './element-ids.ts';
import { PALETTE } from './palette.ts';
import { portAt, withPorts } from './row-cells.ts';
import type { SafeGraph } from './safe-graph.ts';
import { fitTypeLabel } from './text.ts';
import { unreadableLines } from './unreadable-lines.ts';

const FRAME = { colour: 'gone', fill: 'box', style: 'dashed' } as const;
const UNDRAWN = 'ghosts';

const caption = (text: string): Cell => ({
  text,
  colour: 'gone',
  fill: 'goneWash',
  face: 'b',
  size: 'caption',
});

/** Adds the objects that left, as they last were, and the references that led to and from them. */
export function addRemovedObjects(graph: SafeGraph, view: View, faded: boolean): void {
  const { snapshot, changes } = view;
  if (!changes) return;
  const { before } = changes;
  const ghosts = drawnRemovedObjects(view);
  const ghostOf = (id: number | undefined): string | undefined =>
    id !== undefined && ghosts.has(before.indexOf(id)) ? elementId({ kind: 'ghost', id }) : undefined;
  const boxOf = (id: number): string | undefined => {
    const object = snapshot.indexOf(id);
    return object === NO_OBJECT || !view.isDrawn(object) ? undefined : elementId({ kind: 'box', id });
  };
  let edges = 0;
  const link = (from: string, row: number, to: string | undefined): void => {
    if (!to) return;
    const look = {
      class: CLASSES.ghost,
      color: PALETTE[faded ? 'fadedLine' : 'gone'],
      style: 'dotted',
      penwidth: 1.5,
      arrowhead: 'onormal',
    };
    graph.addEdge(from, to, {
      id: `former${edges++}`,
      ...look,
      tailport: portAt(row, 'e'),
      headport: portAt('header', 'w'),
    });
  };

  for (const [object, rows] of ghosts) {
    const name = ghostOf(before.id(object))!;
    const html = tableHtml(ghostLines(changes, object, rows), { ...FRAME, faded });
    graph.addVertex(name, { id: name, class: CLASSES.ghost, label: { html } });
  }
  for (const [object, rows] of ghosts) {
    rows.forEach((field, row) => {
      for (const target of targetsOf(before, object, [field])) {
        if (target === NO_OBJECT) continue;
        link(ghostOf(before.id(object))!, row, ghostOf(before.id(target)) ?? boxOf(before.id(target)));
      }
    });
  }
  snapshot.head.roots.forEach(({ name }, row) =>
    link(
      elementId({ kind: 'roots' }),
      row,
      ghostOf(before.head.roots.find((root) => root.name === name)?.ref),
    ),
  );
  for (const box of view.boxes)
    for (const { row, id } of formerReferences(changes, box))
      link(boxOf(snapshot.id(box.object))!, row, ghostOf(id));

  const undrawn = changes.removed.length - ghosts.size;
  if (undrawn === 0) return;
  const text = `${countOf(undrawn, ghosts.size > 0 ? 'more object' : 'object')} no longer reachable`;
  graph.addVertex(UNDRAWN, {
    id: UNDRAWN,
    class: CLASSES.ghost,
    label: { html: tableHtml([[caption(text)]], FRAME) },
  });
}

function ghostLines({ before, after }: Changes, object: number, rows: number[]): Cell[][] {
  const summary = before.summary(object);
  const lines: Cell[][] = [
    [
      {
        text: fitTypeLabel(typeLabelOf(before, object, after), MAX_COLUMNS),
        colour: 'gone',
        face: 's',
        port: 'w',
      },
      { text: `#${before.id(object)}`, colour: 'gone', port: 'e' },
    ],
  ];
  if (summary) lines.push([{ text: summary, colour: 'gone', face: 'i' }]);
  rows.forEach((field, row) => {
    if (row > 0 && nextRow(before, object, rows[row - 1]!) < field)
      lines.push([{ text: '…', colour: 'gone' }]);
    lines.push(withPorts(formerRow(before, object, field), row));
  });
  return [...lines, ...unreadableLines(before, object), [caption('no longer reachable')]];
}
