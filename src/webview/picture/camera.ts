import { select, type Selection } from 'd3-selection';
import { zoom, zoomIdentity, zoomTransform, type D3ZoomEvent, type ZoomTransform } from 'd3-zoom';

export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Position {
  x: number;
  y: number;
  k: number;
}

const MIN_ZOOM = 0.01;
const MAX_ZOOM = 4;
/** A picture opens whole if it fits at this zoom, at which its text can just be read. */
const LEGIBLE_ZOOM = 0.55;
/** One that does not fit opens at this one. */
const READABLE_ZOOM = 0.75;
/** Fitting does not blow a small picture up beyond this. */
const NATURAL_ZOOM = 1.15;
const MARGIN = 8;
/** A hand that moves this far during a click has still clicked. */
const CLICK_DISTANCE = 4;

/** Pans and zooms what `viewport` shows. Areas are in the picture's own units. */
export class Camera {
  private readonly behaviour = zoom<HTMLElement, unknown>()
    .scaleExtent([MIN_ZOOM, MAX_ZOOM])
    .clickDistance(CLICK_DISTANCE);
  private readonly selection: Selection<HTMLElement, unknown, null, undefined>;

  constructor(
    private readonly viewport: HTMLElement,
    listener: { moved(position: Position, byHand: boolean): void; rested(position: Position): void },
  ) {
    type ZoomEvent = D3ZoomEvent<HTMLElement, unknown>;
    this.behaviour
      .on('zoom', (event: ZoomEvent) => listener.moved(event.transform, !!event.sourceEvent))
      .on('end', ({ transform: { x, y, k } }: ZoomEvent) => listener.rested({ x, y, k }));
    this.selection = select(viewport).call(this.behaviour).on('dblclick.zoom', null);
  }

  get position(): ZoomTransform {
    return zoomTransform(this.viewport);
  }

  moveTo({ x, y, k }: Position): void {
    this.behaviour.transform(this.selection, zoomIdentity.translate(x, y).scale(k));
  }

  /** By pixels of the screen. */
  pan(right: number, down: number): void {
    const { x, y, k } = this.position;
    this.moveTo({ x: x + right, y: y + down, k });
  }

  zoomBy(factor: number): void {
    this.behaviour.scaleBy(this.selection, factor);
  }

  fit(whole: Rectangle): void {
    this.frame(whole, whole, this.zoomToFit(whole));
  }

  /** Shows the whole if it can be read so, and otherwise as much as fits around `start`. */
  open(whole: Rectangle, start: Rectangle): void {
    const fitting = this.zoomToFit(whole);
    this.frame(whole, start, fitting >= LEGIBLE_ZOOM ? fitting : READABLE_ZOOM);
  }

  /** Pans to an area that is not in view, and leaves one that is. */
  reveal({ x, y, width, height }: Rectangle): void {
    const { position } = this;
    const { clientWidth, clientHeight } = this.viewport;
    this.pan(
      shiftIntoView(position.applyX(x), width * position.k, clientWidth),
      shiftIntoView(position.applyY(y), height * position.k, clientHeight),
    );
  }

  /** Whether an area's top left corner is in view. */
  sees({ x, y }: Rectangle): boolean {
    const [left, top] = this.position.apply([x, y]);
    return left >= 0 && top >= 0 && left < this.viewport.clientWidth && top < this.viewport.clientHeight;
  }

  private zoomToFit({ width, height }: Rectangle): number {
    const across = (this.viewport.clientWidth - 2 * MARGIN) / width;
    const down = (this.viewport.clientHeight - 2 * MARGIN) / height;
    return Math.max(MIN_ZOOM, Math.min(NATURAL_ZOOM, across, down));
  }

  private frame(whole: Rectangle, focus: Rectangle, k: number): void {
    const { clientWidth, clientHeight } = this.viewport;
    const x = offsetToFrame(whole.x * k, whole.width * k, (focus.x + focus.width / 2) * k, clientWidth);
    const y = offsetToFrame(whole.y * k, whole.height * k, (focus.y + focus.height / 2) * k, clientHeight);
    this.moveTo({ x, y, k });
  }
}

/** Centres what fits. Of what does not, it centres the focus, as far as that shows no empty room. */
function offsetToFrame(start: number, length: number, focus: number, room: number): number {
  if (length <= room - MARGIN) return (room - length) / 2 - start;
  return Math.min(MARGIN - start, Math.max(room - MARGIN - start - length, room / 2 - focus));
}

function shiftIntoView(start: number, length: number, room: number): number {
  const end = start + length;
  if (start >= 0 && end <= room) return 0;
  if (length > room - 2 * MARGIN) return start < room / 2 && end > room / 2 ? 0 : MARGIN - start;
  if (end < 0 || start > room) return (room - length) / 2 - start;
  return start < 0 ? MARGIN - start : room - MARGIN - end;
}
