/** The banners above the picture, which report errors, progress, and anything that the capture lacks. */
import type { ComponentChildren, JSX } from 'preact';
import type { Scene, ViewState } from '../explorer/protocol/messages.ts';
import { countOf } from '../graph/snapshot/labels.ts';
import { usePage } from './page.ts';
import { Icon } from './widgets/icon.tsx';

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

function Action({ method, label }: { method: 'cancel' | 'loadMore'; label: string }): JSX.Element {
  const { call, reportErrors } = usePage();
  return (
    <button type="button" class="link" onClick={() => reportErrors(call(method))}>
      {label}
    </button>
  );
}

export function StatusBanner({ state: { status, live } }: { state: ViewState }): JSX.Element | null {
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
          {live && <Action method="cancel" label="Cancel" />}
        </Banner>
      );
    }
  }
}

export function EarlierPause({ newest }: { newest: number }): JSX.Element {
  const { call, reportErrors } = usePage();
  return (
    <Banner kind="earlier" icon="history" text="An earlier pause.">
      <button type="button" class="link" onClick={() => reportErrors(call('showPause', newest))}>
        Back to the newest
      </button>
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
  const incomplete = `The capture is incomplete: it stopped at ${countOf(scene.objectCount, 'object')}.`;
  return (
    <>
      {!scene.complete && !capturing && (
        <Banner kind="incomplete" icon="warning" text={incomplete}>
          {live && <Action method="loadMore" label="Load more" />}
        </Banner>
      )}
      {scene.notes.map((note) => (
        <Banner key={note} kind="note" icon="info" text={note} />
      ))}
    </>
  );
}
