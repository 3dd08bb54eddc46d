import type { ComponentChildren, JSX } from 'preact';
import { useId } from 'preact/hooks';
import { formatCount } from '../../graph/snapshot/labels.ts';
import { Icon } from './controls.tsx';

export interface Tab<Key> {
  key: Key;
  label: string;
  /** A longer name, for the tooltip. */
  title?: string;
  count?: number;
  /** An icon to show instead of the label. */
  icon?: string;
}

interface TabsProps<Key> {
  label: string;
  tabs: Tab<Key>[];
  chosen: Key;
  onChoose: (key: Key) => void;
  /** The chosen tab's panel. */
  children: ComponentChildren;
}

/** A tab list that follows the ARIA pattern: it is one tab stop, and the arrow keys move between the tabs. */
export function Tabs<Key extends string>(props: TabsProps<Key>): JSX.Element {
  const { label, tabs, chosen, onChoose, children } = props;
  const id = useId();

  function onKeyDown(event: JSX.TargetedKeyboardEvent<HTMLElement>): void {
    const index = tabs.findIndex(({ key }) => key === chosen);
    const moves: Record<string, number> = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 };
    const move = moves[event.key];
    if (move === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    const next = (move + tabs.length) % tabs.length;
    (event.currentTarget.children[next] as HTMLElement).focus();
    onChoose(tabs[next]!.key);
  }

  return (
    <>
      <div class="tabs" role="tablist" aria-label={label} onKeyDown={onKeyDown}>
        {tabs.map(({ key, label, title, count, icon }) => (
          <button
            key={key}
            id={`${id}-${key}`}
            type="button"
            role="tab"
            title={title}
            aria-label={icon && label}
            aria-selected={key === chosen}
            aria-controls={id}
            tabIndex={key === chosen ? 0 : -1}
            onClick={() => onChoose(key)}
          >
            {icon ? <Icon name={icon} /> : label}
            {count !== undefined && <span class="badge">{formatCount(count)}</span>}
          </button>
        ))}
      </div>
      <div id={id} class="tab-panel" role="tabpanel" aria-labelledby={`${id}-${chosen}`}>
        {children}
      </div>
    </>
  );
}
