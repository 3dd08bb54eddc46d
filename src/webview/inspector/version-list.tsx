import type { JSX } from 'preact';
import type { Scene } from '../../explorer/protocol/messages.ts';
import type { ObjectDetails, VersionRow } from '../../explorer/protocol/rows.ts';
import { usePage } from '../page.ts';
import { ProgramText } from '../widgets/tokens.tsx';
import { VirtualGrid } from '../widgets/virtual-grid.tsx';
import { ChangeMark } from './change-mark.tsx';

function cellsOf({ pause, place, mark, text }: VersionRow): JSX.Element {
  return (
    <>
      <div role="gridcell" class="cell" title={place}>
        <span class="link" role="link">
          pause {pause}
        </span>
      </div>
      <div role="gridcell" class="cell" title={text}>
        {mark && <ChangeMark mark={mark} />}
        <ProgramText text={text} />
      </div>
    </>
  );
}

/** An object's own history, newest first. Each row leads to its pause. */
export function VersionList({ object, scene }: { object: ObjectDetails; scene: Scene }): JSX.Element {
  const { call, attempt } = usePage();
  const { id, versionCount: count } = object;
  return (
    <VirtualGrid<VersionRow>
      topic={id}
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
      onActivate={({ pause }) => attempt(call('showPause', pause))}
    />
  );
}
