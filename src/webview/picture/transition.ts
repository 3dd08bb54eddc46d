import type { BoxPositions } from '../../picture/stabilize/geometry.ts';
import { nameOf } from './read-plan.ts';

const TIMING = { duration: 240, easing: 'ease-out' };

/** The courses of a picture's edges, by which the next picture knows those that stayed. */
export function coursesIn(picture: Element): Set<string> {
  return new Set(Array.from(picture.querySelectorAll('.edge'), courseOf));
}

/** Slides each box from where it stood, and fades in the boxes and edges that were not there. */
export function showMoves(
  picture: Element,
  before: BoxPositions,
  now: BoxPositions,
  courses: Set<string>,
): void {
  if (
    matchMedia('(prefers-reduced-motion: reduce)').matches ||
    document.body.matches('.vscode-reduce-motion')
  )
    return;
  for (const vertex of picture.querySelectorAll('.node')) {
    const [was, is] = [before[nameOf(vertex.id)], now[nameOf(vertex.id)]!];
    if (!was) vertex.animate([{ opacity: 0, offset: 0 }], TIMING);
    else if (Math.hypot(was.x - is.x, was.y - is.y) >= 1)
      vertex.animate({ translate: [`${was.x - is.x}px ${was.y - is.y}px`, '0 0'] }, TIMING);
  }
  for (const edge of picture.querySelectorAll('.edge'))
    if (!courses.has(courseOf(edge)))
      edge.animate([{ opacity: 0, offset: 0 }], { ...TIMING, easing: 'ease-in' });
}

/** Its objects and its arrowhead, which stay when its box only grows wider. */
function courseOf(edge: Element): string {
  const ends = edge.querySelector('polygon:last-of-type')?.getAttribute('points');
  return `${edge.id.replace(/_\d+$/, '')} ${ends}`;
}
