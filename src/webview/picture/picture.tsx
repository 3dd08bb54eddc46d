import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Scene } from '../../explorer/protocol/messages.ts';
import { countOf, formatCount } from '../../graph/snapshot/labels.ts';
import type { PictureElement } from '../../picture/dot/element-ids.ts';
import type { Mark } from '../../picture/dot/marks.ts';
import { isMenuKey, pointUnder, type ClientPoint } from '../context-menu.ts';
import { usePage } from '../page.ts';
import { IconButton } from '../widgets/controls.tsx';
import { useSize } from '../widgets/use-size.ts';
import { activateElement, enclosingElements, firstFoldOf, neighbourOf, objectAt } from './clicks.ts';
import { Legend, marksIn } from './legend.tsx';
import { NavigationBar } from './navigation-bar.tsx';
import type { Drawing } from './use-drawing.ts';
import { ViewportController } from './viewport-controller.ts';

const PAN_STEP = 60;
const ZOOM_STEP = 1.25;
const KEYS_HELP =
  'Page Down and Page Up select a box. Arrow keys pan, plus and minus zoom, 0 fits. The inspector lists the same objects.';

interface PictureProps {
  scene: Scene;
  drawing?: Drawing;
  /** The picture may no longer match the program. */
  stale: boolean;
  busy: boolean;
}

/** The picture pane: the SVG with its mouse and keyboard handling, the legend, and the zoom controls. */
export function Picture({ scene, drawing, stale, busy }: PictureProps): JSX.Element {
  const page = usePage();
  const { send, reportErrors, storage, openMenu } = page;
  const viewport = useRef<HTMLDivElement>(null);
  const layer = useRef<SVGGElement>(null);
  const controller = useRef<ViewportController>();
  const clicked = useRef<PictureElement>();
  const [zoom, setZoom] = useState(1);
  const [legendMarks, setLegendMarks] = useState<Mark[]>([]);
  const { width, height } = useSize(viewport);
  const selectedId = scene.selection?.id;

  useLayoutEffect(() => {
    controller.current = new ViewportController(viewport.current!, layer.current!, storage, setZoom);
  }, []);
  useLayoutEffect(() => controller.current!.select(selectedId), [selectedId]);
  useLayoutEffect(
    () => drawing && controller.current!.show(drawing),
    [drawing?.svg, drawing?.layoutKey, drawing?.cameraTarget?.revision],
  );
  useLayoutEffect(() => setLegendMarks(marksIn(layer.current!)), [drawing, selectedId]);
  useLayoutEffect(() => controller.current!.resized(), [width, height]);

  function activate(element: Element | null | undefined): void {
    if (!element) return;
    const parts = enclosingElements(element);
    const kind = parts[0]?.kind;
    // A getter and a type are identified by index, which may mean something else if the drawing is out of date.
    if ((kind === 'getter' || kind === 'type') && drawing?.revision !== scene.revision) return;
    const node = parts.find((part) => part.kind === 'box' || part.kind === 'fold');
    controller.current!.keepInPlace(node?.id, { unfolding: kind === 'gap' || kind === 'fold' });
    reportErrors(activateElement(parts[0], page));
  }

  /** The second click of a double click must not act on an element that the first click has just drawn there. */
  function onClick({ target, detail }: MouseEvent): void {
    if (detail < 2) clicked.current = enclosingElements(target as Element)[0];
    if (detail === 2 && clicked.current?.kind === 'box') send('focus', clicked.current.id);
    else if (detail < 2) activate(target as Element);
  }

  function openObjectMenu(id: number | undefined, event: Event, point: ClientPoint): void {
    openMenu(event, id === undefined ? undefined : { kind: 'object', id }, point);
  }

  const selectNeighbour = (step: 1 | -1) => (): void =>
    send('select', neighbourOf(layer.current!, selectedId, step) ?? null);
  const pan = (right: number, down: number) => (): void =>
    controller.current!.userCamera().pan(right * PAN_STEP, down * PAN_STEP);
  const zoomIn = (): void => controller.current!.userCamera().zoomBy(ZOOM_STEP);
  const zoomOut = (): void => controller.current!.userCamera().zoomBy(1 / ZOOM_STEP);
  const fit = (): void => controller.current!.fit();
  const keys: Partial<Record<string, () => void>> = {
    ArrowLeft: pan(1, 0),
    ArrowRight: pan(-1, 0),
    ArrowUp: pan(0, 1),
    ArrowDown: pan(0, -1),
    PageDown: selectNeighbour(1),
    PageUp: selectNeighbour(-1),
    '+': zoomIn,
    '=': zoomIn,
    '-': zoomOut,
    '0': fit,
    Escape: () => send('select', null),
    Enter: () => activate(firstFoldOf(layer.current!, selectedId)),
    Backspace: () => selectedId !== undefined && send('fold', selectedId),
    f: () => selectedId !== undefined && send('focus', selectedId),
    '[': () => send('navigate', -1),
    ']': () => send('navigate', 1),
  };

  function onKeyDown(event: KeyboardEvent): void {
    if (isMenuKey(event)) {
      const point = pointUnder(controller.current!.selectedBox ?? viewport.current!, viewport.current!);
      return openObjectMenu(selectedId, event, point);
    }
    const action = keys[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }

  const { drawnCount, typeCount } = scene.picture;
  const objects = countOf(scene.objectCount, 'object');
  const fraction = drawnCount < scene.objectCount ? `${formatCount(drawnCount)} of ${objects}` : undefined;
  const types = typeCount === undefined ? undefined : `${objects} of ${countOf(typeCount, 'type')}`;
  return (
    <section class={stale ? 'picture old' : 'picture'} aria-label="Picture" aria-busy={busy}>
      <NavigationBar scene={scene} />
      <div
        ref={viewport}
        class="viewport"
        role="application"
        tabIndex={0}
        aria-label={`Graph of ${types ?? fraction ?? objects}. ${KEYS_HELP}`}
        onClick={onClick}
        onContextMenu={(event) => openObjectMenu(objectAt(event.target as Element), event, event)}
        onKeyDown={onKeyDown}
      >
        <svg aria-hidden="true">
          <g ref={layer} class="layer" />
        </svg>
      </div>
      {stale && drawing && <span class="stale-label">Old picture</span>}
      <footer class="picture-bar">
        <Legend marks={legendMarks} onVisit={(selector) => controller.current!.visit(selector)} />
        {(types ?? fraction) && <span class="drawn-count">{types ?? `${fraction} drawn`}</span>}
        <div class="zoom-controls" role="group" aria-label="Zoom">
          <IconButton icon="zoom-out" label="Zoom out" onClick={zoomOut} />
          <span class="zoom-level">{Math.round(zoom * 100)}%</span>
          <IconButton icon="zoom-in" label="Zoom in" onClick={zoomIn} />
          <IconButton icon="screen-full" label="Fit to view" onClick={fit} />
          <IconButton icon="type-hierarchy-sub" label="Tidy the layout" onClick={drawing?.tidy} />
        </div>
      </footer>
    </section>
  );
}
