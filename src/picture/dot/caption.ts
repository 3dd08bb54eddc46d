import type { Cell } from './cells.ts';
import type { Standing } from './decorations.ts';

/** Between the parts of a caption. The answer's label is the first. */
export const CAPTION_JOINT = ', ';

/** The foot of a box, which says in words what its colours say. */
export function captionOf(
  { added, changes, lookAlikeOf, group }: Standing,
  isFocus = false,
): Cell | undefined {
  const parts = [
    group?.label,
    added && 'new',
    changes && (changes.reordered ? 'reordered' : 'changed'),
    changes?.type && `was ${changes.type.before}`,
    lookAlikeOf !== undefined && `look-alike of #${lookAlikeOf}`,
    isFocus && 'focus',
  ].filter(Boolean);
  if (parts.length === 0) return undefined;
  const colour = group?.tone ?? (added ? 'added' : changes ? 'changed' : 'focus');
  return {
    text: parts.join(CAPTION_JOINT),
    colour,
    fill: `${colour}Wash`,
    face: 'b',
    size: 'caption',
    vivid: true,
  };
}
