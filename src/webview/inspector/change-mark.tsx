/** The small components that show a field's value, and how an object or a field changed, in the inspector's lists. */
import type { JSX } from 'preact';
import type { RowValue } from '../../explorer/protocol/rows.ts';
import type { ChangeKind } from '../../graph/history/changes.ts';
import { MARKS } from '../../picture/dot/marks.ts';
import { themeColour } from '../picture/theme.ts';
import { ObjectName, Primitive, ProgramText } from '../widgets/tokens.tsx';

interface ChangeMarkProps {
  mark: ChangeKind;
  isField?: boolean;
  showLabel?: boolean;
}

export function labelOfChange({ mark, isField }: ChangeMarkProps): string {
  return (isField && MARKS[mark].fieldLabel) || MARKS[mark].label;
}

/** Each kind of change has its own sign, so that colour is never the only cue. */
export function ChangeMark(props: ChangeMarkProps): JSX.Element {
  const { sign, colour } = MARKS[props.mark];
  const label = labelOfChange(props);
  const style = { color: themeColour(colour) };
  return (
    <span class="change-mark" style={style} role="img" aria-label={label} title={label}>
      {sign}
      {props.showLabel && <span class="change-label"> {label}</span>}
    </span>
  );
}

export function InheritedRemark({ inherited }: Pick<RowValue, 'inherited'>): JSX.Element | null {
  return inherited ? (
    <span class="remark" title="Defined on the class or prototype, not on the object itself">
      inherited{' '}
    </span>
  ) : null;
}

export function Unreadable({ reason }: { reason: string }): JSX.Element {
  return <ProgramText class="token-error" text={`unreadable: ${reason}`} />;
}

export function ValueText({ content }: { content: RowValue }): JSX.Element {
  return (
    <>
      <InheritedRemark inherited={content.inherited} />
      <ValueContent {...content} />
    </>
  );
}

function ValueContent({ target, value, unreadable }: RowValue): JSX.Element {
  if (target) return <ObjectName object={target} />;
  if (value !== undefined) return <Primitive value={value} />;
  return unreadable === undefined ? <span class="remark">getter</span> : <Unreadable reason={unreadable} />;
}

/** A field's previous value. `isReplaced` means that the current value follows it, after an arrow. */
export function OldValue({ content, isReplaced }: { content: RowValue; isReplaced: boolean }): JSX.Element {
  return (
    <>
      <del class={isReplaced ? 'old-value replaced' : 'old-value'}>
        <ValueText content={content} />
      </del>
      {isReplaced && (
        <span class="serial" role="img" aria-label="became">
          {' '}
          →{' '}
        </span>
      )}
    </>
  );
}
