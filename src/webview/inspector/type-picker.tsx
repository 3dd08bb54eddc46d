import type { JSX } from 'preact';
import type { TypeRow } from '../../explorer/protocol/rows.ts';
import { formatCount } from '../../graph/snapshot/labels.ts';
import { showable } from '../../picture/dot/text.ts';
import { usePage } from '../page.ts';
import { ProgramText } from '../widgets/tokens.tsx';

/** The overview in words, and the keyboard's way to do what a click on a type does. */
export function TypePicker({ types, listed }: { types: TypeRow[]; listed?: string | null }): JSX.Element {
  const { call, attempt } = usePage();
  const chosen = types.findIndex(({ type }) => type === listed);
  const choose = (index: number): Promise<void> =>
    index < 0 ? call('changeQuery', { type: null }) : call('listType', index);
  return (
    <div class="answer-head">
      <div class="answer-choices">
        <select
          aria-label="List a type"
          value={chosen}
          onChange={(event) => attempt(choose(Number(event.currentTarget.value)))}
        >
          <option value={-1}>Every type</option>
          {types.map(({ type, count }, index) => (
            <option key={type} value={index}>
              {showable(type)} ×{formatCount(count)}
            </option>
          ))}
        </select>
      </div>
      <p class="type-references" aria-live="polite">
        {chosen >= 0 && <ProgramText text={types[chosen]!.references || 'It refers to no object.'} />}
      </p>
    </div>
  );
}
