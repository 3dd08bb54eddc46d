/** The banners above the picture, which report errors, progress, and anything that the capture lacks. */
import type { ComponentChildren, JSX } from 'preact';
import type { Scene, ViewState } from '../explorer/protocol/messages.ts';
import { countOf } from '../graph/snapshot/labels.ts';
import { usePage } from './page.ts';
import { Icon, LinkButton } from './widgets/controls.tsx';

interface BannerProps {
  kind: 'error' | 'old' | 'capturing' | 'earlier' | 'incomplete' | 'note';
  icon: string;
  text: string;
  /** A button that lets the user act on the message. */
  children?: ComponentChildren;
}

export function Banner({ kind, icon, text, children }: BannerProps): JSX.Element {
  return (
    <div class={`banner ${kind}`} role={kind === 'error' ? 'alert' : 'status'}>
      <Icon name={icon} />
      {/* An error can be long enough to scroll. */}
      <span class="banner-text" tabIndex={kind === 'error' ? 0 : undefined}>
        {text}
      </span>
      {children}
    </div>
  );
}

export function StatusBanner({ state: { status, live } }: { state: ViewState }): JSX.Element | null {
  const { send } = usePage();
  switch (status.kind) {
    case 'current':
      return null;
    case 'stale':
      return <Banner key="old" kind="old" icon="history" text={status.reason} />;
    case 'failed':
      return <Banner key="failed" kind="error" icon="error" text={status.message} />;
    case 'capturing': {
      const text = status.objects ? `Capturing… ${countOf(status.objects, 'object')} so far` : 'Capturing…';
      return (
        <Banner key="capturing" kind="capturing" icon="loading" text={text}>
          {live && <LinkButton onClick={() => send('cancel')}>Cancel</LinkButton>}
        </Banner>
      );
    }
  }
}

export function EarlierPause({ newest }: { newest: number }): JSX.Element {
  const { send } = usePage();
  return (
    <Banner kind="earlier" icon="history" text="An earlier pause.">
      <LinkButton onClick={() => send('showPause', newest)}>Back to the newest</LinkButton>
    </Banner>
  );
}

interface CaptureNotesProps {
  scene: Scene;
  live: boolean;
  /** The capture is still arriving. */
  capturing: boolean;
}

/** Says whether the capture is incomplete, and shows the debugger's notes about what it could not read. */
export function CaptureNotes({ scene, live, capturing }: CaptureNotesProps): JSX.Element {
  const { send } = usePage();
  const incomplete = `The capture is incomplete: it stopped at ${countOf(scene.objectCount, 'object')}.`;
  return (
    <>
      {!scene.complete && !capturing && (
        <Banner kind="incomplete" icon="warning" text={incomplete}>
          {live && <LinkButton onClick={() => send('loadMore')}>Load more</LinkButton>}
        </Banner>
      )}
      {scene.notes.map((note) => (
        <Banner key={note} kind="note" icon="info" text={note} />
      ))}
    </>
  );
}
