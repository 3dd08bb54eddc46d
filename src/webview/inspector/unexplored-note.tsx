import type { JSX } from 'preact';
import type { UnexploredNote as Note } from '../../explorer/protocol/messages.ts';
import { formatCount } from '../../graph/snapshot/labels.ts';
import { usePage } from '../page.ts';
import { Icon } from '../widgets/icon.tsx';
import { ProgramText } from '../widgets/tokens.tsx';

interface UnexploredNoteProps {
  note: Note;
  /** Set when the program cannot be asked for more: a sentence that says why. */
  whyNotOpenable: string | undefined;
}

/** One line under an answer: what it could not look into, and the offer to open that. */
export function UnexploredNote({ note, whyNotOpenable }: UnexploredNoteProps): JSX.Element {
  const { call, attempt } = usePage();
  const text = note.openableCount > 0 && whyNotOpenable ? `${note.text} ${whyNotOpenable}` : note.text;
  return (
    <p class="answer-caveat unexplored-note" aria-live="polite">
      <Icon name="warning" />
      <span title={text}>
        <ProgramText text={text} />
      </span>
      {note.openableCount > 0 && whyNotOpenable === undefined && (
        <button type="button" class="link" onClick={() => attempt(call('load', ...note.toOpen))}>
          {offerOf(note)}
        </button>
      )}
    </p>
  );
}

function offerOf({ count, openableCount, toOpen }: Note): string {
  if (toOpen.length < openableCount) return `Open the nearest ${formatCount(toOpen.length)}`;
  if (openableCount < count) return `Open ${formatCount(openableCount)} of them`;
  return count === 1 ? 'Open it' : 'Open them';
}
