import type { JSX } from 'preact';
import type { Scene } from '../../explorer/protocol/messages.ts';
import type { ObjectRow, SortColumn, TableFilter } from '../../explorer/protocol/rows.ts';
import { escapeUnprintable } from '../../picture/dot/text.ts';
import { describeObject } from '../narration.tsx';
import { usePage } from '../page.ts';
import { Icon } from '../widgets/controls.tsx';
import { ProgramText } from '../widgets/tokens.tsx';
import { GridCell, VirtualGrid } from '../widgets/virtual-grid.tsx';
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
  const { send } = usePage();
  const isSorted = tableFilter.sort === column.sort;
  const order = tableFilter.descending ? 'descending' : 'ascending';
  const descending = isSorted ? !tableFilter.descending : !!column.startsDescending;
  return (
    <div role="columnheader" class={`cell ${column.sort}`} aria-sort={isSorted ? order : undefined}>
      <button
        type="button"
        title={column.description}
        aria-label={column.description}
        onClick={() => send('changeTableFilter', { sort: column.sort, descending })}
      >
        {column.title}
        {isSorted && <Icon name={tableFilter.descending ? 'chevron-down' : 'chevron-up'} />}
      </button>
    </div>
  );
}

function cellsOf(row: ObjectRow): JSX.Element {
  return (
    <>
      <GridCell class="id serial">{row.id}</GridCell>
      <GridCell class="type" title={row.type}>
        {row.mark && <ChangeMark mark={row.mark} />}
        <ProgramText text={row.type} />
      </GridCell>
      <GridCell class="preview" title={row.preview}>
        <ProgramText text={row.preview} />
      </GridCell>
      <GridCell class="incoming" title={row.shared ? 'Shared' : undefined}>
        <span class={row.shared ? 'shared-count' : 'count'}>{row.incoming}</span>
      </GridCell>
      <GridCell class="outgoing">
        <span class="count">{row.outgoing}</span>
      </GridCell>
      <GridCell class="path" title={row.path}>
        {row.path === undefined ? (
          <span class="remark">held weakly</span>
        ) : (
          <ProgramText class="token-name" text={row.path} />
        )}
      </GridCell>
    </>
  );
}

function emptyText({ tableFilter, sharedCount }: Scene): string {
  if (tableFilter.sharedOnly && sharedCount === 0) return 'No object is shared.';
  return tableFilter.filter || tableFilter.type ? 'No object matches.' : 'No objects.';
}

/** The sortable table of every captured object, in the Objects tab. */
export function ObjectTable({ scene }: { scene: Scene }): JSX.Element {
  const { call, send } = usePage();
  const { tableFilter, table, selection } = scene;
  const header = (
    <div class="row header" role="row" aria-rowindex={1}>
      {COLUMNS.map((column) => (
        <ColumnHeader key={column.sort} column={column} tableFilter={tableFilter} />
      ))}
    </div>
  );
  return (
    <VirtualGrid<ObjectRow>
      class="object-table"
      style={{
        '--id-digits': String(scene.highestId).length,
        '--count-digits': String(scene.highestReferenceCount).length,
      }}
      label="Objects"
      source={{ ...table, fetch: (start, end) => call('rows', start, end) }}
      header={header}
      cells={cellsOf}
      attributes={(row) => ({
        'aria-label': `${describeObject(row)}, ${escapeUnprintable(row.path ?? 'held weakly')}, ${escapeUnprintable(row.preview)}`,
        'aria-selected': row.id === selection?.id,
        'data-id': row.id,
        'data-mark': row.mark,
        'data-shared': row.shared || undefined,
      })}
      empty={emptyText(scene)}
      shownRow={table.selectedRow}
      resetKey={`${scene.graphId} ${JSON.stringify(tableFilter)}`}
      onActivate={(row) => send('select', row.id)}
      menu={({ id }) => ({ kind: 'object', id })}
      onMove={(index) => send('selectRow', index)}
    />
  );
}
