import type { JSX } from 'preact';
import type { ObjectDetails, ReferrerRow } from '../../explorer/protocol/rows.ts';
import type { ContextMenuTarget } from '../context-menu.ts';
import { usePage } from '../page.ts';
import { ObjectLink, ProgramText } from '../widgets/tokens.tsx';
import { GridCell, VirtualGrid } from '../widgets/virtual-grid.tsx';
import { InheritedRemark } from './change-mark.tsx';

export function referrerCells({ owner, label, path, weak, inherited }: ReferrerRow): JSX.Element {
  return (
    <>
      <GridCell class="name">
        {owner ? <ObjectLink object={owner} /> : <span class="remark">root</span>}
      </GridCell>
      <GridCell class="path" title={path ?? label}>
        <bdi>
          {weak && <span class="remark">weak </span>}
          <InheritedRemark inherited={inherited} />
          <ProgramText class="token-name" text={path ?? label} />
        </bdi>
      </GridCell>
    </>
  );
}

export function referrerMenuTarget({ owner, offset, label }: ReferrerRow): ContextMenuTarget {
  return owner ? { kind: 'referrer', id: owner.id, offset: offset! } : { kind: 'root', name: label };
}

/** Lists the roots and fields that refer to the selected object. */
export function ReferrerList({ object, revision }: { object: ObjectDetails; revision: number }): JSX.Element {
  const { call, send } = usePage();
  const { id, incoming: count } = object;
  return (
    <VirtualGrid<ReferrerRow>
      resetKey={id}
      class="referrer-list"
      label="Referrers"
      source={{
        count,
        revision: `${revision} ${id}`,
        fetch: (start, end) => call('referrers', id, start, end),
      }}
      cells={referrerCells}
      attributes={({ owner }) => ({ 'data-id': owner?.id })}
      menu={referrerMenuTarget}
      empty="No referrers."
      onActivate={({ owner }) => owner && send('select', owner.id)}
    />
  );
}
