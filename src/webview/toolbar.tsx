import type { JSX } from 'preact';
import type { Scene, ViewState } from '../explorer/protocol/messages.ts';
import { ExportMenu } from './export-menu.tsx';
import { usePage } from './page.ts';
import type { Drawing } from './picture/use-drawing.ts';
import { RootStrip } from './root-strip.tsx';
import { Timeline } from './timeline.tsx';
import { IconButton, LinkButton } from './widgets/controls.tsx';
import { ProgramText } from './widgets/tokens.tsx';

interface ToolbarProps {
  state: ViewState;
  scene: Scene;
  /** A program is attached, and its newest pause is shown. */
  live: boolean;
  drawing?: Drawing;
  busy: boolean;
}

function Location({ scene, linked }: { scene: Scene; linked: boolean }): JSX.Element {
  const { send } = usePage();
  const { location, timeline } = scene;
  const locationLabel = (
    <ProgramText text={timeline.pauses.find(({ number }) => number === timeline.shown)!.locationLabel} />
  );
  const fullLocation = location && `${location.file}:${location.line}`;
  if (!linked || !fullLocation) {
    return (
      <span class="location" title={fullLocation && `Captured at ${fullLocation}`}>
        {locationLabel}
      </span>
    );
  }
  return (
    <LinkButton class="location link" title={`Show ${fullLocation}`} onClick={() => send('openSource')}>
      {locationLabel}
    </LinkButton>
  );
}

export function Toolbar({ state, scene, live, drawing, busy }: ToolbarProps): JSX.Element {
  const { send } = usePage();
  const { frozen, status } = state;
  return (
    <header class="toolbar">
      <RootStrip scene={scene} live={live} />
      <div class="tools">
        {/* The timeline is shown from the first pause, so that the toolbar does not shift at the second. */}
        {(state.live || scene.timeline.pauses.length > 1) && <Timeline timeline={scene.timeline} />}
        <Location scene={scene} linked={state.canOpenSource} />
        {state.live && (
          <>
            <IconButton
              icon={frozen ? 'lock' : 'unlock'}
              label="Freeze"
              title={frozen ? 'Frozen. Follow the program again' : 'Freeze: stop following the program'}
              aria-pressed={frozen}
              onClick={() => send('setFrozen', !frozen)}
            />
            <IconButton
              icon="refresh"
              label="Capture again"
              disabled={!live}
              onClick={() => send('refresh')}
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
