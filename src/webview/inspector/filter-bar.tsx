import type { JSX } from 'preact';
import type { Scene } from '../../explorer/protocol/messages.ts';
import { countOf, formatCount } from '../../graph/snapshot/labels.ts';
import { usePage } from '../page.ts';
import { Chip, Icon } from '../widgets/controls.tsx';
import { useOptimistic } from '../widgets/use-optimistic.ts';

/** The search box and the filters above the object table. */
export function FilterBar({ scene }: { scene: Scene }): JSX.Element {
  const { call, send } = usePage();
  const { tableFilter, table, objectCount, sharedCount } = scene;
  const [text, setText] = useOptimistic(tableFilter.filter, (filter) =>
    call('changeTableFilter', { filter }),
  );
  return (
    <div class="filter-bar">
      <label class="filter">
        <Icon name="search" />
        <input
          type="text"
          role="searchbox"
          aria-label="Search objects"
          placeholder="Search by type, field, value or #"
          spellcheck={false}
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
          onKeyDown={(event) => event.key === 'Escape' && setText('')}
        />
      </label>
      {typeof tableFilter.type === 'string' && (
        <Chip
          icon="symbol-class"
          text={tableFilter.type}
          title="Only objects of this type are listed"
          removeLabel="List every type"
          onRemove={() => send('changeTableFilter', { type: null })}
        />
      )}
      <button
        type="button"
        class="toggle shared-only"
        title="Show only objects with two or more references to them"
        aria-pressed={tableFilter.sharedOnly}
        onClick={() => send('changeTableFilter', { sharedOnly: !tableFilter.sharedOnly })}
      >
        Shared only <span class={sharedCount ? 'shared-count' : 'count'}>{formatCount(sharedCount)}</span>
      </button>
      {tableFilter.sharedOnly && scene.sharedOnlyByBackPointersCount > 0 && (
        <button
          type="button"
          class="toggle"
          title="Leave out the objects that are shared only through references such as parent and prev"
          aria-pressed={!!tableFilter.skipBackPointers}
          onClick={() => send('changeTableFilter', { skipBackPointers: !tableFilter.skipBackPointers })}
        >
          Skip back pointers
        </button>
      )}
      <span class="row-count" aria-live="polite">
        {table.count < objectCount && `${formatCount(table.count)} of `}
        {countOf(objectCount, 'object')}
      </span>
    </div>
  );
}
