import type { ComponentChildren, JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { usePage } from '../page.ts';

const MIN_SHARE = 0.15;
const KEY_STEP = 0.05;

interface SplitProps {
  /** The key under which the splitter's position is stored. */
  name: string;
  label: string;
  stacked: boolean;
  /** The first pane's share of the space, until the user moves the splitter. */
  share: number;
  first: ComponentChildren;
  /** If there is no second pane, the first takes all the space. */
  second: ComponentChildren;
}

/** Two panes with a splitter (a "sash", in VS Code's terms) that can be dragged or moved with the arrow keys. */
export function Split({ name, label, stacked, share: defaultShare, first, second }: SplitProps): JSX.Element {
  const { storage } = usePage();
  const container = useRef<HTMLDivElement>(null);
  const [shares, setShares] = useState(storage.read().shares);
  const storageKey = `${name}-${stacked ? 'stacked' : 'beside'}`;
  const share = shares?.[storageKey] ?? defaultShare;

  function move(to: number): void {
    const clamped = Math.max(MIN_SHARE, Math.min(1 - MIN_SHARE, to));
    const moved = { ...storage.read().shares, [storageKey]: clamped };
    storage.write({ shares: moved });
    setShares(moved);
  }

  function drag(event: JSX.TargetedPointerEvent<HTMLElement>): void {
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const { left, top, width, height } = container.current!.getBoundingClientRect();
    move(stacked ? (event.clientY - top) / height : (event.clientX - left) / width);
  }

  function nudge(event: KeyboardEvent): void {
    const direction = (stacked ? ['ArrowUp', 'ArrowDown'] : ['ArrowLeft', 'ArrowRight']).indexOf(event.key);
    if (direction < 0) return;
    event.preventDefault();
    move(share + (direction === 0 ? -KEY_STEP : KEY_STEP));
  }

  return (
    <div ref={container} class={`split ${stacked ? 'stacked' : 'beside'}`}>
      <div class="pane" style={{ flexGrow: second ? share : 1 }}>
        {first}
      </div>
      {second && (
        <>
          <div
            class="sash"
            role="separator"
            tabIndex={0}
            aria-label={label}
            aria-orientation={stacked ? 'horizontal' : 'vertical'}
            aria-valuenow={Math.round(share * 100)}
            onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
            onPointerMove={drag}
            onDblClick={() => move(defaultShare)}
            onKeyDown={nudge}
          />
          <div class="pane" style={{ flexGrow: 1 - share }}>
            {second}
          </div>
        </>
      )}
    </div>
  );
}
