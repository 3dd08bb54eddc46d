import { CLASSES } from '../../picture/dot/element-ids.ts';
import type { Memory } from '../page.ts';
import { Camera, type Rectangle } from './camera.ts';
import { boxOf, light } from './lighting.ts';
import { fontFitsCells } from './theme.ts';
import { coursesIn, showMoves } from './transition.ts';
import type { Drawing } from './use-drawing.ts';

/** Puts drawings on show, and decides where the camera looks. */
export class Stage {
  private readonly camera: Camera;
  private shown?: { drawing: Drawing; whole: Rectangle };
  private selectedId?: number;
  /** The box in which the user has just opened a fold. It holds still, even if it has to give way in the picture. */
  private anchorId?: number;
  private clickedId?: number;
  /** Until the user pans or zooms, the picture opens anew when its room changes. */
  private steered = false;
  /** Once the user has clicked, or the picture has changed, only a change of width does. */
  private settled = false;
  private visited?: Element | null;
  private width = 0;

  constructor(
    private readonly viewport: HTMLElement,
    private readonly layer: SVGGElement,
    private readonly memory: Memory,
    onZoom: (zoom: number) => void,
  ) {
    this.camera = new Camera(viewport, {
      moved: ({ x, y, k }, byHand) => {
        this.steered ||= byHand;
        layer.setAttribute('transform', `translate(${x} ${y}) scale(${k})`);
        onZoom(k);
      },
      rested: (position) => {
        if (this.shown && this.steered)
          memory.write({ camera: { ...position, framing: this.shown.drawing.framing } });
      },
    });
  }

  show(drawing: Drawing): void {
    const last = this.shown?.drawing;
    const selectionWasDrawn = this.selectedBox !== null;
    const anchorId = this.anchorId ?? this.selectedId;
    const anchorWas = this.areaOfBox(anchorId);
    const answer = this.litIds();
    const courses = coursesIn(this.layer);
    const { content, whole } = drawing;
    this.layer.replaceChildren(content);
    this.layer.classList.toggle('editor-font', fontFitsCells(this.viewport));
    this.shown = { drawing, whole };
    light(this.layer, this.selectedId);
    if (last?.framing !== drawing.framing) return this.begin(drawing.framing);

    const { k } = this.camera.position;
    const anchor = this.areaOfBox(anchorId);
    const [was, now] = [last.plan?.boxes, drawing.plan?.boxes];
    const unfolded = this.anchorId !== undefined && last.revision === drawing.revision;
    if (anchor && anchorWas && (unfolded || !was || !now))
      this.camera.pan((anchorWas.x - anchor.x) * k, (anchorWas.y - anchor.y) * k);
    this.anchorId = undefined;
    this.settled = true;
    if (!selectionWasDrawn) this.revealSelection();
    if (last.revision === drawing.revision && this.litIds() !== answer && !unfolded) this.revealAnswer();
    if (drawing.sought && drawing.sought.turn !== last.sought?.turn) this.seek(drawing.sought.id);
    if (was && now) showMoves(this.layer, was, now, courses);
  }

  select(id: number | undefined): void {
    this.selectedId = id;
    light(this.layer, id);
    if (id !== undefined) this.settled = true;
    if (id !== this.clickedId) this.revealSelection();
    this.clickedId = undefined;
  }

  /** The user clicked in this box, so it stays where it is. */
  holdStill(id: number | undefined, { unfolding }: { unfolding: boolean }): void {
    this.clickedId = id;
    this.anchorId = unfolding ? id : undefined;
    this.settled = true;
  }

  /** The camera, for a move that the user asked for. */
  steer(): Camera {
    this.steered = true;
    return this.camera;
  }

  /** Brings the next of the boxes that a selector finds into view, each time that it is called. */
  visit(selector: string): void {
    const boxes = [
      ...new Set(Array.from(this.layer.querySelectorAll(selector), (part) => part.closest('.node'))),
    ];
    this.visited = boxes[(boxes.findIndex((box) => box?.id === this.visited?.id) + 1) % boxes.length];
    if (this.visited) this.steer().reveal(this.areaOf(this.visited));
  }

  fit(): void {
    if (this.shown) this.steer().fit(this.shown.whole);
  }

  resized(): void {
    const widened = this.viewport.clientWidth - this.width;
    this.width += widened;
    // A banner or a longer legend changes the height, and must not move what the user is looking at.
    if (widened === 0 && this.settled) return;
    if (!this.steered) this.open();
  }

  get selectedBox(): SVGGElement | null {
    return this.selectedId === undefined ? null : boxOf(this.layer, this.selectedId);
  }

  private begin(framing: number): void {
    const remembered = this.memory.read().camera;
    this.anchorId = this.clickedId = undefined;
    this.settled = false;
    this.steered = remembered?.framing === framing;
    if (remembered && this.steered) this.camera.moveTo(remembered);
    else this.open();
  }

  private open(): void {
    if (!this.shown) return;
    const { whole, drawing } = this.shown;
    this.camera.open(whole, this.areaOfBox(drawing.focus?.id) ?? this.areaOfBox(undefined) ?? whole);
    this.revealSelection();
  }

  /** A camera that the user has left alone opens anew, so that the whole is seen if it can be. */
  private seek(id: number | undefined): void {
    if (!this.steered) this.open();
    const area = this.areaOfBox(id) ?? this.areaOfBox(undefined);
    if (area) this.camera.reveal(area);
  }

  private revealSelection(): void {
    const area = this.selectedId === undefined ? undefined : this.areaOfBox(this.selectedId);
    if (area) this.camera.reveal(area);
  }

  private get litBoxes(): Element[] {
    return [...this.layer.querySelectorAll(`.node.${CLASSES.lit}`)];
  }

  private litIds(): string {
    return this.litBoxes.map(({ id }) => id).join();
  }

  /** The camera stays if any of the answer can be seen. */
  private revealAnswer(): void {
    const areas = this.litBoxes.map((box) => this.areaOf(box));
    if (areas[0] && !areas.some((area) => this.camera.sees(area))) this.steer().reveal(areas[0]);
  }

  /** With no id, the box of the roots. */
  private areaOfBox(id: number | undefined): Rectangle | undefined {
    const box = boxOf(this.layer, id);
    return box ? this.areaOf(box) : undefined;
  }

  private areaOf(element: Element): Rectangle {
    const box = element.getBoundingClientRect();
    const frame = this.viewport.getBoundingClientRect();
    const { position } = this.camera;
    const [x, y] = position.invert([box.left - frame.left, box.top - frame.top]);
    return { x, y, width: box.width / position.k, height: box.height / position.k };
  }
}
