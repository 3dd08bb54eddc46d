import type { JSX } from 'preact';
import type { FieldMark, ObjectMark, RowValue } from '../../explorer/protocol/rows.ts';
import { ObjectName, Primitive, ProgramText } from '../widgets/tokens.tsx';

type Mark = ObjectMark | FieldMark;

const MARKS: Record<Mark, { sign: string; words: string }> = {
  new: { sign: '+', words: 'new' },
  added: { sign: '+', words: 'added' },
  left: { sign: '−', words: 'no longer reachable' },
  removed: { sign: '−', words: 'removed' },
  changed: { sign: 'Δ', words: 'changed' },
  redirected: { sign: '↪', words: 'leads elsewhere' },
  replacement: { sign: '≈', words: 'look-alike replacement' },
  replaced: { sign: '≈', words: 'look-alike' },
};

export const wordsFor = (mark: Mark): string => MARKS[mark].words;

/** Each kind of change has a sign of its own, so that none is told by colour alone. */
export function ChangeMark({ mark, spelt }: { mark: Mark; spelt?: boolean }): JSX.Element {
  const { sign, words } = MARKS[mark];
  return (
    <span class={`change-mark ${mark}`} role="img" aria-label={words} title={words}>
      {sign}
      {spelt && <span class="words"> {words}</span>}
    </span>
  );
}

export function InheritedRemark({ inherited }: Pick<RowValue, 'inherited'>): JSX.Element | null {
  return inherited ? (
    <span class="remark" title="It lies on the class or prototype, not on the object itself">
      inherited{' '}
    </span>
  ) : null;
}

export function Unreadable({ reason }: { reason: string }): JSX.Element {
  return <ProgramText class="token-error" text={`unreadable: ${reason}`} />;
}

export function HeldText({ held }: { held: RowValue }): JSX.Element {
  return (
    <>
      <InheritedRemark inherited={held.inherited} />
      <HeldContent {...held} />
    </>
  );
}

function HeldContent({ target, value, unreadable }: RowValue): JSX.Element {
  if (target) return <ObjectName object={target} />;
  if (value !== undefined) return <Primitive value={value} />;
  return unreadable === undefined ? <span class="remark">getter</span> : <Unreadable reason={unreadable} />;
}

/** What a field held before. It is `followed` by what the field holds now, unless that was removed. */
export function Was({ held, followed }: { held: RowValue; followed: boolean }): JSX.Element {
  return (
    <>
      <del class={followed ? 'was superseded' : 'was'}>
        <HeldText held={held} />
      </del>
      {followed && (
        <span class="serial" role="img" aria-label="became">
          {' '}
          →{' '}
        </span>
      )}
    </>
  );
}
