import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { messageOf } from '../common/user-error.ts';
import type { ViewState } from '../explorer/protocol/messages.ts';
import { Banner, StatusBanner } from './banners.tsx';
import type { Connection } from './connection.ts';
import { ContextMenu } from './context-menu.ts';
import { EmptyState } from './empty-state.tsx';
import { Narration } from './narration.tsx';
import { PageContext, type Memory, type Page } from './page.ts';
import type { LayOut } from './picture/worker-layouter.ts';
import { useCalmState } from './use-calm-state.ts';
import { IconButton } from './widgets/icon.tsx';
import { Workspace } from './workspace.tsx';

const ANNOUNCEMENT_MS = 2500;

interface AppProps {
  connection: Connection;
  memory: Memory;
  hasMenus: boolean;
  layOut: LayOut;
  /** Another, since a newer layout ends the one before, and an export must not end the picture's. */
  layOutExport: LayOut;
}

export function App({ connection, memory, hasMenus, layOut, layOutExport }: AppProps): JSX.Element {
  const [latest, setState] = useState<ViewState>();
  const state = useCalmState(latest);
  const [problem, setProblem] = useState<string>();
  const [announcement, setAnnouncement] = useState<{ text: string }>();
  const [page, menu] = useMemo(() => {
    const page: Page = {
      call: connection.call.bind(connection),
      memory,
      layOutExport,
      attempt: (work) => void work.catch((error) => setProblem(messageOf(error))),
      announce: (text) => setAnnouncement({ text }),
      openMenu(event, subject, at) {
        if (!hasMenus) return;
        event.preventDefault();
        event.stopPropagation();
        if (subject) page.attempt(menu.open(subject, at));
      },
    };
    const menu = new ContextMenu(page);
    return [page, menu] as const;
  }, [connection, memory, hasMenus, layOutExport]);
  menu.state = latest;

  useLayoutEffect(
    () =>
      connection.open(setState, (name, choice) => {
        setProblem(undefined);
        page.attempt(menu.choose(name, choice));
      }),
    [connection],
  );
  useLayoutEffect(() => setProblem(undefined), [state?.scene?.revision]);
  useEffect(() => {
    const timer = setTimeout(() => setAnnouncement(undefined), ANNOUNCEMENT_MS);
    return () => clearTimeout(timer);
  }, [announcement]);

  if (!state) return <main class="app" />;
  const { status, scene, live } = state;
  const banners = (
    <>
      <StatusBanner state={state} />
      {problem !== undefined && (
        <Banner kind="error" icon="error" text={problem}>
          <IconButton icon="close" label="Dismiss" onClick={() => setProblem(undefined)} />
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
