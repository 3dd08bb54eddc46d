import { countOf, formatCount } from '../../graph/snapshot/labels.ts';
import { OTHER_TYPES, type TypeBox, type TypeOverview } from '../fold/type-overview.ts';
import { blankGraph } from './blank-graph.ts';
import { MAX_COLUMNS, tableHtml, type Cell } from './cells.ts';
import { CLASSES, classList, elementId } from './element-ids.ts';
import { PALETTE } from './palette.ts';
import { portAt, withPorts } from './row-cells.ts';
import { fitTypeLabel } from './text.ts';

const ROOTS = elementId({ kind: 'roots' });
const OTHERS = 'others';
/** The types that one field has arrows to. */
const MOST_TARGETS = 4;

const vertex = (index: number): string =>
  index === OTHER_TYPES ? OTHERS : elementId({ kind: 'type', index });

/** One box for each type, and an edge for each field that leads from one to another. `listed` is the type to light. */
export function overviewToDot({ boxes, others, roots }: TypeOverview, listed?: string): string {
  const graph = blankGraph({});
  const places = placesOf(boxes, roots);
  const headport = portAt('header', 'w');
  boxes.forEach((box, index) => {
    const label = { html: typeLabel(box, box.type === listed) };
    graph.addVertex(vertex(index), { id: vertex(index), class: CLASSES.type, label });
  });
  if (others.types > 0) {
    const text = `${countOf(others.types, 'more type')}, with ${countOf(others.objects, 'object')}`;
    const html = tableHtml([[{ text, colour: 'muted', port: 'w' }]], {
      colour: 'border',
      fill: 'box',
      style: 'dashed',
    });
    graph.addVertex(OTHERS, { id: OTHERS, label: { html } });
  }
  if (roots.length > 0) {
    const lines = roots.map(({ name }, row) =>
      withPorts([{ text: name, colour: 'rootText', face: 'b' }], row),
    );
    const html = tableHtml(lines, { colour: 'rootBorder', fill: 'roots', style: 'rounded' });
    graph.addVertex(ROOTS, { id: ROOTS, class: CLASSES.roots, label: { html } });
  }
  roots.forEach(({ box }, row) =>
    graph.addEdge(ROOTS, vertex(box), {
      id: `root${row}`,
      color: PALETTE.rootEdge,
      tailport: portAt(row, 'e'),
      headport,
    }),
  );
  boxes.forEach((box, from) =>
    targetsByRow(box).forEach((targets, row) => {
      for (const [to, count] of mainTargets(targets)) {
        const onward = to === OTHER_TYPES || places.get(to)! > places.get(from)!;
        const back = !onward && to !== from;
        graph.addEdge(vertex(from), vertex(to), {
          id: `field_${from}_${row}_${to + 1}`,
          class: classList({ back }),
          color: back ? PALETTE.backEdge : undefined,
          // The row of the cut fields is one cell, with one port.
          tailport: back && row === box.fields.length ? `e${row}:w` : portAt(row, back ? 'w' : 'e'),
          headport: portAt('header', onward ? 'w' : 'e'),
          penwidth: 1 + Math.min(2, Math.floor(Math.log10(count)) / 2),
          ...(back && { constraint: false }),
        });
      }
    }),
  );
  return graph.toDot();
}

function targetsByRow({ fields, cutTargets }: TypeBox): Map<number, number>[] {
  return [...fields.map(({ targets }) => targets), cutTargets];
}

function mainTargets(targets: Map<number, number>): [box: number, count: number][] {
  return [...targets].sort((a, b) => b[1] - a[1]).slice(0, MOST_TARGETS);
}

function typeLabel({ type, count, fields, cutFields }: TypeBox, isListed: boolean): string {
  const fill = isListed ? 'focusWash' : 'header';
  const lines: Cell[][] = [
    [
      { text: fitTypeLabel(type, MAX_COLUMNS), colour: 'type', face: 'b', fill, port: 'w' },
      { text: `× ${formatCount(count)}`, colour: 'type', face: 'b', fill, port: 'e' },
    ],
  ];
  fields.forEach(({ label, count, targets }, row) => {
    const undrawn =
      targets.size > MOST_TARGETS ? `, ${countOf(targets.size - MOST_TARGETS, 'arrow')} cut` : '';
    const cells: Cell[] = [
      { text: label, colour: 'name' },
      { text: formatCount(count) + undrawn, colour: 'muted' },
    ];
    lines.push(withPorts(cells, row));
  });
  if (cutFields > 0)
    lines.push(
      withPorts(
        [{ text: `… ${countOf(cutFields, 'more field')}`, colour: 'muted', face: 'i' }],
        fields.length,
      ),
    );
  return tableHtml(lines, { colour: 'border', fill: 'box', width: isListed ? 2 : 1 });
}

/** The order in which a breadth-first walk from the roots meets the boxes. An edge against it is drawn as a way back. */
function placesOf(boxes: TypeBox[], roots: TypeOverview['roots']): Map<number, number> {
  const met = new Set(roots.map(({ box }) => box));
  for (const box of met)
    for (const targets of box === OTHER_TYPES ? [] : targetsByRow(boxes[box]!))
      for (const [to] of mainTargets(targets)) met.add(to);
  for (const box of boxes.keys()) met.add(box);
  return new Map(Array.from(met, (box, place) => [box, place]));
}
