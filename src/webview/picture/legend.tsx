import type { JSX } from 'preact';
import { CAPTION_JOINT } from '../../picture/dot/box-label.ts';
import { CLASSES } from '../../picture/dot/element-ids.ts';
import { PALETTE } from '../../picture/dot/palette.ts';
import type { Tone } from '../../picture/fold/view.ts';

export interface LegendEntry {
  /** The class of its sample. */
  name: string;
  label: string;
  meaning: string;
  /** Finds it in a picture. */
  selector: string;
}

const look = (name: string, label: string, selector: string, meaning: string): LegendEntry => ({
  name,
  label,
  selector,
  meaning,
});

const TONES: Tone[] = ['first', 'second', 'both', 'match'];

const LOOKS = [
  look('box-roots', 'roots', `.node.${CLASSES.roots}`, 'The values that you asked for'),
  look(
    'line-followed',
    'followed',
    `.node.${CLASSES.followed}`,
    'An object that you follow, which this does not keep alive',
  ),
  look(
    'text-lapsed',
    'root unavailable',
    `.node.${CLASSES.lapsed}`,
    'It is out of scope, or its object was collected',
  ),
  look('box-added', 'new', `.node.${CLASSES.added}`, 'It was not in the pause before'),
  look('box-changed', 'changed', `.node.${CLASSES.changed}`, 'The same object, with other contents'),
  look(
    'text-alike',
    'look-alike',
    `.node.${CLASSES.lookAlike}`,
    'Another object, which reads like the one whose place it took',
  ),
  look('box-ghost', 'no longer reachable', `.node.${CLASSES.ghost}`, 'The roots no longer reach it'),
  look('text-old', 'old value', '.node:not(.ghost) [text-decoration]', 'What was there in the pause before'),
  look('line-changed', 'redirected', `.edge.${CLASSES.changed}`, 'A reference that now leads elsewhere'),
  look(
    'box-shared',
    'shared',
    `.node.${CLASSES.shared}`,
    'Two or more references lead to this one object. In a large value, one that only back pointers share is not coloured',
  ),
  look('box-unopened', 'not opened', `.node.${CLASSES.unopened}`, 'Reached, but not entered'),
  look(
    'cell-unreadable',
    'unreadable',
    `.node.${CLASSES.unreadable}`,
    'It may hold more than is shown. The foot of its box says why that could not be read',
  ),
  look(
    'box-fold',
    'folded',
    `.node.${CLASSES.fold}, [id^="a_cut_"]`,
    'Captured, but not drawn. Click to draw it',
  ),
  look('cell-more', 'not loaded', '[id^="a_more_"]', 'Not captured. Click to read it from the program'),
  look(
    'text-hidden',
    'hidden field',
    `text[fill="${PALETTE.hiddenName}"]`,
    'A private field, a symbol key, a captured variable or an engine slot',
  ),
  look(
    'text-inherited',
    'inherited',
    `text[fill="${PALETTE.inheritedName}"]`,
    'It lies on the class or prototype, so every instance that has no field of that name reaches it',
  ),
  look('text-getter', 'getter', '[id^="a_getter_"]', 'It has not been run. Click to run it'),
  look('line-weak', 'weak', `.edge.${CLASSES.weak}`, 'A reference that does not keep its target alive'),
  look('line-key', 'map key', `.edge.${CLASSES.key}`, 'The target is the key of this entry'),
  look(
    'line-trail',
    'from inside a fold',
    `.edge.${CLASSES.trail}`,
    'References from objects that are not drawn',
  ),
  look('line-back', 'points back', `.edge.${CLASSES.back}`, 'A reference that leads back, as to a parent'),
  look('line-incoming', 'referrers', '.edge.incoming', 'References to the selected object'),
  look('line-outgoing', 'references', '.edge.outgoing', 'References from the selected object'),
];

export function looksIn(picture: Element): LegendEntry[] {
  return [
    ...TONES.flatMap((tone) => toneIn(picture, tone)),
    ...LOOKS.filter(({ selector }) => picture.querySelector(selector)),
  ];
}

/** An answer names its own groups, in the captions of their boxes. */
function toneIn(picture: Element, tone: Tone): LegendEntry[] {
  const selector = `.${CLASSES.lit} text[fill="${PALETTE[tone]}"]`;
  const captions = Array.from(picture.querySelectorAll(selector), ({ textContent }) => textContent);
  const [label, other] = new Set(captions.map((caption) => caption.split(CAPTION_JOINT)[0]));
  if (label === undefined) return [];
  return [
    look(
      `box-${tone}`,
      other === undefined ? label : 'answer',
      selector,
      'Part of the answer. The rest is faded',
    ),
  ];
}

/** The looks of changes and answers, whose boxes may lie far from where the user is looking. */
const VISITED = new Set(['added', 'changed', 'ghost', ...TONES].map((name) => `box-${name}`));

export function Legend({
  looks,
  onVisit,
}: {
  looks: LegendEntry[];
  onVisit: (selector: string) => void;
}): JSX.Element {
  return (
    <ul class="legend" aria-label="Legend">
      {looks.map(({ name, label, meaning, selector }) => (
        <li key={name} title={meaning}>
          <span class={`sample ${name}`} aria-hidden="true" />
          {VISITED.has(name) ? (
            <button
              type="button"
              aria-label={`Go to the next box marked ${label}`}
              onClick={() => onVisit(selector)}
            >
              {label}
            </button>
          ) : (
            label
          )}
        </li>
      ))}
    </ul>
  );
}
