/** Renders the cells of each kind of row in a query's result. */
import type { ComponentChildren, JSX } from 'preact';
import type { ResultRow } from '../../explorer/protocol/rows.ts';
import { formatCount } from '../../graph/snapshot/labels.ts';
import { MARKS } from '../../picture/dot/marks.ts';
import { usePage } from '../page.ts';
import { IconButton } from '../widgets/icon.tsx';
import { ObjectLink, ProgramText } from '../widgets/tokens.tsx';
import { ChangeMark, OldValue, ValueText, labelOfChange } from './change-mark.tsx';
import { referrerCells } from './referrer-list.tsx';

type RowOf<Kind> = Extract<ResultRow, { kind: Kind }>;

function Cell({
  className = '',
  title,
  children,
}: {
  className?: string;
  title?: string;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <div role="gridcell" class={`cell ${className}`} title={title}>
      {children}
    </div>
  );
}

function ObjectCells({ object }: RowOf<'object'>): JSX.Element {
  return (
    <>
      <Cell title={object.type}>
        {object.mark && <ChangeMark mark={object.mark} />}
        <ObjectLink object={object} />
      </Cell>
      <Cell title={object.preview}>
        {object.mark === 'lookAlike' && <span class="remark">{MARKS.lookAlike.label} </span>}
        <ProgramText class="preview" text={object.preview} />
      </Cell>
      <Cell className="path" title={object.path}>
        <ProgramText class="token-name" text={object.path} />
      </Cell>
    </>
  );
}

/** The list handles clicks on "Open". Keyboard users find the same button in the selected object's details. */
function UnexploredCells({
  object,
  reason,
  canOpen,
  live,
}: RowOf<'unexplored'> & { live: boolean }): JSX.Element {
  return (
    <>
      <Cell title={object.type}>
        <ObjectLink object={object} />
      </Cell>
      <Cell className="reason" title={reason}>
        <ProgramText class="remark" text={reason} />
        {live && canOpen && (
          <span class="link" role="button" title="Read more of this object from the program">
            Open
          </span>
        )}
      </Cell>
      <Cell className="path" title={object.path}>
        <ProgramText class="token-name" text={object.path} />
      </Cell>
    </>
  );
}

function ChangeCells({ label, after, mark, before }: RowOf<'change'>): JSX.Element {
  return (
    <>
      <Cell className="name" title={label}>
        <ChangeMark mark={mark} isField />
        <ProgramText class="token-name" text={label} />
      </Cell>
      <Cell title={[before?.value, after?.value].filter((value) => value !== undefined).join(' → ')}>
        {before && <OldValue content={before} isReplaced={!!after} />}
        {after && <ValueText content={after} />}
        {mark !== 'changed' && <span class="remark"> {labelOfChange({ mark, isField: true })}</span>}
      </Cell>
    </>
  );
}

function PathCells({ text, index, evaluable, live }: RowOf<'path'> & { live: boolean }): JSX.Element {
  const { call, reportErrors, announce } = usePage();
  async function sendPathTo(method: 'copy' | 'addToWatch', done: string): Promise<void> {
    await call(method, await call('retainingPath', index));
    announce(done);
  }
  return (
    <>
      <Cell className="path" title={text}>
        <ProgramText class="token-name" text={text} />
      </Cell>
      <Cell className="actions">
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
      </Cell>
    </>
  );
}

export function ResultCells({ row, live }: { row: ResultRow; live: boolean }): JSX.Element {
  switch (row.kind) {
    case 'heading':
      return (
        <Cell title={row.group === undefined ? undefined : 'Highlight only these in the picture'}>
          <ProgramText text={row.text} />{' '}
          {row.count !== undefined && <span class="badge">{formatCount(row.count)}</span>}
        </Cell>
      );
    case 'object':
      return <ObjectCells {...row} />;
    case 'unexplored':
      return <UnexploredCells {...row} live={live} />;
    case 'change':
      return <ChangeCells {...row} />;
    case 'referrer':
      return referrerCells(row.referrer);
    case 'path':
      return <PathCells {...row} live={live} />;
    case 'figure':
      return (
        <>
          <Cell>{row.label}</Cell>
          <Cell className="figure">{formatCount(row.value)}</Cell>
        </>
      );
  }
}
