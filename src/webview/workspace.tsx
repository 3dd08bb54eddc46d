import type { ComponentChildren, JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Scene, ViewState } from '../explorer/protocol/messages.ts';
import { Banner, CaptureNotes, EarlierPause } from './banners.tsx';
import { Inspector } from './inspector/inspector.tsx';
import { Picture } from './picture/picture.tsx';
import { useDrawing } from './picture/use-drawing.ts';
import type { LayOut } from './picture/worker-layouter.ts';
import { Toolbar } from './toolbar.tsx';
import { Split } from './widgets/split.tsx';
import { useSize } from './widgets/use-size.ts';

/** In a narrower panel the inspector goes under the picture. */
const SIDE_BY_SIDE_WIDTH = 860;

const SIMPLIFIED = 'The layout was simplified, because the full one failed or took too long.';

interface WorkspaceProps {
  state: ViewState;
  scene: Scene;
  layOut: LayOut;
  banners: ComponentChildren;
}

function whyNotOpenable({ live }: ViewState, atNewest: boolean): string | undefined {
  if (!live) return 'A saved capture cannot be read further.';
  return atNewest ? undefined : 'Only the newest pause can be read further.';
}

/** The toolbar, the banners, the picture and the inspector. It is rendered once there is a snapshot to show. */
export function Workspace({ state, scene, layOut, banners }: WorkspaceProps): JSX.Element {
  const container = useRef<HTMLDivElement>(null);
  const stacked = useSize(container).width < SIDE_BY_SIDE_WIDTH;
  const { drawing, busy, failure } = useDrawing(scene, layOut);
  const { status } = state;
  const newest = scene.timeline.pauses.at(-1)!.number;
  const atNewest = scene.timeline.shown === newest;
  const live = state.live && atNewest;
  const stale = (atNewest && state.stale) || failure !== undefined;
  return (
    <div ref={container} class="workspace">
      <h1 class="visually-hidden">Identity Graph</h1>
      <Toolbar state={state} scene={scene} live={live} drawing={drawing} busy={busy} />
      <div class="banners">
        {banners}
        {failure !== undefined && <Banner kind="error" icon="error" text={failure} />}
        <CaptureNotes scene={scene} live={live} capturing={atNewest && status.kind === 'capturing'} />
        {drawing?.simplified && <Banner kind="note" icon="info" text={SIMPLIFIED} />}
        {state.live && !atNewest && <EarlierPause newest={newest} />}
      </div>
      <Split
        name="inspector"
        label="Resize the inspector"
        stacked={stacked}
        share={stacked ? 0.56 : 0.58}
        first={<Picture scene={scene} drawing={drawing} stale={stale} busy={busy} />}
        second={<Inspector scene={scene} live={live} whyNotOpenable={whyNotOpenable(state, atNewest)} />}
      />
    </div>
  );
}
