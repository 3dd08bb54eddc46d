import { CLASSES } from '../../picture/dot/marks.ts';
import type { Rectangle } from '../../picture/stabilize/geometry.ts';
import type { StateStorage } from '../page.ts';
import { Camera } from './camera.ts';
import { boxOf, highlightSelection } from './selection.ts';
import { fontFitsCells } from './theme.ts';
import { animateChanges, edgeKeysIn } from './transition.ts';
import type { Drawing } from './use-drawing.ts';

/** Displays each new drawing, and decides where the camera points so that the picture does not jump. */
export class ViewportController {
  private readonly camera: Camera;
  private shown?: Drawing;
  private selectedId?: number;
  /** The box in which the user just unfolded something. If the layout moves this box, the camera follows it. */
  private anchorId?: number;
  /** The box that the user just clicked. It is already in view, so selecting it does not move the camera. */
  private clickedId?: number;
  /** Until the user pans or zooms, the picture is fitted again whenever the viewport is resized. */
  private isUserControlled = false;
  /** After a click or a new drawing, only a change of width fits the picture again. */
  private ignoresHeight = false;
  private lastVisitedBox?: Element | null;
  private width = 0;

  constructor(
    private readonly viewport: HTMLElement,
    private readonly layer: SVGGElement,
    private readonly storage: StateStorage,
    onZoom: (zoom: number) => void,
  ) {
    this.camera = new Camera(viewport, {
      moved: ({ x, y, k }, byUser) => {
        this.isUserControlled ||= byUser;
        layer.setAttribute('transform', `translate(${x} ${y}) scale(${k})`);
        onZoom(k);
      },
      stopped: (position) => {
        if (this.shown && this.isUserControlled)
          storage.write({ camera: { ...position, layoutKey: this.shown.layoutKey } });
      },
    });
  }

  show(drawing: Drawing): void {
    const last = this.shown;
    const selectionWasDrawn = this.selectedBox !== null;
    const anchorId = this.anchorId ?? this.selectedId;
    const oldAnchor = this.boundsOfBox(anchorId);
    const oldHighlight = this.highlightKey();
    const edgeKeys = edgeKeysIn(this.layer);
    this.layer.replaceChildren(drawing.content);
    this.layer.classList.toggle('editor-font', fontFitsCells(this.viewport));
    this.shown = drawing;
    highlightSelection(this.layer, this.selectedId);
    if (last?.layoutKey !== drawing.layoutKey) return this.startLayout(drawing.layoutKey);

    const { k } = this.camera.position;
    const anchor = this.boundsOfBox(anchorId);
    const [oldPositions, positions] = [last.geometry?.boxes, drawing.geometry?.boxes];
    const unfolded = this.anchorId !== undefined && last.revision === drawing.revision;
    if (anchor && oldAnchor && (unfolded || !oldPositions || !positions))
      this.camera.pan((oldAnchor.x - anchor.x) * k, (oldAnchor.y - anchor.y) * k);
    this.anchorId = undefined;
    this.ignoresHeight = true;
    if (!selectionWasDrawn) this.revealSelection();
    if (last.revision === drawing.revision && this.highlightKey() !== oldHighlight && !unfolded)
      this.revealHighlight();
    if (drawing.cameraTarget && drawing.cameraTarget.revision !== last.cameraTarget?.revision)
      this.revealRoot(drawing.cameraTarget.id);
    if (oldPositions && positions) animateChanges(this.layer, oldPositions, positions, edgeKeys);
  }

  select(id: number | undefined): void {
    this.selectedId = id;
    highlightSelection(this.layer, id);
    if (id !== undefined) this.ignoresHeight = true;
    if (id !== this.clickedId) this.revealSelection();
    this.clickedId = undefined;
  }

  /** Keeps a clicked box at its position on the screen. */
  keepInPlace(id: number | undefined, { unfolding }: { unfolding: boolean }): void {
    this.clickedId = id;
    this.anchorId = unfolding ? id : undefined;
    this.ignoresHeight = true;
  }

  /** Returns the camera for a move that the user asked for, which turns automatic fitting off. */
  userCamera(): Camera {
    this.isUserControlled = true;
    return this.camera;
  }

  /** Each call pans to the next box that matches the selector. */
  visit(selector: string): void {
    const matches = Array.from(this.layer.querySelectorAll(selector), (element) => element.closest('.node'));
    const boxes = [...new Set(matches)];
    const index = boxes.findIndex((box) => box?.id === this.lastVisitedBox?.id);
    this.lastVisitedBox = boxes[(index + 1) % boxes.length];
    if (this.lastVisitedBox) this.userCamera().reveal(this.boundsOf(this.lastVisitedBox));
  }

  fit(): void {
    if (this.shown) this.userCamera().fit(this.shown.bounds);
  }

  resized(): void {
    const isSameWidth = this.viewport.clientWidth === this.width;
    this.width = this.viewport.clientWidth;
    // A banner or a longer legend changes the height, and must not move what the user is looking at.
    if (isSameWidth && this.ignoresHeight) return;
    if (!this.isUserControlled) this.open();
  }

  get selectedBox(): SVGGElement | null {
    return this.selectedId === undefined ? null : boxOf(this.layer, this.selectedId);
  }

  /** Starts a new layout. A reloaded page restores its stored camera, and any other fits the picture. */
  private startLayout(layoutKey: number): void {
    const stored = this.storage.read().camera;
    this.anchorId = this.clickedId = undefined;
    this.ignoresHeight = false;
    this.isUserControlled = stored?.layoutKey === layoutKey;
    if (stored && this.isUserControlled) this.camera.moveTo(stored);
    else this.open();
  }

  private open(): void {
    if (!this.shown) return;
    const { bounds, focus } = this.shown;
    this.camera.open(bounds, this.boundsOfBox(focus?.id) ?? this.boundsOfBox(undefined) ?? bounds);
    this.revealSelection();
  }

  /** Pans to a newly added root. If the user has not moved the camera, the whole picture is fitted first. */
  private revealRoot(id: number | undefined): void {
    if (!this.isUserControlled) this.open();
    const rectangle = this.boundsOfBox(id) ?? this.boundsOfBox(undefined);
    if (rectangle) this.camera.reveal(rectangle);
  }

  private revealSelection(): void {
    const rectangle = this.selectedId === undefined ? undefined : this.boundsOfBox(this.selectedId);
    if (rectangle) this.camera.reveal(rectangle);
  }

  private get highlightedBoxes(): Element[] {
    return [...this.layer.querySelectorAll(`.node.${CLASSES.highlighted}`)];
  }

  private highlightKey(): string {
    return this.highlightedBoxes.map(({ id }) => id).join();
  }

  /** Pans to the first highlighted box, unless some highlighted box is already in view. */
  private revealHighlight(): void {
    const rectangles = this.highlightedBoxes.map((box) => this.boundsOf(box));
    if (rectangles[0] && !rectangles.some((rectangle) => this.camera.isInView(rectangle)))
      this.userCamera().reveal(rectangles[0]);
  }

  /** Without an id, returns the rectangle of the roots' box. */
  private boundsOfBox(id: number | undefined): Rectangle | undefined {
    const box = boxOf(this.layer, id);
    return box ? this.boundsOf(box) : undefined;
  }

  private boundsOf(element: Element): Rectangle {
    const box = element.getBoundingClientRect();
    const frame = this.viewport.getBoundingClientRect();
    const { position } = this.camera;
    const [x, y] = position.invert([box.left - frame.left, box.top - frame.top]);
    return { x, y, width: box.width / position.k, height: box.height / position.k };
  }
}
