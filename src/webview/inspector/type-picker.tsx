import type { JSX } from 'preact';
import type { TypeRow } from '../../explorer/protocol/rows.ts';
import { formatCount } from '../../graph/snapshot/labels.ts';
import { escapeUnprintable } from '../../picture/dot/text.ts';
import { usePage } from '../page.ts';
import { ProgramText } from '../widgets/tokens.tsx';

/** The accessible form of the overview by type: it describes each type, and filters the table as a click would. */
export function TypePicker({ types, listed }: { types: TypeRow[]; listed?: string | null }): JSX.Element {
  const { send } = usePage();
  const chosen = types.findIndex(({ type }) => type === listed);
  const choose = (index: number): void =>
    index < 0 ? send('changeTableFilter', { type: null }) : send('filterTableByType', index);
  return (
    <div class="result-header">
      <div class="result-choices">
        <select
          aria-label="List a type"
          value={chosen}
          onChange={(event) => choose(Number(event.currentTarget.value))}
        >
          <option value={-1}>Every type</option>
          {types.map(({ type, count }, index) => (
            <option key={type} value={index}>
              {escapeUnprintable(type)} ×{formatCount(count)}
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
