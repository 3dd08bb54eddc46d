import type { JSX } from 'preact';
import type { Scene, TimelineState, UnexploredNote } from '../../explorer/protocol/messages.ts';
import type { RootRow } from '../../explorer/protocol/rows.ts';
import { formatCount } from '../../graph/snapshot/labels.ts';
import { escapeUnprintable } from '../../picture/dot/text.ts';
import { usePage } from '../page.ts';
import { PauseOptions } from '../timeline.tsx';
import { Icon, LinkButton } from '../widgets/controls.tsx';
import { ProgramText } from '../widgets/tokens.tsx';

function BaselinePicker({ timeline }: { timeline: TimelineState }): JSX.Element {
  const { send } = usePage();
  const { pauses, shown, baseline, baselineChosen } = timeline;
  return (
    <select
      aria-label="Compare with"
      value={baselineChosen ? baseline : ''}
      onChange={({ currentTarget: { value } }) => send('compareWith', value ? Number(value) : null)}
    >
      <option value="">the pause before</option>
      <PauseOptions pauses={pauses.filter(({ number }) => number < shown)} />
    </select>
  );
}

function PairPicker({ roots, pair }: { roots: RootRow[]; pair: [number, number] }): JSX.Element {
  const { send } = usePage();
  const [first, second] = pair;
  const picker = (label: string, chosen: number, pairWith: (root: number) => typeof pair): JSX.Element => (
    <select
      aria-label={label}
      value={chosen}
      onChange={(event) => send('chooseRootPair', ...pairWith(Number(event.currentTarget.value)))}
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
export function ResultHeader({ scene, whyNotOpenable }: ResultHeaderProps): JSX.Element | null {
  const { result, timeline, roots } = scene;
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
      {unexplored && <UnexploredWarning note={unexplored} whyNotOpenable={whyNotOpenable} />}
      {caveat && (
        <p class="result-caveat">
          <Icon name="warning" />
          <ProgramText text={caveat} />
        </p>
      )}
    </div>
  );
}

interface UnexploredWarningProps {
  note: UnexploredNote;
  whyNotOpenable: string | undefined;
}

/** The warning under a result that says which objects the query could not look into, with a link that loads them. */
function UnexploredWarning({ note, whyNotOpenable }: UnexploredWarningProps): JSX.Element {
  const { send } = usePage();
  const text = note.openableCount > 0 && whyNotOpenable ? `${note.text} ${whyNotOpenable}` : note.text;
  return (
    <p class="result-caveat unexplored-note" aria-live="polite">
      <Icon name="warning" />
      <span title={text}>
        <ProgramText text={text} />
      </span>
      {note.openableCount > 0 && whyNotOpenable === undefined && (
        <LinkButton onClick={() => send('load', ...note.toOpen)}>{openButtonLabel(note)}</LinkButton>
      )}
    </p>
  );
}

function openButtonLabel({ count, openableCount, toOpen }: UnexploredNote): string {
  if (toOpen.length < openableCount) return `Open the nearest ${formatCount(toOpen.length)}`;
  if (openableCount < count) return `Open ${formatCount(openableCount)} of them`;
  return count === 1 ? 'Open it' : 'Open them';
}
