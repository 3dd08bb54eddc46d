import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { messageOf } from '../common/user-error.ts';
import type { ViewState } from '../explorer/protocol/messages.ts';
import { Banner, StatusBanner } from './banners.tsx';
import type { Connection } from './connection.ts';
import { ContextMenu } from './context-menu.ts';
import { Narration } from './narration.tsx';
import { PageContext, type PageServices, type StateStorage } from './page.ts';
import type { LayOut } from './picture/worker-layouter.ts';
import { useDebouncedStaleState } from './use-debounced-stale-state.ts';
import { Icon, IconButton } from './widgets/controls.tsx';
import { Workspace } from './workspace.tsx';

const ANNOUNCEMENT_MS = 2500;

interface AppProps {
  connection: Connection;
  storage: StateStorage;
  hasMenus: boolean;
  layOut: LayOut;
  /** Exports have their own layouter, because a new layout cancels the pending one, which may be the picture's. */
  layOutExport: LayOut;
}

/** The root component. It holds the state that the explorer pushes, and provides the `PageServices`. */
export function App({ connection, storage, hasMenus, layOut, layOutExport }: AppProps): JSX.Element {
  const [latest, setLatest] = useState<ViewState>();
  const state = useDebouncedStaleState(latest);
  const [errorMessage, setErrorMessage] = useState<string>();
  const [announcement, setAnnouncement] = useState<{ text: string }>();
  const [page, menu] = useMemo(() => {
    const page: PageServices = {
      call: connection.call.bind(connection),
      send: (method, ...args) => page.reportErrors(connection.call(method, ...args)),
      storage,
      layOutExport,
      reportErrors: (work) => void work.catch((error) => setErrorMessage(messageOf(error))),
      announce: (text) => setAnnouncement({ text }),
      openMenu(event, target, point) {
        if (!hasMenus) return;
        event.preventDefault();
        event.stopPropagation();
        if (target) page.reportErrors(menu.open(target, point));
      },
    };
    const menu = new ContextMenu(page);
    return [page, menu] as const;
  }, [connection, storage, hasMenus, layOutExport]);
  menu.state = latest;

  useLayoutEffect(
    () =>
      connection.open(setLatest, (name, choice) => {
        setErrorMessage(undefined);
        page.reportErrors(menu.choose(name, choice));
      }),
    [connection],
  );
  useLayoutEffect(() => setErrorMessage(undefined), [state?.scene?.revision]);
  useEffect(() => {
    const timer = setTimeout(() => setAnnouncement(undefined), ANNOUNCEMENT_MS);
    return () => clearTimeout(timer);
  }, [announcement]);

  if (!state) return <main class="app" />;
  const { status, scene, live } = state;
  const banners = (
    <>
      <StatusBanner state={state} />
      {errorMessage !== undefined && (
        <Banner kind="error" icon="error" text={errorMessage}>
          <IconButton icon="close" label="Dismiss" onClick={() => setErrorMessage(undefined)} />
        </Banner>
      )}
    </>
  );
  return (
    <PageContext.Provider value={page}>
      <main class="app" data-status={status.kind} data-revision={scene?.revision}>
        {scene && (scene.roots.length > 0 || scene.timeline.pauses.length > 1 || !live) ? (
          <Workspace state={state} scene={scene} layOut={layOut} banners={banners} />
        ) : (
          <>
            {banners}
            {live && status.kind !== 'capturing' && <EmptyState />}
          </>
        )}
        <Narration state={state} />
        <div class="announcement" role="status">
          {announcement?.text}
        </div>
      </main>
    </PageContext.Provider>
  );
}

function EmptyState(): JSX.Element {
  return (
    <section class="empty-state">
      <Icon name="type-hierarchy" />
      <h1>Nothing is graphed yet</h1>
      <ol>
        <li>Pause your program at a breakpoint.</li>
        <li>Right-click a value in Variables, Watch or the editor.</li>
        <li>
          Choose <strong>Graph this value</strong>.
        </li>
      </ol>
      <p>Each object is drawn once, however many references lead to it.</p>
    </section>
  );
}
