/** Maps clicks and keys on the SVG to the picture's elements, and those to calls of the explorer. */
import { parseElementId, type PictureElement } from '../../picture/dot/element-ids.ts';
import { CLASSES } from '../../picture/dot/marks.ts';
import { formatFoldAction } from '../../picture/fold/fold-state.ts';
import type { PageServices } from '../page.ts';
import { boxOf } from './selection.ts';

/** Returns the picture elements that enclose a DOM element, innermost first. */
export function enclosingElements(element: Element): PictureElement[] {
  const elements: PictureElement[] = [];
  for (let node: Element | null = element; node instanceof SVGElement; node = node.parentElement) {
    const parsed = parseElementId(node.id);
    if (parsed) elements.push(parsed);
  }
  return elements;
}

/** Finds what Enter unfolds: the object's own fold, a gap in its box, or else a fold that it points to. */
export function firstFoldOf(picture: Element, id: number | undefined): Element | undefined {
  const box = id === undefined ? null : boxOf(picture, id);
  const targets = Array.from(picture.querySelectorAll('.edge.outgoing'), (edge) =>
    parseElementId(edge.id),
  ).map((parsed) => (parsed?.kind === 'edge' ? boxOf(picture, parsed.to) : null));
  const candidates = [box, box?.querySelector('[id^="a_cut_"], [id^="a_more_"]'), ...targets];
  return candidates.find((element) => element && !element.classList.contains(CLASSES.box)) ?? undefined;
}

/** Returns the id of the object that a box or a fold shows, or that an edge points to. */
export function objectAt(element: Element): number | undefined {
  const parsed = enclosingElements(element).at(-1);
  if (parsed?.kind === 'edge') return parsed.to;
  return parsed?.kind === 'box' || parsed?.kind === 'fold' ? parsed.id : undefined;
}

/** Returns the id of the next or previous box, going down each column in turn and wrapping around at the end. */
export function neighbourOf(picture: Element, id: number | undefined, step: 1 | -1): number | undefined {
  const ids = Array.from(picture.querySelectorAll(`.node.${CLASSES.box}`), (box) => ({
    id: objectAt(box),
    rectangle: box.getBoundingClientRect(),
  }))
    .sort(({ rectangle: a }, { rectangle: b }) =>
      a.right < b.left || b.right < a.left ? a.left - b.left : a.top - b.top,
    )
    .map((box) => box.id);
  const index = ids.indexOf(id);
  return ids.at(index < 0 ? Math.min(step, 0) : (index + step) % ids.length);
}

/** Performs the action of a clicked element. A click on the background clears the selection. */
export async function activateElement(
  parsed: PictureElement | undefined,
  { call }: PageServices,
): Promise<void> {
  switch (parsed?.kind) {
    case 'box':
      return call('select', parsed.id);
    case 'edge':
      return call('select', parsed.to);
    case 'gap':
      return call('unfold', parsed.key);
    case 'fold':
      return call('unfold', formatFoldAction({ kind: 'box', id: parsed.id }));
    case 'type':
      return call('filterTableByType', parsed.index);
    case 'more':
      return call('load', parsed.id);
    case 'getter': {
      const [field] = await call('fields', parsed.id, parsed.offset, parsed.offset + 1);
      if (field?.getter) await call('runGetter', ...field.getter);
      return;
    }
    case 'removed':
      return;
    case 'roots':
    case undefined:
      return call('select', null);
  }
}
