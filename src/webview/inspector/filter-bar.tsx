import type { JSX } from 'preact';
import type { Scene } from '../../explorer/protocol/messages.ts';
import { countOf, formatCount } from '../../graph/snapshot/labels.ts';
import { usePage } from '../page.ts';
import { Chip } from '../widgets/chip.tsx';
import { Icon } from '../widgets/icon.tsx';
import { useLatest } from '../widgets/use-latest.ts';

export function FilterBar({ scene }: { scene: Scene }): JSX.Element {
  const { call, attempt } = usePage();
  const { query, table, objectCount, sharedCount } = scene;
  const [text, type] = useLatest(query.filter, (filter) => call('changeQuery', { filter }));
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
          onInput={(event) => type(event.currentTarget.value)}
          onKeyDown={(event) => event.key === 'Escape' && type('')}
        />
      </label>
      {typeof query.type === 'string' && (
        <Chip
          icon="symbol-class"
          text={query.type}
          title="Only objects of this type are listed"
          undo="List every type"
          onUndo={() => attempt(call('changeQuery', { type: null }))}
        />
      )}
      <button
        type="button"
        class="toggle shared-only"
        title="Show only objects with two or more references to them"
        aria-pressed={query.sharedOnly}
        onClick={() => attempt(call('changeQuery', { sharedOnly: !query.sharedOnly }))}
      >
        Shared only <span class={sharedCount ? 'shared-count' : 'count'}>{formatCount(sharedCount)}</span>
      </button>
      {query.sharedOnly && scene.backPointerCount > 0 && (
        <button
          type="button"
          class="toggle"
          title="Leave out the objects that are shared only through references such as parent and prev"
          aria-pressed={!!query.skipBackPointers}
          onClick={() => attempt(call('changeQuery', { skipBackPointers: !query.skipBackPointers }))}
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
