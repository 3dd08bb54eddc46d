import type { ComponentChildren, JSX } from 'preact';
import type { ResultRow } from '../../explorer/protocol/rows.ts';
import { formatCount } from '../../graph/snapshot/labels.ts';
import { usePage } from '../page.ts';
import { IconButton } from '../widgets/icon.tsx';
import { ObjectLink, ProgramText } from '../widgets/tokens.tsx';
import { ChangeMark, HeldText, Was, wordsFor } from './change-mark.tsx';
import { referrerCells } from './referrer-list.tsx';

type RowOf<Kind> = Extract<ResultRow, { kind: Kind }>;

function Cell({
  look = '',
  title,
  children,
}: {
  look?: string;
  title?: string;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <div role="gridcell" class={`cell ${look}`} title={title}>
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
        {object.mark === 'replacement' && <span class="remark">look-alike </span>}
        <ProgramText class="preview" text={object.preview} />
      </Cell>
      <Cell look="path" title={object.path}>
        <ProgramText class="token-name" text={object.path} />
      </Cell>
    </>
  );
}

/** The list takes the click on "Open". From the keyboard, the selected object's details have the same button. */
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
      <Cell look="reason" title={reason}>
        <ProgramText class="remark" text={reason} />
        {live && canOpen && (
          <span class="link" role="button" title="Reads more of it from the program">
            Open
          </span>
        )}
      </Cell>
      <Cell look="path" title={object.path}>
        <ProgramText class="token-name" text={object.path} />
      </Cell>
    </>
  );
}

function ChangeCells({ label, held, mark, was }: RowOf<'change'>): JSX.Element {
  return (
    <>
      <Cell look="name" title={label}>
        <ChangeMark mark={mark} />
        <ProgramText class="token-name" text={label} />
      </Cell>
      <Cell title={[was?.value, held?.value].filter((value) => value !== undefined).join(' → ')}>
        {was && <Was held={was} followed={!!held} />}
        {held && <HeldText held={held} />}
        {mark !== 'changed' && <span class="remark"> {wordsFor(mark)}</span>}
      </Cell>
    </>
  );
}

function PathCells({ text, index, evaluable, live }: RowOf<'path'> & { live: boolean }): JSX.Element {
  const { call, attempt, announce } = usePage();
  async function pass(method: 'copy' | 'addToWatch', done: string): Promise<void> {
    await call(method, await call('retainingPath', index));
    announce(done);
  }
  return (
    <>
      <Cell look="path" title={text}>
        <ProgramText class="token-name" text={text} />
      </Cell>
      <Cell look="actions">
        {live && evaluable && (
          <IconButton
            icon="eye"
            label="Add to Watch"
            onClick={() => attempt(pass('addToWatch', 'Added to Watch'))}
          />
        )}
        <IconButton
          icon="copy"
          label="Copy this path"
          onClick={() => attempt(pass('copy', 'Copied the path'))}
        />
      </Cell>
    </>
  );
}

export function AnswerCells({ row, live }: { row: ResultRow; live: boolean }): JSX.Element {
  switch (row.kind) {
    case 'heading':
      return (
        <Cell title={row.group === undefined ? undefined : 'Light only these in the picture'}>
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
          <Cell look="figure">{formatCount(row.value)}</Cell>
        </>
      );
  }
}
