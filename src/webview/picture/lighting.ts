import { elementId, parseElementId } from '../../picture/dot/element-ids.ts';
import { svgElement } from './import-svg.ts';

const LIT = ['selected', 'referrer', 'referent', 'incoming', 'outgoing'];
const RING_GAP = 3;

/** An object's box, or the fold that starts with it. With no id, the box of the roots. */
export function boxOf(picture: Element, id: number | undefined): SVGGElement | null {
  if (id === undefined) return picture.querySelector(`#${elementId({ kind: 'roots' })}`);
  return picture.querySelector(`#${elementId({ kind: 'box', id })}, #${elementId({ kind: 'fold', id })}`);
}

/** Marks an object's box, the edges into and out of it, and the boxes at their other ends. */
export function light(picture: Element, id: number | undefined): void {
  for (const element of picture.querySelectorAll('.node, .edge')) element.classList.remove(...LIT);
  picture.querySelector('.ring')?.remove();
  const box = id === undefined ? null : boxOf(picture, id);
  picture.classList.toggle('has-selection', box !== null);
  if (!box) return;
  for (const edge of picture.querySelectorAll('.edge')) {
    const mark = parseElementId(edge.id);
    if (mark?.kind !== 'edge') continue;
    if (mark.to === id) {
      edge.classList.add('incoming');
      boxOf(picture, mark.from)?.classList.add('referrer');
    }
    if (mark.from === id) {
      edge.classList.add('outgoing');
      boxOf(picture, mark.to)?.classList.add('referent');
    }
  }
  box.classList.add('selected');
  box.before(ringAround(box));
}

/** A ring leaves the box's own border to say whether it is shared. */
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
