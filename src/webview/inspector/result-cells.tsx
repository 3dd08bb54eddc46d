/** Renders the cells of each kind of row in a query's result. */
import type { JSX } from 'preact';
import type { ResultRow } from '../../explorer/protocol/rows.ts';
import { formatCount } from '../../graph/snapshot/labels.ts';
import { MARKS } from '../../picture/dot/marks.ts';
import { usePage } from '../page.ts';
import { IconButton } from '../widgets/controls.tsx';
import { ObjectLink, ProgramText } from '../widgets/tokens.tsx';
import { GridCell } from '../widgets/virtual-grid.tsx';
import { ChangeMark, OldValue, ValueText, labelOfChange } from './change-mark.tsx';
import { referrerCells } from './referrer-list.tsx';

type RowOf<Kind> = Extract<ResultRow, { kind: Kind }>;

function PathCell({ path }: { path?: string }): JSX.Element {
  return (
    <GridCell class="path" title={path}>
      <ProgramText class="token-name" text={path} />
    </GridCell>
  );
}

function ObjectCells({ object }: RowOf<'object'>): JSX.Element {
  return (
    <>
      <GridCell title={object.type}>
        {object.mark && <ChangeMark mark={object.mark} />}
        <ObjectLink object={object} />
      </GridCell>
      <GridCell title={object.preview}>
        {object.mark === 'lookAlike' && <span class="remark">{MARKS.lookAlike.label} </span>}
        <ProgramText class="preview" text={object.preview} />
      </GridCell>
      <PathCell path={object.path} />
    </>
  );
}

/** The list handles clicks on "Open". Keyboard users find the same button in the selected object's details. */
function UnexploredCells({ object, reason, canOpen }: RowOf<'unexplored'>): JSX.Element {
  return (
    <>
      <GridCell title={object.type}>
        <ObjectLink object={object} />
      </GridCell>
      <GridCell class="reason" title={reason}>
        <ProgramText class="remark" text={reason} />
        {canOpen && (
          <span class="link" role="button" title="Read more of this object from the program">
            Open
          </span>
        )}
      </GridCell>
      <PathCell path={object.path} />
    </>
  );
}

function ChangeCells({ label, after, mark, before }: RowOf<'change'>): JSX.Element {
  return (
    <>
      <GridCell class="name" title={label}>
        <ChangeMark mark={mark} isField />
        <ProgramText class="token-name" text={label} />
      </GridCell>
      <GridCell title={[before?.value, after?.value].filter((value) => value !== undefined).join(' → ')}>
        {before && <OldValue content={before} isReplaced={!!after} />}
        {after && <ValueText content={after} />}
        {mark !== 'changed' && <span class="remark"> {labelOfChange({ mark, isField: true })}</span>}
      </GridCell>
    </>
  );
}

function PathCells({ text, index, evaluable, live }: RowOf<'path'> & { live: boolean }): JSX.Element {
  const { call, reportErrors, announce } = usePage();
  async function sendPathTo(method: 'copy' | 'addToWatch', confirmation: string): Promise<void> {
    await call(method, await call('retainingPath', index));
    announce(confirmation);
  }
  return (
    <>
      <PathCell path={text} />
      <GridCell class="actions">
        {live && evaluable && (
          <IconButton
            icon="eye"
            label="Add to Watch"
            onClick={() => reportErrors(sendPathTo('addToWatch', 'Added to Watch'))}
          />
        )}
        <IconButton
          icon="copy"
          label="Copy this path"
          onClick={() => reportErrors(sendPathTo('copy', 'Copied the path'))}
        />
      </GridCell>
    </>
  );
}

export function ResultCells({ row, live }: { row: ResultRow; live: boolean }): JSX.Element {
  switch (row.kind) {
    case 'heading':
      return (
        <GridCell title={row.group === undefined ? undefined : 'Highlight only these in the picture'}>
          <ProgramText text={row.text} />{' '}
          {row.count !== undefined && <span class="badge">{formatCount(row.count)}</span>}
        </GridCell>
      );
    case 'object':
      return <ObjectCells {...row} />;
    case 'unexplored':
      return <UnexploredCells {...row} canOpen={live && row.canOpen} />;
    case 'change':
      return <ChangeCells {...row} />;
    case 'referrer':
      return referrerCells(row.referrer);
    case 'path':
      return <PathCells {...row} live={live} />;
    case 'figure':
      return (
        <>
          <GridCell>{row.label}</GridCell>
          <GridCell class="figure">{formatCount(row.value)}</GridCell>
        </>
      );
  }
}
