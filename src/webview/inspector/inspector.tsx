import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { QueryKind, Scene } from '../../explorer/protocol/messages.ts';
import { usePage } from '../page.ts';
import { Split } from '../widgets/split.tsx';
import { Tabs, type Tab } from '../widgets/tabs.tsx';
import { useLatest } from '../widgets/use-latest.ts';
import { useSize } from '../widgets/use-size.ts';
import { AnswerHead } from './answer-head.tsx';
import { AnswerList } from './answer-list.tsx';
import { Details } from './details.tsx';
import { FilterBar } from './filter-bar.tsx';
import { ObjectTable } from './object-table.tsx';
import { TypePicker } from './type-picker.tsx';

/** In a low, wide inspector, as under the picture and over a terminal, the details go beside the table. */
const LOW = 350;
const WIDE = 560;

const tabsOf = ({ changeCount }: Scene): Tab<QueryKind>[] => [
  { key: 'objects', label: 'Objects', title: 'Every captured object, to sort and search' },
  {
    key: 'changes',
    label: 'Changes',
    title: 'What changed since an earlier pause?',
    count: changeCount || undefined,
  },
  { key: 'retainers', label: 'Retainers', title: 'What keeps the selected object alive?' },
  { key: 'overlap', label: 'In common', title: 'What do these two roots share?' },
  { key: 'duplicates', label: 'Duplicates', title: 'Which distinct objects are equal at every depth?' },
  { key: 'cycles', label: 'Cycles', title: 'Which objects lead back to themselves?' },
  { key: 'tables', label: 'Tables', title: "The history's tables: counts and buckets", icon: 'database' },
];

interface InspectorProps {
  scene: Scene;
  live: boolean;
  /** Set when the program cannot be asked for more: a sentence that says why. */
  whyNotOpenable: string | undefined;
}

export function Inspector({ scene, live, whyNotOpenable }: InspectorProps): JSX.Element {
  const { call, attempt } = usePage();
  const { selection, answer } = scene;
  const [question, ask] = useLatest(answer.question, (asked) => call('ask', asked));
  const container = useRef<HTMLElement>(null);
  const clickedId = useRef<number>();
  const { width, height } = useSize(container);
  const isTable = answer.question === 'objects';
  // A search that found nothing lists where it could not look, in place of an empty table.
  const showsTable = isTable && (scene.table.count > 0 || !answer.unexplored);

  /** A double click makes a row the focus. By its second half, another row may be in that place. */
  function onClickCapture(event: MouseEvent): void {
    const target = event.target as Element;
    if (event.detail === 2 && clickedId.current !== undefined) {
      event.stopPropagation();
      return attempt(call('focus', clickedId.current));
    }
    const id = target.closest('button') ? undefined : target.closest<HTMLElement>('[role=row]')?.dataset.id;
    clickedId.current = id === undefined ? undefined : Number(id);
  }

  return (
    <section
      ref={container}
      class="inspector"
      aria-label="Inspector"
      aria-busy={question !== answer.question}
      onClickCapture={onClickCapture}
    >
      <Tabs label="Questions" tabs={tabsOf(scene)} chosen={question} onChoose={ask}>
        {isTable && <FilterBar scene={scene} />}
        {isTable && scene.picture.types && (
          <TypePicker types={scene.picture.types} listed={scene.query.type} />
        )}
        <AnswerHead scene={scene} whyNotOpenable={whyNotOpenable} />
        <Split
          name="details"
          label="Resize the selected object's details"
          stacked={height >= LOW || width < WIDE}
          share={0.52}
          first={
            showsTable ? (
              <ObjectTable scene={scene} />
            ) : (
              <AnswerList key={answer.question} scene={scene} live={live} />
            )
          }
          second={selection && <Details object={selection} scene={scene} live={live} />}
        />
      </Tabs>
    </section>
  );
}
