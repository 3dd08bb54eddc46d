import type { JSX } from 'preact';
import type { Scene } from '../../explorer/protocol/messages.ts';
import type { ObjectRow, SortColumn, TableFilter } from '../../explorer/protocol/rows.ts';
import { escapeUnprintable } from '../../picture/dot/text.ts';
import { spokenObject } from '../narration.tsx';
import { usePage } from '../page.ts';
import { Icon } from '../widgets/icon.tsx';
import { ProgramText } from '../widgets/tokens.tsx';
import { VirtualGrid } from '../widgets/virtual-grid.tsx';
import { ChangeMark } from './change-mark.tsx';

interface Column {
  sort: SortColumn;
  title: string;
  description: string;
  /** The first click sorts this column in descending order. */
  startsDescending?: true;
}

const COLUMNS: Column[] = [
  { sort: 'id', title: '#', description: 'Serial number' },
  { sort: 'type', title: 'Type', description: 'Type' },
  { sort: 'preview', title: 'Preview', description: 'Preview' },
  { sort: 'incoming', title: 'In', description: 'References in', startsDescending: true },
  { sort: 'outgoing', title: 'Out', description: 'References out', startsDescending: true },
  { sort: 'path', title: 'Path', description: 'Shortest path from a root' },
];

function ColumnHeader({ column, tableFilter }: { column: Column; tableFilter: TableFilter }): JSX.Element {
  const { call, reportErrors } = usePage();
  const sorted = tableFilter.sort === column.sort;
  const order = tableFilter.descending ? 'descending' : 'ascending';
  const next = {
    sort: column.sort,
    descending: sorted ? !tableFilter.descending : !!column.startsDescending,
  };
  return (
    <div role="columnheader" class={`cell ${column.sort}`} aria-sort={sorted ? order : undefined}>
      <button
        type="button"
        title={column.description}
        aria-label={column.description}
        onClick={() => reportErrors(call('changeTableFilter', next))}
      >
        {column.title}
        {sorted && <Icon name={tableFilter.descending ? 'chevron-down' : 'chevron-up'} />}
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

/** The sortable table of every captured object, in the Objects tab. */
export function ObjectTable({ scene }: { scene: Scene }): JSX.Element {
  const { call, reportErrors } = usePage();
  const { tableFilter, table, selection } = scene;
  const header = (
    <div class="row header" role="row" aria-rowindex={1}>
      {COLUMNS.map((column) => (
        <ColumnHeader key={column.sort} column={column} tableFilter={tableFilter} />
      ))}
    </div>
  );
  const nothingShared = tableFilter.sharedOnly && scene.sharedCount === 0;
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
        'aria-label': `${spokenObject(row)}, ${escapeUnprintable(row.path ?? 'held weakly')}, ${escapeUnprintable(row.preview)}`,
        'aria-selected': row.id === selection?.id,
        'data-id': row.id,
        'data-mark': row.mark,
        'data-shared': row.shared || undefined,
      })}
      empty={
        nothingShared
          ? 'No object is shared.'
          : tableFilter.filter || tableFilter.type
            ? 'No object matches.'
            : 'No objects.'
      }
      shownRow={table.selectedRow}
      resetKey={`${scene.graphId} ${JSON.stringify(tableFilter)}`}
      onActivate={(row) => reportErrors(call('select', row.id))}
      menu={({ id }) => ({ kind: 'object', id })}
      onMove={(index) => reportErrors(call('selectRow', index))}
    />
  );
}
