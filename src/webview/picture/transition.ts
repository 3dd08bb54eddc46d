import type { BoxPositions } from '../../picture/stabilize/geometry.ts';
import { layoutNameOf } from './read-geometry.ts';

const TIMING = { duration: 240, easing: 'ease-out' };

/** Returns a key for each edge, by which the next picture recognises the edges that did not change. */
export function edgeKeysIn(picture: Element): Set<string> {
  return new Set(Array.from(picture.querySelectorAll('.edge'), edgeKeyOf));
}

/** Animates each box from its previous position, and fades in the new boxes and edges. */
export function animateChanges(
  picture: Element,
  before: BoxPositions,
  after: BoxPositions,
  edgeKeys: Set<string>,
): void {
  if (matchMedia('(prefers-reduced-motion: reduce)').matches) return;
  if (document.body.matches('.vscode-reduce-motion')) return;
  for (const node of picture.querySelectorAll('.node')) {
    const [from, to] = [before[layoutNameOf(node.id)], after[layoutNameOf(node.id)]!];
    if (!from) node.animate([{ opacity: 0, offset: 0 }], TIMING);
    else if (Math.hypot(from.x - to.x, from.y - to.y) >= 1)
      node.animate({ translate: [`${from.x - to.x}px ${from.y - to.y}px`, '0 0'] }, TIMING);
  }
  for (const edge of picture.querySelectorAll('.edge'))
    if (!edgeKeys.has(edgeKeyOf(edge)))
      edge.animate([{ opacity: 0, offset: 0 }], { ...TIMING, easing: 'ease-in' });
}

/** An edge's key is its two objects and its arrowhead's position, which do not change when a box only widens. */
function edgeKeyOf(edge: Element): string {
  const arrowhead = edge.querySelector('polygon:last-of-type')?.getAttribute('points');
  return `${edge.id.replace(/_\d+$/, '')} ${arrowhead}`;
}
