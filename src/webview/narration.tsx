import type { JSX } from 'preact';
import type { Scene, ViewState } from '../explorer/protocol/messages.ts';
import type { ObjectRow } from '../explorer/protocol/rows.ts';
import { countOf, formatCount } from '../graph/snapshot/labels.ts';
import { showable } from '../picture/dot/text.ts';
import { wordsFor } from './inspector/change-mark.tsx';

/** An object as a screen reader says it: all that its box's looks and arrows tell. */
export function spokenObject({ type, id, shared, mark, incoming, outgoing }: ObjectRow): string {
  const parts = [
    `${showable(type)} #${id}`,
    shared && 'shared',
    mark && wordsFor(mark),
    `${countOf(incoming, 'reference')} in`,
    `${formatCount(outgoing)} out`,
  ];
  return parts.filter(Boolean).join(', ');
}

function spokenPause({ timeline, roots, objectCount, sharedCount, changeCount, complete }: Scene): string {
  const place = timeline.pauses.find(({ number }) => number === timeline.shown)?.place;
  const parts = [
    countOf(roots.length, 'root'),
    countOf(objectCount, 'object'),
    `${formatCount(sharedCount)} shared`,
    timeline.baseline !== undefined && countOf(changeCount, 'change'),
    !complete && 'incomplete',
  ];
  return `Pause ${timeline.shown}${place ? `, ${showable(place)}` : ''}: ${parts.filter(Boolean).join(', ')}.`;
}

/** What a glance would tell. A live region is heard only if it was there before its text, so these always are. */
export function Narration({ state: { status, scene } }: { state: ViewState }): JSX.Element {
  const pause = status.kind === 'current' && scene && spokenPause(scene);
  return (
    <div class="unseen">
      <p class="spoken-pause" aria-live="polite">
        {status.kind === 'old'
          ? `Old picture: ${status.reason}`
          : status.kind === 'capturing'
            ? 'Capturing.'
            : pause}
      </p>
      <p class="spoken-selection" aria-live="polite">
        {scene?.selection && `Selected ${spokenObject(scene.selection)}.`}
      </p>
    </div>
  );
}
