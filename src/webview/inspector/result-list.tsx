import type { JSX } from 'preact';
import type { Scene } from '../../explorer/protocol/messages.ts';
import type { ResultRow } from '../../explorer/protocol/rows.ts';
import type { ContextMenuTarget } from '../context-menu.ts';
import { usePage } from '../page.ts';
import { VirtualGrid } from '../widgets/virtual-grid.tsx';
import { referrerMenuTarget } from './referrer-list.tsx';
import { ResultCells } from './result-cells.tsx';

/** Returns the id of the object that a click on the row selects. */
function idOf(row: ResultRow): number | undefined {
  if ('object' in row) return row.object.id;
  if (row.kind === 'referrer') return row.referrer.owner?.id;
  return row.kind === 'change' ? row.ownerId : undefined;
}

function menuTargetOf(row: ResultRow): ContextMenuTarget | undefined {
  if (row.kind === 'path') return { kind: 'retainingPath', index: row.index, watchable: row.evaluable };
  if (row.kind === 'referrer') return referrerMenuTarget(row.referrer);
  // A changed field gets no menu, because only its owner's path is known, which would be mistaken for the field's.
  return 'object' in row ? { kind: 'object', id: row.object.id } : undefined;
}

/** Lists the rows of the open query's result. */
export function ResultList({ scene, live }: { scene: Scene; live: boolean }): JSX.Element {
  const { call, reportErrors } = usePage();
  const { result, selection, timeline } = scene;

  async function activate(row: ResultRow, clicked?: Element): Promise<void> {
    if (row.kind === 'unexplored' && clicked?.matches('[role=button]')) return call('load', row.object.id);
    if (row.kind === 'heading' && row.group !== undefined) {
      return call('highlightGroup', row.group === result.group ? null : row.group);
    }
    // A removed object exists only in the baseline pause, so that pause is shown first.
    if (row.kind === 'object' && row.object.mark === 'removed') await call('showPause', timeline.baseline!);
    const id = idOf(row);
    if (id !== undefined) await call('select', id);
  }

  function isChosen(row: ResultRow): boolean {
    if (row.kind === 'heading') return row.group !== undefined && row.group === result.group;
    return 'object' in row && row.object.id === selection?.id;
  }

  return (
    <VirtualGrid<ResultRow>
      resetKey={result.key}
      class="result-list"
      label="Result"
      source={{ ...result, fetch: (start, end) => call('resultRows', start, end) }}
      cells={(row) => <ResultCells row={row} live={live} />}
      attributes={(row) => ({
        'aria-selected': isChosen(row),
        'aria-description': row.kind === 'object' && row.object.shared ? 'shared' : undefined,
        'data-kind': row.kind,
        'data-id': idOf(row),
        'data-group': row.kind === 'heading' ? row.group : undefined,
      })}
      menu={menuTargetOf}
      empty=""
      onActivate={(row, clicked) => reportErrors(activate(row, clicked))}
    />
  );
}
