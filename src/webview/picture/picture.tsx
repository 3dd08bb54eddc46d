import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Scene } from '../../explorer/protocol/messages.ts';
import { countOf, formatCount } from '../../graph/snapshot/labels.ts';
import type { PictureElement } from '../../picture/dot/element-ids.ts';
import { isMenuKey, pointUnder, type Point } from '../context-menu.ts';
import { usePage } from '../page.ts';
import { IconButton } from '../widgets/icon.tsx';
import { useSize } from '../widgets/use-size.ts';
import { actOn, firstFoldOf, marksAround, neighbourOf, objectAt } from './clicks.ts';
import { Legend, looksIn, type LegendEntry } from './legend.tsx';
import { NavigationBar } from './navigation-bar.tsx';
import { Stage } from './stage.ts';
import type { Drawing } from './use-drawing.ts';

const PAN_STEP = 60;
const ZOOM_STEP = 1.25;
const KEYS_HELP =
  'Page Down and Page Up select a box. Arrow keys pan, plus and minus zoom, 0 fits. The inspector lists the same objects.';

interface PictureProps {
  scene: Scene;
  drawing?: Drawing;
  /** It may no longer be what the program holds. */
  old: boolean;
  busy: boolean;
}

export function Picture({ scene, drawing, old, busy }: PictureProps): JSX.Element {
  const { call, attempt, memory, openMenu } = usePage();
  const viewport = useRef<HTMLDivElement>(null);
  const layer = useRef<SVGGElement>(null);
  const stage = useRef<Stage>();
  const clicked = useRef<PictureElement>();
  const [zoom, setZoom] = useState(1);
  const [looks, setLooks] = useState<LegendEntry[]>([]);
  const { width, height } = useSize(viewport);
  const selectedId = scene.selection?.id;

  useLayoutEffect(
    () => void (stage.current = new Stage(viewport.current!, layer.current!, memory, setZoom)),
    [],
  );
  useLayoutEffect(() => stage.current!.select(selectedId), [selectedId]);
  useLayoutEffect(
    () => drawing && stage.current!.show(drawing),
    [drawing?.svg, drawing?.framing, drawing?.sought?.turn],
  );
  useLayoutEffect(() => setLooks(looksIn(layer.current!)), [drawing, selectedId]);
  useLayoutEffect(() => stage.current!.resized(), [width, height]);

  function press(element: Element | null | undefined): void {
    if (!element) return;
    const marks = marksAround(element);
    const kind = marks[0]?.kind;
    // A getter or a type is known by its place, where a later snapshot may have another one.
    if ((kind === 'getter' || kind === 'type') && drawing?.revision !== scene.revision) return;
    stage.current!.holdStill(marks.find((mark) => mark.kind === 'box' || mark.kind === 'fold')?.id, {
      unfolding: kind === 'cut' || kind === 'fold',
    });
    attempt(actOn(marks[0], call));
  }

  /** The second half of a double click must not act on what the first has just put there. */
  function onClick({ target, detail }: MouseEvent): void {
    if (detail < 2) clicked.current = marksAround(target as Element)[0];
    if (detail === 2 && clicked.current?.kind === 'box') attempt(call('focus', clicked.current.id));
    else if (detail < 2) press(target as Element);
  }

  function withSelection(method: 'focus' | 'fold'): () => void {
    return () => selectedId !== undefined && attempt(call(method, selectedId));
  }

  function menuOf(id: number | undefined, event: Event, at: Point): void {
    openMenu(event, id === undefined ? undefined : { kind: 'object', id }, at);
  }

  const walk = (step: 1 | -1) => (): void =>
    attempt(call('select', neighbourOf(layer.current!, selectedId, step) ?? null));
  const pan = (right: number, down: number) => (): void =>
    stage.current!.steer().pan(right * PAN_STEP, down * PAN_STEP);
  const zoomIn = (): void => stage.current!.steer().zoomBy(ZOOM_STEP);
  const zoomOut = (): void => stage.current!.steer().zoomBy(1 / ZOOM_STEP);
  const fit = (): void => stage.current!.fit();
  const keys: Partial<Record<string, () => void>> = {
    ArrowLeft: pan(1, 0),
    ArrowRight: pan(-1, 0),
    ArrowUp: pan(0, 1),
    ArrowDown: pan(0, -1),
    PageDown: walk(1),
    PageUp: walk(-1),
    '+': zoomIn,
    '=': zoomIn,
    '-': zoomOut,
    '0': fit,
    Escape: () => attempt(call('select', null)),
    Enter: () => press(firstFoldOf(layer.current!, selectedId)),
    Backspace: withSelection('fold'),
    f: withSelection('focus'),
    '[': () => attempt(call('go', -1)),
    ']': () => attempt(call('go', 1)),
  };

  function onKeyDown(event: KeyboardEvent): void {
    if (isMenuKey(event))
      return menuOf(
        selectedId,
        event,
        pointUnder(stage.current!.selectedBox ?? viewport.current!, viewport.current!),
      );
    const action = keys[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }

  const { drawnCount, typeCount } = scene.picture;
  const objects = countOf(scene.objectCount, 'object');
  const part = drawnCount < scene.objectCount ? `${formatCount(drawnCount)} of ${objects}` : undefined;
  const types = typeCount === undefined ? undefined : `${objects} of ${countOf(typeCount, 'type')}`;
  return (
    <section class={old ? 'picture old' : 'picture'} aria-label="Picture" aria-busy={busy}>
      <NavigationBar scene={scene} />
      <div
        ref={viewport}
        class="viewport"
        role="application"
        tabIndex={0}
        aria-label={`Graph of ${types ?? part ?? objects}. ${KEYS_HELP}`}
        onClick={onClick}
        onContextMenu={(event) => menuOf(objectAt(event.target as Element), event, event)}
        onKeyDown={onKeyDown}
      >
        <svg aria-hidden="true">
          <g ref={layer} class="layer" />
        </svg>
      </div>
      {old && drawing && <span class="old-mark">Old picture</span>}
      <footer class="picture-bar">
        <Legend looks={looks} onVisit={(selector) => stage.current!.visit(selector)} />
        {(types ?? part) && <span class="drawn-count">{types ?? `${part} drawn`}</span>}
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
