import type { JSX } from 'preact';
import type { Scene } from '../../explorer/protocol/messages.ts';
import type { ObjectDetails, VersionRow } from '../../explorer/protocol/rows.ts';
import { usePage } from '../page.ts';
import { ProgramText } from '../widgets/tokens.tsx';
import { GridCell, VirtualGrid } from '../widgets/virtual-grid.tsx';
import { ChangeMark } from './change-mark.tsx';

function cellsOf({ pause, locationLabel, mark, text }: VersionRow): JSX.Element {
  return (
    <>
      <GridCell title={locationLabel}>
        <span class="link" role="link">
          pause {pause}
        </span>
      </GridCell>
      <GridCell title={text}>
        {mark && <ChangeMark mark={mark} />}
        <ProgramText text={text} />
      </GridCell>
    </>
  );
}

/** Lists the selected object's states, newest first. Clicking a row shows that pause. */
export function VersionList({ object, scene }: { object: ObjectDetails; scene: Scene }): JSX.Element {
  const { call, send } = usePage();
  const { id, versionCount: count } = object;
  return (
    <VirtualGrid<VersionRow>
      resetKey={id}
      class="version-list"
      label="History"
      source={{
        count,
        revision: `${scene.revision} ${id}`,
        fetch: (start, end) => call('versions', id, start, end),
      }}
      cells={cellsOf}
      attributes={({ pause }) => ({ 'data-pause': pause, 'aria-selected': pause === scene.timeline.shown })}
      empty="No history."
      onActivate={({ pause }) => send('showPause', pause)}
    />
  );
}
