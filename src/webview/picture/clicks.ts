import { CLASSES, parseElementId, type PictureElement } from '../../picture/dot/element-ids.ts';
import { formatFoldAction } from '../../picture/fold/fold-state.ts';
import type { Page } from '../page.ts';
import { boxOf } from './lighting.ts';

/** The marks around an element of the picture, innermost first. */
export function marksAround(element: Element): PictureElement[] {
  const marks: PictureElement[] = [];
  for (let at: Element | null = element; at instanceof SVGElement; at = at.parentElement) {
    const mark = parseElementId(at.id);
    if (mark) marks.push(mark);
  }
  return marks;
}

/** The fold that stands for an object, or else the first that its box holds or leads to. */
export function firstFoldOf(picture: Element, id: number | undefined): Element | undefined {
  const box = id === undefined ? null : boxOf(picture, id);
  const beyond = Array.from(picture.querySelectorAll('.edge.outgoing'), (edge) =>
    parseElementId(edge.id),
  ).map((mark) => (mark?.kind === 'edge' ? boxOf(picture, mark.to) : null));
  const parts = [box, box?.querySelector('[id^="a_cut_"], [id^="a_more_"]'), ...beyond];
  return parts.find((part) => part && !part.classList.contains(CLASSES.box)) ?? undefined;
}

/** The object that an element of the picture shows, or leads to. */
export function objectAt(element: Element): number | undefined {
  const mark = marksAround(element).at(-1);
  if (mark?.kind === 'edge') return mark.to;
  return mark?.kind === 'box' || mark?.kind === 'fold' ? mark.id : undefined;
}

/** The object of the box after or before this one's, going down each column in turn, and round. */
export function neighbourOf(picture: Element, id: number | undefined, step: 1 | -1): number | undefined {
  const ids = Array.from(picture.querySelectorAll(`.node.${CLASSES.box}`), (box) => ({
    id: objectAt(box),
    area: box.getBoundingClientRect(),
  }))
    .sort(({ area: a }, { area: b }) =>
      a.right < b.left || b.right < a.left ? a.left - b.left : a.top - b.top,
    )
    .map((box) => box.id);
  const at = ids.indexOf(id);
  return ids.at(at < 0 ? Math.min(step, 0) : (at + step) % ids.length);
}

/** Does what a click on a mark means. A click beside them all clears the selection. */
export async function actOn(mark: PictureElement | undefined, call: Page['call']): Promise<void> {
  switch (mark?.kind) {
    case 'box':
      return call('select', mark.id);
    case 'edge':
      return call('select', mark.to);
    case 'cut':
      return call('unfold', mark.key);
    case 'fold':
      return call('unfold', formatFoldAction({ kind: 'box', id: mark.id }));
    case 'type':
      return call('listType', mark.index);
    case 'more':
      return call('load', mark.id);
    case 'getter': {
      const [field] = await call('fields', mark.id, mark.offset, mark.offset + 1);
      if (field?.getter) await call('runGetter', ...field.getter);
      return;
    }
    case 'ghost':
      return;
    case 'roots':
    case undefined:
      return call('select', null);
  }
}
