import type { JSX } from 'preact';
import type { UnexploredNote as Note, Scene, TimelineState } from '../../explorer/protocol/messages.ts';
import type { RootRow } from '../../explorer/protocol/rows.ts';
import { formatCount } from '../../graph/snapshot/labels.ts';
import { escapeUnprintable } from '../../picture/dot/text.ts';
import { usePage } from '../page.ts';
import { PauseOptions } from '../timeline.tsx';
import { Icon } from '../widgets/icon.tsx';
import { ProgramText } from '../widgets/tokens.tsx';

function BaselinePicker({ timeline }: { timeline: TimelineState }): JSX.Element {
  const { call, reportErrors } = usePage();
  const { pauses, shown, baseline, baselineChosen } = timeline;
  return (
    <select
      aria-label="Compare with"
      value={baselineChosen ? baseline : ''}
      onChange={({ currentTarget: { value } }) =>
        reportErrors(call('compareWith', value ? Number(value) : null))
      }
    >
      <option value="">the pause before</option>
      <PauseOptions pauses={pauses.filter(({ number }) => number < shown)} />
    </select>
  );
}

function PairPicker({
  roots,
  pair: [first, second],
}: {
  roots: RootRow[];
  pair: [number, number];
}): JSX.Element {
  const { call, reportErrors } = usePage();
  const picker = (
    label: string,
    chosen: number,
    pairWith: (root: number) => [number, number],
  ): JSX.Element => (
    <select
      aria-label={label}
      value={chosen}
      onChange={(event) =>
        reportErrors(call('chooseRootPair', ...pairWith(Number(event.currentTarget.value))))
      }
    >
      {roots.map(
        ({ name, target }, index) =>
          target && (
            <option key={index} value={index}>
              {escapeUnprintable(name)}
            </option>
          ),
      )}
    </select>
  );
  // Choosing the root that the other picker has swaps the two.
  return (
    <>
      {picker('First root', first, (root) => [root, root === second ? first : second])} and{' '}
      {picker('Second root', second, (root) => [root === first ? second : first, root])}
    </>
  );
}

interface ResultHeaderProps {
  scene: Scene;
  whyNotOpenable: string | undefined;
}

/** The top of a query's tab: the query's arguments, a summary of its result, and any caveats. */
export function ResultHeader({
  scene: { result, timeline, roots },
  whyNotOpenable,
}: ResultHeaderProps): JSX.Element | null {
  const { query, summary, caveat, unexplored, pair } = result;
  if (!summary && !caveat && !unexplored) return null;
  return (
    <div class="result-header">
      {query === 'changes' && timeline.baseline !== undefined && (
        <div class="result-choices">
          Since <BaselinePicker timeline={timeline} />
        </div>
      )}
      {pair && (
        <div class="result-choices">
          <PairPicker roots={roots} pair={pair} />
        </div>
      )}
      {summary && (
        <p class="result-summary" aria-live="polite">
          <ProgramText text={summary} />
        </p>
      )}
      {unexplored && <UnexploredNote note={unexplored} whyNotOpenable={whyNotOpenable} />}
      {caveat && (
        <p class="result-caveat">
          <Icon name="warning" />
          <ProgramText text={caveat} />
        </p>
      )}
    </div>
  );
}

interface UnexploredNoteProps {
  note: Note;
  /** The reason why nothing more can be loaded from the program, if that is so. */
  whyNotOpenable: string | undefined;
}

/** The warning under a result that says which objects the query could not look into, with a link that loads them. */
export function UnexploredNote({ note, whyNotOpenable }: UnexploredNoteProps): JSX.Element {
  const { call, reportErrors } = usePage();
  const text = note.openableCount > 0 && whyNotOpenable ? `${note.text} ${whyNotOpenable}` : note.text;
  return (
    <p class="result-caveat unexplored-note" aria-live="polite">
      <Icon name="warning" />
      <span title={text}>
        <ProgramText text={text} />
      </span>
      {note.openableCount > 0 && whyNotOpenable === undefined && (
        <button type="button" class="link" onClick={() => reportErrors(call('load', ...note.toOpen))}>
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
