import type { ComponentChildren, JSX } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { isMenuKey, pointUnder, type ContextMenuTarget } from '../context-menu.ts';
import { usePage } from '../page.ts';
import { ROW_HEIGHT, ScrollGeometry } from './scroll-geometry.ts';
import { useRows, type RowSource } from './use-rows.ts';
import { useSize } from './use-size.ts';

interface VirtualGridProps<Row> {
  class: string;
  style?: JSX.CSSProperties;
  label: string;
  source: RowSource<Row>;
  /** One row of column headers. */
  header?: ComponentChildren;
  cells: (row: Row) => ComponentChildren;
  attributes?: (row: Row) => Record<`${'aria' | 'data'}-${string}`, string | number | boolean | undefined>;
  /** Shown when there are no rows. */
  empty: string;
  /** The row to bring into view, whenever this changes. */
  shownRow?: number;
  /** The list scrolls back to its top when this value changes. */
  resetKey: unknown;
  /** Called for Enter, Space, or a click on the row. `clicked` is the element that was clicked. */
  onActivate: (row: Row, clicked?: Element) => void;
  /** Handlers for other keys, which receive the row at the cursor. */
  keys?: Partial<Record<string, (row: Row) => void>>;
  /** Returns the target of the row's context menu. */
  menu?: (row: Row, index: number) => ContextMenuTarget | undefined;
  /** Called when the keyboard moves the cursor to another row. */
  onMove?: (index: number) => void;
}

export function GridCell(props: {
  class?: string;
  title?: string;
  children: ComponentChildren;
}): JSX.Element {
  return <div role="gridcell" {...props} class={props.class ? `cell ${props.class}` : 'cell'} />;
}

/** A virtual list: only the visible rows are fetched and rendered. It is one tab stop, with arrow-key navigation. */
export function VirtualGrid<Row>(props: VirtualGridProps<Row>): JSX.Element {
  const { source, header, shownRow, resetKey } = props;
  const { openMenu } = usePage();
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [scrollTop, setScrollTop] = useState(0);
  const [cursor, setCursor] = useState(-1);
  const headerRows = header ? 1 : 0;
  const { height } = useSize(scroller);
  const geometry = new ScrollGeometry(source.count, Math.max(ROW_HEIGHT, height - headerRows * ROW_HEIGHT));
  const { start, end, top } = geometry.visibleRange(scrollTop);
  const rowAt = useRows(source, start, end);

  function moveTo(index: number): void {
    const element = scroller.current!;
    element.scrollTop = index < 0 ? 0 : geometry.scrollTopFor(index, element.scrollTop);
    setScrollTop(element.scrollTop);
    setCursor(index);
  }

  useLayoutEffect(() => moveTo(-1), [resetKey]);
  useLayoutEffect(() => {
    if (shownRow !== undefined) moveTo(shownRow);
  }, [shownRow, resetKey, height]);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget || event.ctrlKey || event.metaKey || event.altKey) return;
    const next = geometry.rowForKey(event.key, cursor);
    const row = rowAt(cursor);
    if (isMenuKey(event)) {
      const grid = scroller.current!;
      const point = pointUnder(grid.querySelector('.cursor') ?? grid, grid);
      return openMenu(event, row && props.menu?.(row, cursor), point);
    }
    if (next !== undefined) {
      moveTo(next);
      props.onMove?.(next);
    } else if (row && (event.key === 'Enter' || event.key === ' ')) props.onActivate(row);
    else if (row && props.keys?.[event.key]) props.keys[event.key]!(row);
    else return;
    event.preventDefault();
  }

  function renderRow(index: number): JSX.Element {
    const row = rowAt(index);
    if (!row) return <div key={index} class="row" aria-hidden="true" />;
    const activate = ({ target }: MouseEvent): void => {
      setCursor(index);
      props.onActivate(row, target as Element);
    };
    return (
      <div
        key={index}
        id={`${id}-${index}`}
        class={index === cursor ? 'row cursor' : 'row'}
        role="row"
        aria-rowindex={index + headerRows + 1}
        onClick={activate}
        onContextMenu={(event) => {
          setCursor(index);
          openMenu(event, props.menu?.(row, index), event);
        }}
        {...props.attributes?.(row)}
      >
        {props.cells(row)}
      </div>
    );
  }

  return (
    <div class={`grid-frame ${props.class}`} style={props.style}>
      <div
        ref={scroller}
        class="grid"
        role="grid"
        tabIndex={0}
        aria-label={props.label}
        aria-describedby={source.count === 0 ? `${id}-empty` : undefined}
        aria-rowcount={source.count + headerRows}
        aria-activedescendant={
          cursor >= start && cursor < end && rowAt(cursor) ? `${id}-${cursor}` : undefined
        }
        onScroll={(event) => setScrollTop(event.currentTarget.scrollTop)}
        onKeyDown={onKeyDown}
        onContextMenu={(event) => openMenu(event, undefined, event)}
      >
        {header}
        <div class="rows" role="presentation" style={{ height: geometry.height }}>
          <div role="rowgroup" style={{ transform: `translateY(${top}px)` }}>
            {Array.from({ length: Math.max(0, end - start) }, (_, offset) => renderRow(start + offset))}
          </div>
        </div>
      </div>
      {source.count === 0 && (
        <p id={`${id}-empty`} class="grid-empty">
          {props.empty}
        </p>
      )}
    </div>
  );
}
