import type { JSX } from 'preact';
import type { Scene, ViewState } from '../explorer/protocol/messages.ts';
import { ExportMenu } from './export-menu.tsx';
import { usePage } from './page.ts';
import type { Drawing } from './picture/use-drawing.ts';
import { RootStrip } from './root-strip.tsx';
import { Timeline } from './timeline.tsx';
import { IconButton } from './widgets/icon.tsx';
import { ProgramText } from './widgets/tokens.tsx';

interface ToolbarProps {
  state: ViewState;
  scene: Scene;
  /** There is a program, and its newest pause is on show. */
  live: boolean;
  drawing?: Drawing;
  busy: boolean;
}

function Location({ scene, linked }: { scene: Scene; linked: boolean }): JSX.Element {
  const { call, attempt } = usePage();
  const { location, timeline } = scene;
  const place = <ProgramText text={timeline.pauses.find(({ number }) => number === timeline.shown)!.place} />;
  const whole = location && `${location.file}:${location.line}`;
  if (!linked || !whole) {
    return (
      <span class="location" title={whole && `Captured at ${whole}`}>
        {place}
      </span>
    );
  }
  return (
    <button
      type="button"
      class="location link"
      title={`Show ${whole}`}
      onClick={() => attempt(call('openSource'))}
    >
      {place}
    </button>
  );
}

export function Toolbar({ state, scene, live, drawing, busy }: ToolbarProps): JSX.Element {
  const { call, attempt } = usePage();
  const { frozen, status } = state;
  return (
    <header class="toolbar">
      <RootStrip scene={scene} live={live} />
      <div class="tools">
        {/* It is there from a program's first pause, so that the second moves nothing. */}
        {(state.live || scene.timeline.pauses.length > 1) && <Timeline timeline={scene.timeline} />}
        <Location scene={scene} linked={state.opensSource} />
        {state.live && (
          <>
            <IconButton
              icon={frozen ? 'lock' : 'unlock'}
              label="Freeze"
              title={frozen ? 'Frozen. Follow the program again' : 'Freeze: stop following the program'}
              aria-pressed={frozen}
              onClick={() => attempt(call('setFrozen', !frozen))}
            />
            <IconButton
              icon="refresh"
              label="Capture again"
              disabled={!live}
              onClick={() => attempt(call('refresh'))}
            />
          </>
        )}
        <ExportMenu scene={scene} drawing={drawing} captureFormats={state.captureFormats} />
      </div>
      {(busy || status.kind === 'capturing') && (
        <div class="progress" role="progressbar" aria-label="Working" />
      )}
    </header>
  );
}
