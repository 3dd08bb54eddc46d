import { elementId, parseElementId } from '../../picture/dot/element-ids.ts';
import { svgElement } from './import-svg.ts';

const SELECTION_CLASSES = ['selected', 'referrer', 'referent', 'incoming', 'outgoing'];
const RING_GAP = 3;

/** Finds an object's box, or the fold that starts with the object. Without an id, finds the box of the roots. */
export function boxOf(picture: Element, id: number | undefined): SVGGElement | null {
  if (id === undefined) return picture.querySelector(`#${elementId({ kind: 'roots' })}`);
  return picture.querySelector(`#${elementId({ kind: 'box', id })}, #${elementId({ kind: 'fold', id })}`);
}

/** Highlights the selected object's box, its incoming and outgoing edges, and the boxes at their other ends. */
export function highlightSelection(picture: Element, id: number | undefined): void {
  for (const element of picture.querySelectorAll('.node, .edge'))
    element.classList.remove(...SELECTION_CLASSES);
  picture.querySelector('.ring')?.remove();
  const box = id === undefined ? null : boxOf(picture, id);
  picture.classList.toggle('has-selection', box !== null);
  if (!box) return;
  for (const edge of picture.querySelectorAll('.edge')) {
    const parsed = parseElementId(edge.id);
    if (parsed?.kind !== 'edge') continue;
    if (parsed.to === id) {
      edge.classList.add('incoming');
      boxOf(picture, parsed.from)?.classList.add('referrer');
    }
    if (parsed.from === id) {
      edge.classList.add('outgoing');
      boxOf(picture, parsed.to)?.classList.add('referent');
    }
  }
  box.classList.add('selected');
  box.before(ringAround(box));
}

/** The selection is a ring around the box, because the box's own border shows whether the object is shared. */
function ringAround(box: SVGGElement): SVGRectElement {
  const { x, y, width, height } = box.getBBox();
  const ring = svgElement('rect');
  ring.classList.add('ring');
  ring.setAttribute('transform', box.getAttribute('transform') ?? '');
  ring.x.baseVal.value = x - RING_GAP;
  ring.y.baseVal.value = y - RING_GAP;
  ring.width.baseVal.value = width + 2 * RING_GAP;
  ring.height.baseVal.value = height + 2 * RING_GAP;
  ring.rx.baseVal.value = RING_GAP;
  return ring;
}
