import { UserError } from '../common/user-error.ts';
import { analysisOf, matchesOf } from '../graph/format/analysis-json.ts';
import { Redactor } from '../graph/format/redactor.ts';
import { serializeCapture, type PauseAnnotations } from '../graph/format/serialize-capture.ts';
import { History, UNBOUNDED } from '../graph/history/history.ts';
import { countOf } from '../graph/snapshot/labels.ts';
import type { Snapshot } from '../graph/snapshot/snapshot.ts';
import { buildOfflinePage } from '../io/offline-page.ts';
import { viewToDot, viewToDotChunks } from '../picture/dot/to-dot.ts';
import { foldedView } from '../picture/fold/fold.ts';
import { wholeView } from '../picture/fold/view.ts';
import { layoutInNode } from '../picture/layout/node-layout.ts';
import type { CliOptions } from './options.ts';

/** Collects the pauses that the output format needs, and renders them in that format. */
export class Renderer {
  /** Whether any pause is worth writing. A pause at which every root failed is not. */
  hasContent = false;
  /** Every pause, for json and html. */
  private readonly history = new History(UNBOUNDED);
  private readonly redactor = new Redactor();
  /** The one pause to draw, for dot and svg. */
  private pauseToDraw: Snapshot | undefined;
  /** Has one entry for each pause, whatever the format. */
  private readonly annotations: PauseAnnotations[] = [];
  private previous: Snapshot | undefined;
  private isTruncated = false;

  constructor(private readonly options: CliOptions) {}

  /** `saved` are the annotations that came with a saved pause. */
  add(captured: Snapshot, saved: PauseAnnotations = {}): void {
    const { format, pause, values } = this.options;
    const { roots, complete } = captured.head;
    const keepsAllPauses = format === 'json' || format === 'html';
    const isDrawn = !keepsAllPauses && (pause === undefined || pause === this.annotations.length + 1);
    const output = values || !(keepsAllPauses || isDrawn) ? captured : this.redactor.redact(captured);
    this.annotations.push(format === 'json' ? this.annotate(captured, output, saved) : {});
    this.hasContent ||= roots.length === 0 || roots.some((root) => !root.unreadable);
    if (keepsAllPauses) {
      this.history.add(output);
      this.isTruncated ||= !complete;
    } else if (isDrawn) {
      this.pauseToDraw = output;
      this.isTruncated = !complete;
    }
    this.previous = captured;
  }

  async render(warn: (message: string) => void): Promise<Iterable<string>> {
    const { format, pause = 1, analyze, find } = this.options;
    if (pause > this.annotations.length) {
      throw new UserError(
        `There is no pause ${pause}: the program made ${countOf(this.annotations.length, 'pause')}.`,
      );
    }
    if (this.isTruncated)
      warn('The budget cut the capture short, and each cut is marked. Raise --max-objects to see more.');
    if (format !== 'json' && (analyze || find))
      warn('--analyze and --find add to json only. Give --format json.');
    if (!this.pauseToDraw) {
      const text = serializeCapture(
        this.previous!.head.language,
        this.history.all(),
        (_, index) => this.annotations[index]!,
      );
      return format === 'html' ? buildOfflinePage(__dirname, text) : text;
    }
    if (format === 'dot') return viewToDotChunks(wholeView(this.pauseToDraw));
    const { svg, simplified } = await layoutInNode(viewToDot(foldedView(this.pauseToDraw)));
    if (simplified) warn('The layout was simplified, since the full one took too long.');
    return [svg];
  }

  /** `output` is the pause as it will be written, which is redacted under `--no-values`. */
  private annotate(snapshot: Snapshot, output: Snapshot, saved: PauseAnnotations): PauseAnnotations {
    const { analyze, find, values } = this.options;
    return {
      analysis: analyze ? analysisOf(snapshot, this.previous) : saved.analysis,
      // A path can quote a map's key, so under `--no-values` the paths must come from the redacted pause.
      matches: find === undefined ? (values ? saved.matches : undefined) : matchesOf(output, find),
    };
  }
}
