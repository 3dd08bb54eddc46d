import type { JSX } from 'preact';
import type { Scene, TimelineState } from '../../explorer/protocol/messages.ts';
import type { RootRow } from '../../explorer/protocol/rows.ts';
import { showable } from '../../picture/dot/text.ts';
import { usePage } from '../page.ts';
import { PauseOptions } from '../timeline.tsx';
import { Icon } from '../widgets/icon.tsx';
import { ProgramText } from '../widgets/tokens.tsx';
import { UnexploredNote } from './unexplored-note.tsx';

function BaselinePicker({ timeline }: { timeline: TimelineState }): JSX.Element {
  const { call, attempt } = usePage();
  const { pauses, shown, baseline, baselineChosen } = timeline;
  return (
    <select
      aria-label="Compare with"
      value={baselineChosen ? baseline : ''}
      onChange={({ currentTarget: { value } }) => attempt(call('compareWith', value ? Number(value) : null))}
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
  const { call, attempt } = usePage();
  const picker = (
    label: string,
    chosen: number,
    pairWith: (root: number) => [number, number],
  ): JSX.Element => (
    <select
      aria-label={label}
      value={chosen}
      onChange={(event) => attempt(call('choosePair', ...pairWith(Number(event.currentTarget.value))))}
    >
      {roots.map(
        ({ name, target }, index) =>
          target && (
            <option key={index} value={index}>
              {showable(name)}
            </option>
          ),
      )}
    </select>
  );
  // Choosing the other's root swaps the two.
  return (
    <>
      {picker('First root', first, (root) => [root, root === second ? first : second])} and{' '}
      {picker('Second root', second, (root) => [root === first ? second : first, root])}
    </>
  );
}

interface AnswerHeadProps {
  scene: Scene;
  whyNotOpenable: string | undefined;
}

/** What the open question is asked of, its answer in a sentence, and what limits that. */
export function AnswerHead({
  scene: { answer, timeline, roots },
  whyNotOpenable,
}: AnswerHeadProps): JSX.Element | null {
  const { question, summary, caveat, unexplored, pair } = answer;
  if (!summary && !caveat && !unexplored) return null;
  return (
    <div class="answer-head">
      {question === 'changes' && timeline.baseline !== undefined && (
        <div class="answer-choices">
          Since <BaselinePicker timeline={timeline} />
        </div>
      )}
      {pair && (
        <div class="answer-choices">
          <PairPicker roots={roots} pair={pair} />
        </div>
      )}
      {summary && (
        <p class="answer-summary" aria-live="polite">
          <ProgramText text={summary} />
        </p>
      )}
      {unexplored && <UnexploredNote note={unexplored} whyNotOpenable={whyNotOpenable} />}
      {caveat && (
        <p class="answer-caveat">
          <Icon name="warning" />
          <ProgramText text={caveat} />
        </p>
      )}
    </div>
  );
}
