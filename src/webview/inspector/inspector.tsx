import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { QueryKind, Scene } from '../../explorer/protocol/messages.ts';
import { usePage } from '../page.ts';
import { Split } from '../widgets/split.tsx';
import { Tabs, type Tab } from '../widgets/tabs.tsx';
import { useOptimistic } from '../widgets/use-optimistic.ts';
import { useSize } from '../widgets/use-size.ts';
import { Details } from './details.tsx';
import { FilterBar } from './filter-bar.tsx';
import { ObjectTable } from './object-table.tsx';
import { ResultHeader } from './result-header.tsx';
import { ResultList } from './result-list.tsx';
import { TypePicker } from './type-picker.tsx';

/** If the inspector is shorter and wider than this, the details go beside the table instead of under it. */
const MIN_STACKED_HEIGHT = 350;
const MIN_SIDE_BY_SIDE_WIDTH = 560;

const tabsOf = (changeCount?: number): Tab<QueryKind>[] => [
  { key: 'objects', label: 'Objects', title: 'Every captured object, to sort and search' },
  { key: 'changes', label: 'Changes', title: 'What changed since an earlier pause?', count: changeCount },
  { key: 'retainers', label: 'Retainers', title: 'What keeps the selected object alive?' },
  { key: 'overlap', label: 'In common', title: 'What do these two roots share?' },
  { key: 'duplicates', label: 'Duplicates', title: 'Which distinct objects are equal at every depth?' },
  { key: 'cycles', label: 'Cycles', title: 'Which objects lead back to themselves?' },
  { key: 'tables', label: 'Tables', title: "The history's tables: counts and buckets", icon: 'database' },
];

interface InspectorProps {
  scene: Scene;
  live: boolean;
  /** The reason why nothing more can be loaded from the program, if that is so. */
  whyNotOpenable: string | undefined;
}

/** The inspector pane: a tab for each query, and the details of the selected object. */
export function Inspector({ scene, live, whyNotOpenable }: InspectorProps): JSX.Element {
  const { call, send } = usePage();
  const { selection, result } = scene;
  const [query, openQuery] = useOptimistic(result.query, (chosen) => call('openQuery', chosen));
  const container = useRef<HTMLElement>(null);
  const clickedId = useRef<number>();
  const { width, height } = useSize(container);
  const isObjectsTab = result.query === 'objects';
  // A search that found nothing lists the objects that it could not look into, instead of an empty table.
  const showsTable = isObjectsTab && (scene.table.count > 0 || !result.unexplored);

  /** A double click focuses the row of its first click, because the list may have changed before the second. */
  function onClickCapture(event: MouseEvent): void {
    const target = event.target as Element;
    if (event.detail === 2 && clickedId.current !== undefined) {
      event.stopPropagation();
      return send('focus', clickedId.current);
    }
    const id = target.closest('button') ? undefined : target.closest<HTMLElement>('[role=row]')?.dataset.id;
    clickedId.current = id === undefined ? undefined : Number(id);
  }

  return (
    <section
      ref={container}
      class="inspector"
      aria-label="Inspector"
      aria-busy={query !== result.query}
      onClickCapture={onClickCapture}
    >
      <Tabs label="Queries" tabs={tabsOf(scene.changeCount || undefined)} chosen={query} onChoose={openQuery}>
        {isObjectsTab && <FilterBar scene={scene} />}
        {isObjectsTab && scene.picture.types && (
          <TypePicker types={scene.picture.types} listed={scene.tableFilter.type} />
        )}
        <ResultHeader scene={scene} whyNotOpenable={whyNotOpenable} />
        <Split
          name="details"
          label="Resize the selected object's details"
          stacked={height >= MIN_STACKED_HEIGHT || width < MIN_SIDE_BY_SIDE_WIDTH}
          share={0.52}
          first={
            showsTable ? (
              <ObjectTable scene={scene} />
            ) : (
              <ResultList key={result.query} scene={scene} live={live} />
            )
          }
          second={selection && <Details object={selection} scene={scene} live={live} />}
        />
      </Tabs>
    </section>
  );
}
