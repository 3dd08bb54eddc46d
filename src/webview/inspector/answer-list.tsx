import type { JSX } from 'preact';
import type { Scene } from '../../explorer/protocol/messages.ts';
import type { ResultRow } from '../../explorer/protocol/rows.ts';
import type { ContextMenuTarget } from '../context-menu.ts';
import { usePage } from '../page.ts';
import { VirtualGrid } from '../widgets/virtual-grid.tsx';
import { AnswerCells } from './answer-cells.tsx';
import { referrerSubject } from './referrer-list.tsx';

/** The object that a row leads to. */
function idOf(row: ResultRow): number | undefined {
  if ('object' in row) return row.object.id;
  if (row.kind === 'referrer') return row.referrer.owner?.id;
  return row.kind === 'change' ? row.ownerId : undefined;
}

function subjectOf(row: ResultRow): ContextMenuTarget | undefined {
  if (row.kind === 'path') return { kind: 'retainingPath', index: row.index, watchable: row.evaluable };
  if (row.kind === 'referrer') return referrerSubject(row.referrer);
  // A changed field's row has only its owner to offer, whose path would be taken for the field's.
  return 'object' in row ? { kind: 'object', id: row.object.id } : undefined;
}

export function AnswerList({ scene, live }: { scene: Scene; live: boolean }): JSX.Element {
  const { call, attempt } = usePage();
  const { answer, selection, timeline } = scene;

  async function activate(row: ResultRow, clicked?: Element): Promise<void> {
    if (row.kind === 'unexplored' && clicked?.matches('[role=button]')) return call('load', row.object.id);
    if (row.kind === 'heading' && row.group !== undefined) {
      return call('lightGroup', row.group === answer.group ? null : row.group);
    }
    // An object that left is to be seen where it last was.
    if (row.kind === 'object' && row.object.mark === 'left') await call('showPause', timeline.baseline!);
    const id = idOf(row);
    if (id !== undefined) await call('select', id);
  }

  function isChosen(row: ResultRow): boolean {
    if (row.kind === 'heading') return row.group !== undefined && row.group === answer.group;
    return 'object' in row && row.object.id === selection?.id;
  }

  return (
    <VirtualGrid<ResultRow>
      topic={answer.topic}
      class="answer-list"
      label="Answer"
      source={{ ...answer, fetch: (start, end) => call('answerRows', start, end) }}
      cells={(row) => <AnswerCells row={row} live={live} />}
      attributes={(row) => ({
        'aria-selected': isChosen(row),
        'aria-description': row.kind === 'object' && row.object.shared ? 'shared' : undefined,
        'data-kind': row.kind,
        'data-id': idOf(row),
        'data-group': row.kind === 'heading' ? row.group : undefined,
      })}
      menu={subjectOf}
      empty=""
      onActivate={(row, clicked) => attempt(activate(row, clicked))}
    />
  );
}
