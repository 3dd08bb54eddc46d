import type { JSX } from 'preact';
import type { FieldRow, ObjectDetails } from '../../explorer/protocol/rows.ts';
import { MARKS } from '../../picture/dot/marks.ts';
import { usePage } from '../page.ts';
import { IconButton } from '../widgets/controls.tsx';
import { ObjectLink, Primitive, ProgramText } from '../widgets/tokens.tsx';
import { GridCell, VirtualGrid } from '../widgets/virtual-grid.tsx';
import { ChangeMark, InheritedRemark, OldValue, Unreadable } from './change-mark.tsx';

interface FieldListProps {
  object: ObjectDetails;
  revision: number;
  live: boolean;
  /** The field names that the user has hidden from the picture. */
  hidden: readonly string[];
}

function FieldValue({ field, live }: { field: FieldRow; live: boolean }): JSX.Element {
  const { target, value, unreadable } = field;
  if (field.change?.mark === 'removed') return <span class="remark"> {MARKS.removed.fieldLabel}</span>;
  if (value !== undefined) return <Primitive value={value} />;
  if (unreadable !== undefined && !field.getter) return <Unreadable reason={unreadable} />;
  if (target) {
    return (
      <>
        <ObjectLink object={target} /> {field.weak && <span class="remark">weak </span>}
        {field.change?.mark === 'lookAlike' && <span class="remark">{MARKS.lookAlike.label} </span>}
        <ProgramText class="preview" text={target.preview} />
      </>
    );
  }
  return (
    <>
      <span class="remark" title={unreadable}>
        getter, not run{' '}
      </span>
      {live && (
        <span class="link" role="button" title="Runs the program's own code. The result becomes a root.">
          Run getter
        </span>
      )}
    </>
  );
}

function emptyText({ unopened, omitted, unreadable }: ObjectDetails): string {
  if (unopened) return 'Not opened.';
  return omitted > 0 || unreadable !== undefined ? 'No field was read.' : 'No fields.';
}

/** Lists the selected object's fields, with buttons to run a getter and to hide a field from the picture. */
export function FieldList({ object, revision, live, hidden }: FieldListProps): JSX.Element {
  const { call, send } = usePage();
  const { id } = object;

  function toggleHidden({ name }: FieldRow): void {
    if (name !== undefined) send('setHidden', 'fields', name, !hidden.includes(name));
  }

  function activate({ target, getter }: FieldRow, clicked?: Element): void {
    if (clicked?.closest('.hide-field')) return;
    if (target) return send('select', target.id);
    // A stray click on the row must not run the program's code.
    const isDeliberate = !clicked || clicked.matches('[role=button]');
    if (live && isDeliberate && getter) send('runGetter', ...getter);
  }

  return (
    <VirtualGrid<FieldRow>
      resetKey={id}
      class="field-list"
      label="Fields"
      source={{
        count: object.fieldCount + object.removedCount,
        revision: `${revision} ${id}`,
        fetch: (start, end) => call('fields', id, start, end),
      }}
      cells={(field) => (
        <>
          <GridCell class="name" title={`${field.label} (${field.kind})`}>
            {field.change && <ChangeMark mark={field.change.mark} isField />}
            <ProgramText class={field.inherited ? 'token-name inherited' : 'token-name'} text={field.label} />
          </GridCell>
          <GridCell title={field.value ?? field.unreadable ?? field.target?.preview}>
            {field.change?.before && (
              <OldValue content={field.change.before} isReplaced={field.change.mark !== 'removed'} />
            )}
            <InheritedRemark inherited={field.inherited} />
            <FieldValue field={field} live={live} />
            {field.name !== undefined && (
              <IconButton
                class="icon-button hide-field"
                icon="eye-closed"
                label={`Hide ${field.name} in the picture`}
                aria-pressed={hidden.includes(field.name)}
                tabIndex={-1}
                onClick={() => toggleHidden(field)}
              />
            )}
          </GridCell>
        </>
      )}
      attributes={({ target, change }) => ({
        'aria-description': target?.shared ? 'shared' : undefined,
        'data-id': target?.id,
        'data-mark': change?.mark,
      })}
      empty={emptyText(object)}
      onActivate={activate}
      menu={(_, offset) => ({ kind: 'field', id, offset })}
      keys={{ h: toggleHidden }}
    />
  );
}
