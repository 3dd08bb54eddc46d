import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Icon, IconButton } from './controls.tsx';

export interface MenuItem {
  label: string;
  run: () => void;
  /** Makes the item a checkbox, which leaves the menu open when clicked. */
  checked?: boolean;
}

interface MenuButtonProps {
  icon: string;
  label: string;
  /** A separator is drawn between groups. */
  groups: MenuItem[][];
}

/** A button with a drop-down menu that follows the ARIA menu button pattern. */
export function MenuButton({ icon, label, groups }: MenuButtonProps): JSX.Element {
  const items = groups.flat();
  const container = useRef<HTMLDivElement>(null);
  const [focused, setFocused] = useState<number>();
  const open = focused !== undefined;

  useLayoutEffect(() => {
    if (open) container.current!.querySelectorAll<HTMLElement>('[role^=menuitem]')[focused]?.focus();
  }, [focused]);

  function close(): void {
    container.current!.querySelector('button')!.focus();
    setFocused(undefined);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const last = items.length - 1;
    if (event.key === 'ArrowDown') setFocused(!open || focused === last ? 0 : focused + 1);
    else if (event.key === 'ArrowUp') setFocused(focused ? focused - 1 : last);
    else if (event.key === 'Home' && open) setFocused(0);
    else if (event.key === 'End' && open) setFocused(last);
    else if (event.key === 'Escape' && open) close();
    else return;
    event.preventDefault();
  }

  function onFocusOut({ relatedTarget }: FocusEvent): void {
    if (!container.current?.contains(relatedTarget as Node | null)) setFocused(undefined);
  }

  return (
    <div ref={container} class="menu-button" onKeyDown={onKeyDown} onFocusOut={onFocusOut}>
      <IconButton
        icon={icon}
        label={label}
        aria-haspopup="menu"
        aria-expanded={open}
        onClick={() => setFocused(open ? undefined : 0)}
      />
      {open && (
        <div class="menu" role="menu" aria-label={label}>
          {items.map((item, index) => (
            <button
              key={item.label}
              type="button"
              role={item.checked === undefined ? 'menuitem' : 'menuitemcheckbox'}
              aria-checked={item.checked}
              class={index > 0 && groups.some(([first]) => first === item) ? 'starts-group' : undefined}
              tabIndex={-1}
              onPointerMove={() => setFocused(index)}
              onClick={() => {
                if (item.checked === undefined) close();
                item.run();
              }}
            >
              {item.checked && <Icon name="check" />}
              {item.label}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
