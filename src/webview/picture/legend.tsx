import type { JSX } from 'preact';
import { CAPTION_SEPARATOR } from '../../picture/dot/box-label.ts';
import { MARKS, type Mark } from '../../picture/dot/marks.ts';
import { themeColour } from './theme.ts';

/** Returns the marks that occur in a picture, which are the ones that its legend explains. */
export function marksIn(picture: Element): Mark[] {
  return Object.values(MARKS).flatMap((mark) => {
    const marked = [...picture.querySelectorAll(mark.selector)];
    if (marked.length === 0) return [];
    return mark.isHighlight ? { ...mark, label: commonCaptionOf(marked) ?? mark.label } : mark;
  });
}

/** Returns the label that starts the caption (the last text) of all these boxes, or undefined if they differ. */
function commonCaptionOf(boxes: Element[]): string | undefined {
  const captions = boxes.map((box) => [...box.querySelectorAll('text')].at(-1)?.textContent);
  const labels = new Set(captions.map((caption) => caption?.split(CAPTION_SEPARATOR)[0]));
  return labels.size === 1 ? [...labels][0] : undefined;
}

function Sample({ sample, colour, background, sign }: Mark): JSX.Element {
  const style = { color: themeColour(colour), background: background && themeColour(background) };
  return <span class="sample" data-sample={sample} data-sign={sign} style={style} aria-hidden="true" />;
}

/** `onVisit` is given a mark's selector, and pans to the next box that has the mark. */
export function Legend({ marks, onVisit }: { marks: Mark[]; onVisit: (css: string) => void }): JSX.Element {
  return (
    <ul class="legend" aria-label="Legend">
      {marks.map((mark) => (
        <li key={mark.selector} title={mark.description}>
          <Sample {...mark} />
          {mark.isNavigable ? (
            <button
              type="button"
              aria-label={`Go to the next box marked ${mark.label}`}
              onClick={() => onVisit(mark.selector)}
            >
              {mark.label}
            </button>
          ) : (
            mark.label
          )}
        </li>
      ))}
    </ul>
  );
}
