import type { JSX } from 'preact';
import type { Scene } from '../../explorer/protocol/messages.ts';
import type { ObjectRow, SortColumn, TableFilter } from '../../explorer/protocol/rows.ts';
import { showable } from '../../picture/dot/text.ts';
import { spokenObject } from '../narration.tsx';
import { usePage } from '../page.ts';
import { Icon } from '../widgets/icon.tsx';
import { ProgramText } from '../widgets/tokens.tsx';
import { VirtualGrid } from '../widgets/virtual-grid.tsx';
import { ChangeMark } from './change-mark.tsx';

interface Column {
  sort: SortColumn;
  title: string;
  meaning: string;
  /** The first click puts the most on top. */
  mostFirst?: true;
}

const COLUMNS: Column[] = [
  { sort: 'id', title: '#', meaning: 'Serial number' },
  { sort: 'type', title: 'Type', meaning: 'Type' },
  { sort: 'preview', title: 'Preview', meaning: 'Preview' },
  { sort: 'incoming', title: 'In', meaning: 'References in', mostFirst: true },
  { sort: 'outgoing', title: 'Out', meaning: 'References out', mostFirst: true },
  { sort: 'path', title: 'Path', meaning: 'Shortest path from a root' },
];

function ColumnHeader({ column, query }: { column: Column; query: TableFilter }): JSX.Element {
  const { call, attempt } = usePage();
  const sorted = query.sort === column.sort;
  const order = query.descending ? 'descending' : 'ascending';
  const next = { sort: column.sort, descending: sorted ? !query.descending : !!column.mostFirst };
  return (
    <div role="columnheader" class={`cell ${column.sort}`} aria-sort={sorted ? order : undefined}>
      <button
        type="button"
        title={column.meaning}
        aria-label={column.meaning}
        onClick={() => attempt(call('changeQuery', next))}
      >
        {column.title}
        {sorted && <Icon name={query.descending ? 'chevron-down' : 'chevron-up'} />}
      </button>
    </div>
  );
}

function cellsOf(row: ObjectRow): JSX.Element {
  return (
    <>
      <div role="gridcell" class="cell id serial">
        {row.id}
      </div>
      <div role="gridcell" class="cell type" title={row.type}>
        {row.mark && <ChangeMark mark={row.mark} />}
        <ProgramText text={row.type} />
      </div>
      <div role="gridcell" class="cell preview" title={row.preview}>
        <ProgramText text={row.preview} />
      </div>
      <div role="gridcell" class="cell incoming" title={row.shared ? 'Shared' : undefined}>
        <span class={row.shared ? 'shared-count' : 'count'}>{row.incoming}</span>
      </div>
      <div role="gridcell" class="cell outgoing">
        <span class="count">{row.outgoing}</span>
      </div>
      <div role="gridcell" class="cell path" title={row.path}>
        {row.path === undefined ? (
          <span class="remark">held weakly</span>
        ) : (
          <ProgramText class="token-name" text={row.path} />
        )}
      </div>
    </>
  );
}

export function ObjectTable({ scene }: { scene: Scene }): JSX.Element {
  const { call, attempt } = usePage();
  const { query, table, selection } = scene;
  const header = (
    <div class="row header" role="row" aria-rowindex={1}>
      {COLUMNS.map((column) => (
        <ColumnHeader key={column.sort} column={column} query={query} />
      ))}
    </div>
  );
  const nothingShared = query.sharedOnly && scene.sharedCount === 0;
  return (
    <VirtualGrid<ObjectRow>
      class="object-table"
      style={{
        '--id-digits': String(scene.highestId).length,
        '--count-digits': String(scene.highestCount).length,
      }}
      label="Objects"
      source={{ ...table, fetch: (start, end) => call('rows', start, end) }}
      header={header}
      cells={cellsOf}
      attributes={(row) => ({
        'aria-label': `${spokenObject(row)}, ${showable(row.path ?? 'held weakly')}, ${showable(row.preview)}`,
        'aria-selected': row.id === selection?.id,
        'data-id': row.id,
        'data-mark': row.mark,
        'data-shared': row.shared || undefined,
      })}
      empty={
        nothingShared
          ? 'No object is shared.'
          : query.filter || query.type
            ? 'No object matches.'
            : 'No objects.'
      }
      shownRow={table.selectedRow}
      topic={`${scene.subject} ${JSON.stringify(query)}`}
      onActivate={(row) => attempt(call('select', row.id))}
      menu={({ id }) => ({ kind: 'object', id })}
      onMove={(index) => attempt(call('selectRow', index))}
    />
  );
}
