import type { JSX } from 'preact';
import type { Scene, ViewState } from '../explorer/protocol/messages.ts';
import type { ObjectRow } from '../explorer/protocol/rows.ts';
import { countOf, formatCount } from '../graph/snapshot/labels.ts';
import { escapeUnprintable } from '../picture/dot/text.ts';
import { labelOfChange } from './inspector/change-mark.tsx';

/** Describes an object for a screen reader, with everything that its box's colours and edges convey. */
export function describeObject({ type, id, shared, mark, incoming, outgoing }: ObjectRow): string {
  const parts = [
    `${escapeUnprintable(type)} #${id}`,
    shared && 'shared',
    mark && labelOfChange({ mark }),
    `${countOf(incoming, 'reference')} in`,
    `${formatCount(outgoing)} out`,
  ];
  return parts.filter(Boolean).join(', ');
}

function describePause({ timeline, roots, objectCount, sharedCount, changeCount, complete }: Scene): string {
  const locationLabel = timeline.pauses.find(({ number }) => number === timeline.shown)?.locationLabel;
  const parts = [
    countOf(roots.length, 'root'),
    countOf(objectCount, 'object'),
    `${formatCount(sharedCount)} shared`,
    timeline.baseline !== undefined && countOf(changeCount, 'change'),
    !complete && 'incomplete',
  ];
  return `Pause ${timeline.shown}${locationLabel ? `, ${escapeUnprintable(locationLabel)}` : ''}: ${parts.filter(Boolean).join(', ')}.`;
}

/**
 * Announces the pause and the selection to screen readers. The live regions are always rendered, because a region is
 * announced only if it existed before its text changed.
 */
export function Narration({ state: { status, scene } }: { state: ViewState }): JSX.Element {
  return (
    <div class="visually-hidden">
      <p class="spoken-pause" aria-live="polite">
        {status.kind === 'current' && scene && describePause(scene)}
        {status.kind === 'stale' && `Old picture: ${status.reason}`}
        {status.kind === 'capturing' && 'Capturing.'}
      </p>
      <p class="spoken-selection" aria-live="polite">
        {scene?.selection && `Selected ${describeObject(scene.selection)}.`}
      </p>
    </div>
  );
}
