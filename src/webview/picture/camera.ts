import { select, type Selection } from 'd3-selection';
import { zoom, zoomIdentity, zoomTransform, type D3ZoomEvent, type ZoomTransform } from 'd3-zoom';
import type { Rectangle } from '../../picture/stabilize/geometry.ts';

/** A d3-zoom transform: a translation, and the scale `k`. */
export interface CameraPosition {
  x: number;
  y: number;
  k: number;
}

const MIN_ZOOM = 0.01;
const MAX_ZOOM = 4;
/** A picture opens fully visible if it fits at this zoom, the smallest at which its text is legible. */
const LEGIBLE_ZOOM = 0.55;
/** A larger picture opens at this zoom. */
const READABLE_ZOOM = 0.75;
/** Fitting to the view does not enlarge a small picture beyond this zoom. */
const NATURAL_ZOOM = 1.15;
const MARGIN = 8;
/** A pointer that moves less than this many pixels is clicking, not dragging. */
const CLICK_DISTANCE = 4;

/** Pans and zooms the picture with d3-zoom. Rectangles are in the picture's coordinates, not the screen's. */
export class Camera {
  private readonly behaviour = zoom<HTMLElement, unknown>()
    .scaleExtent([MIN_ZOOM, MAX_ZOOM])
    .clickDistance(CLICK_DISTANCE);
  private readonly selection: Selection<HTMLElement, unknown, null, undefined>;

  constructor(
    private readonly viewport: HTMLElement,
    listener: {
      moved(position: CameraPosition, byUser: boolean): void;
      stopped(position: CameraPosition): void;
    },
  ) {
    type ZoomEvent = D3ZoomEvent<HTMLElement, unknown>;
    this.behaviour
      .on('zoom', (event: ZoomEvent) => listener.moved(event.transform, !!event.sourceEvent))
      .on('end', ({ transform: { x, y, k } }: ZoomEvent) => listener.stopped({ x, y, k }));
    this.selection = select(viewport).call(this.behaviour).on('dblclick.zoom', null);
  }

  get position(): ZoomTransform {
    return zoomTransform(this.viewport);
  }

  moveTo({ x, y, k }: CameraPosition): void {
    this.behaviour.transform(this.selection, zoomIdentity.translate(x, y).scale(k));
  }

  /** Pans by a distance in screen pixels. */
  pan(right: number, down: number): void {
    const { x, y, k } = this.position;
    this.moveTo({ x: x + right, y: y + down, k });
  }

  zoomBy(factor: number): void {
    this.behaviour.scaleBy(this.selection, factor);
  }

  fit(bounds: Rectangle): void {
    this.frame(bounds, bounds, this.zoomToFit(bounds));
  }

  /** Shows the whole picture if it is legible that way, and otherwise as much as fits around `start`. */
  open(bounds: Rectangle, start: Rectangle): void {
    const fitting = this.zoomToFit(bounds);
    this.frame(bounds, start, fitting >= LEGIBLE_ZOOM ? fitting : READABLE_ZOOM);
  }

  /** Pans until a rectangle is in view. Does nothing if it already is. */
  reveal({ x, y, width, height }: Rectangle): void {
    const { position } = this;
    const { clientWidth, clientHeight } = this.viewport;
    this.pan(
      shiftIntoView(position.applyX(x), width * position.k, clientWidth),
      shiftIntoView(position.applyY(y), height * position.k, clientHeight),
    );
  }

  /** Whether a rectangle's top left corner is in view. */
  isInView({ x, y }: Rectangle): boolean {
    const [left, top] = this.position.apply([x, y]);
    return left >= 0 && top >= 0 && left < this.viewport.clientWidth && top < this.viewport.clientHeight;
  }

  private zoomToFit({ width, height }: Rectangle): number {
    const across = (this.viewport.clientWidth - 2 * MARGIN) / width;
    const down = (this.viewport.clientHeight - 2 * MARGIN) / height;
    return Math.max(MIN_ZOOM, Math.min(NATURAL_ZOOM, across, down));
  }

  private frame(bounds: Rectangle, focus: Rectangle, k: number): void {
    const { clientWidth, clientHeight } = this.viewport;
    const x = offsetToFrame(bounds.x * k, bounds.width * k, (focus.x + focus.width / 2) * k, clientWidth);
    const y = offsetToFrame(bounds.y * k, bounds.height * k, (focus.y + focus.height / 2) * k, clientHeight);
    this.moveTo({ x, y, k });
  }
}

/** On one axis, centres the picture if it fits, or else the focus, without panning past the picture's edge. */
function offsetToFrame(start: number, length: number, focus: number, viewportSize: number): number {
  if (length <= viewportSize - MARGIN) return (viewportSize - length) / 2 - start;
  return Math.min(MARGIN - start, Math.max(viewportSize - MARGIN - start - length, viewportSize / 2 - focus));
}

/** Returns the distance to pan on one axis to bring a span into the viewport. */
function shiftIntoView(start: number, length: number, viewportSize: number): number {
  const end = start + length;
  if (start >= 0 && end <= viewportSize) return 0;
  if (length > viewportSize - 2 * MARGIN)
    return start < viewportSize / 2 && end > viewportSize / 2 ? 0 : MARGIN - start;
  if (end < 0 || start > viewportSize) return (viewportSize - length) / 2 - start;
  return start < 0 ? MARGIN - start : viewportSize - MARGIN - end;
}
