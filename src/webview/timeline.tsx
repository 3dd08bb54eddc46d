import type { JSX } from 'preact';
import type { TimelineState } from '../explorer/protocol/messages.ts';
import { escapeUnprintable } from '../picture/dot/text.ts';
import { usePage } from './page.ts';
import { Icon, IconButton } from './widgets/controls.tsx';
import { useOptimistic } from './widgets/use-optimistic.ts';

type Pause = TimelineState['pauses'][number];

function pauseName({ number, locationLabel }: Pause): string {
  return `pause ${number}${locationLabel === undefined ? '' : `, ${escapeUnprintable(locationLabel)}`}`;
}

/** The options of a pause picker, newest first. */
export function PauseOptions({ pauses }: { pauses: Pause[] }): JSX.Element {
  const options = pauses.map((pause) => (
    <option key={pause.number} value={pause.number}>
      {pauseName(pause)}
    </option>
  ));
  return <>{options.reverse()}</>;
}

/** The toolbar's controls for moving through the pauses in the history. */
export function Timeline({ timeline }: { timeline: TimelineState }): JSX.Element {
  const { call, send } = usePage();
  const { pauses } = timeline;
  const [shown, show] = useOptimistic(timeline.shown, (pause) => call('showPause', pause));
  const oldest = pauses[0]!.number;
  const newest = pauses.at(-1)!.number;
  const droppedNote = oldest > 1 ? ` Pauses before ${oldest} are no longer kept.` : '';
  // The buttons use `aria-disabled`, because a disabled button would lose the focus at either end.
  const stepButton = (icon: string, label: string, to: number): JSX.Element => {
    const exists = to >= oldest && to <= newest;
    return (
      <IconButton icon={icon} label={label} aria-disabled={!exists} onClick={() => exists && show(to)} />
    );
  };
  return (
    <div class="timeline" role="group" aria-label="Timeline">
      {timeline.baselineChosen && (
        <button
          type="button"
          class="baseline"
          title="Changes are marked since this pause. Compare with the pause before instead"
          onClick={() => send('compareWith', null)}
        >
          since {timeline.baseline}
          <Icon name="close" />
        </button>
      )}
      <input
        type="range"
        aria-label="Step through the pauses"
        aria-valuetext={pauseName(pauses[shown - oldest] ?? { number: shown })}
        min={oldest}
        max={newest}
        value={shown}
        disabled={oldest === newest}
        onInput={(event) => show(event.currentTarget.valueAsNumber)}
      />
      {stepButton('chevron-left', 'Earlier pause', shown - 1)}
      <label class="pause-picker" title={`Choose a pause.${droppedNote}`}>
        <span class="pause-number" aria-hidden="true">
          {shown} of {newest}
        </span>
        <select
          aria-label="Pause"
          value={shown}
          onChange={(event) => show(Number(event.currentTarget.value))}
        >
          <PauseOptions pauses={pauses} />
        </select>
      </label>
      {stepButton('chevron-right', 'Later pause', shown + 1)}
    </div>
  );
}
