import { countOf, formatCount } from '../../graph/snapshot/labels.ts';
import { OTHER_TYPES, type TypeBox, type TypeOverview } from '../fold/type-overview.ts';
import { MAX_COLUMNS, ROOTS_STYLE, tableHtml, type Cell } from './cells.ts';
import { elementId, ROOTS } from './element-ids.ts';
import { CLASSES, classList, MARKS } from './marks.ts';
import { PALETTE } from './palette.ts';
import { portAt, withPorts } from './row-cells.ts';
import { createGraph } from './safe-graph.ts';
import { fitTypeLabel } from './text.ts';

const OTHERS = 'others';
/** One field draws arrows to at most this many types. */
const MAX_TARGETS = 4;

const nodeName = (index: number): string =>
  index === OTHER_TYPES ? OTHERS : elementId({ kind: 'type', index });

/**
 * Draws the overview by type: a box for each type, and an edge for each field that points from one type to another.
 * `listed` is the type that the table is filtered to, whose box is emphasised.
 */
export function overviewToDot({ boxes, others, roots }: TypeOverview, listed?: string): string {
  const graph = createGraph();
  const order = breadthFirstOrder(boxes, roots);
  const headport = portAt('header', 'w');
  for (const [index, box] of boxes.entries())
    graph.addBox(nodeName(index), CLASSES.typeBox, typeBoxLabel(box, box.type === listed));
  if (others.types > 0) {
    const text = `${countOf(others.types, 'more type')}, with ${countOf(others.objects, 'object')}`;
    const style = { colour: 'border', background: 'box', style: 'dashed' } as const;
    graph.addBox(OTHERS, undefined, tableHtml([[{ text, colour: 'muted', port: 'w' }]], style));
  }
  if (roots.length > 0) {
    const lines = roots.map(({ name }, row) =>
      withPorts([{ text: name, colour: 'rootText', face: 'b' }], row),
    );
    graph.addBox(ROOTS, MARKS.roots.className, tableHtml(lines, ROOTS_STYLE));
  }
  roots.forEach(({ box }, row) =>
    graph.addEdge(ROOTS, nodeName(box), {
      id: `root${row}`,
      color: PALETTE.rootEdge,
      tailport: portAt(row, 'e'),
      headport,
    }),
  );
  boxes.forEach((box, from) =>
    targetsByRow(box).forEach((targets, row) => {
      for (const [to, count] of mainTargets(targets)) {
        const isForward = to === OTHER_TYPES || order.get(to)! > order.get(from)!;
        const isBackEdge = !isForward && to !== from;
        graph.addEdge(nodeName(from), nodeName(to), {
          id: `field_${from}_${row}_${to + 1}`,
          class: classList({ backEdge: isBackEdge }),
          color: isBackEdge ? PALETTE.backEdge : undefined,
          // The row that counts the omitted fields is one cell, so it has only an east port.
          tailport:
            isBackEdge && row === box.fields.length ? `e${row}:w` : portAt(row, isBackEdge ? 'w' : 'e'),
          headport: portAt('header', isForward ? 'w' : 'e'),
          penwidth: 1 + Math.min(2, Math.floor(Math.log10(count)) / 2),
          ...(isBackEdge && { constraint: false }),
        });
      }
    }),
  );
  return graph.toDot();
}

function targetsByRow({ fields, omittedTargets }: TypeBox): Map<number, number>[] {
  return [...fields.map(({ targets }) => targets), omittedTargets];
}

function mainTargets(targets: Map<number, number>): [box: number, count: number][] {
  return [...targets].sort((a, b) => b[1] - a[1]).slice(0, MAX_TARGETS);
}

function typeBoxLabel({ type, count, fields, omittedFieldCount }: TypeBox, isListed: boolean): string {
  const background = isListed ? 'focusBackground' : 'header';
  const lines: Cell[][] = [
    [
      { text: fitTypeLabel(type, MAX_COLUMNS), colour: 'type', face: 'b', background, port: 'w' },
      { text: `× ${formatCount(count)}`, colour: 'type', face: 'b', background, port: 'e' },
    ],
  ];
  fields.forEach(({ label, count, targets }, row) => {
    const undrawn = targets.size > MAX_TARGETS ? `, ${countOf(targets.size - MAX_TARGETS, 'arrow')} cut` : '';
    const cells: Cell[] = [
      { text: label, colour: 'name' },
      { text: formatCount(count) + undrawn, colour: 'muted' },
    ];
    lines.push(withPorts(cells, row));
  });
  if (omittedFieldCount > 0) {
    const text = `… ${countOf(omittedFieldCount, 'more field')}`;
    lines.push(withPorts([{ text, colour: 'muted', face: 'i' }], fields.length));
  }
  return tableHtml(lines, { colour: 'border', background: 'box', width: isListed ? 2 : 1 });
}

/** Numbers the boxes in breadth-first order from the roots. An edge to a lower number is drawn as a back edge. */
function breadthFirstOrder(boxes: TypeBox[], roots: TypeOverview['roots']): Map<number, number> {
  const visited = new Set(roots.map(({ box }) => box));
  for (const box of visited)
    for (const targets of box === OTHER_TYPES ? [] : targetsByRow(boxes[box]!))
      for (const [to] of mainTargets(targets)) visited.add(to);
  for (const box of boxes.keys()) visited.add(box);
  return new Map(Array.from(visited, (box, position) => [box, position]));
}
