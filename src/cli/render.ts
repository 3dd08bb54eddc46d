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

/** Keeps the pauses that the chosen format needs, and writes them in it. */
export class Renderer {
  /** Whether any pause is worth writing: one at which every root failed is not. */
  hasContent = false;
  /** For json and html, every pause, sharing what did not change. For dot and svg, the one to draw. */
  private readonly history = new History(UNBOUNDED);
  private readonly redactor = new Redactor();
  private drawn: Snapshot | undefined;
  private readonly answers: PauseAnnotations[] = [];
  private previous: Snapshot | undefined;
  private isCut = false;

  constructor(private readonly options: CliOptions) {}

  /** `saved` are the answers that came with a saved pause. */
  add(captured: Snapshot, saved: PauseAnnotations = {}): void {
    const { format, pause, values } = this.options;
    const { roots, complete } = captured.head;
    const isKept = format === 'json' || format === 'html';
    const isDrawn = !isKept && (pause === undefined || pause === this.answers.length + 1);
    const shown = values || !(isKept || isDrawn) ? captured : this.redactor.redact(captured);
    this.answers.push(format === 'json' ? this.answer(captured, shown, saved) : {});
    this.hasContent ||= roots.length === 0 || roots.some((root) => !root.unreadable);
    if (isKept) {
      this.history.add(shown);
      this.isCut ||= !complete;
    } else if (isDrawn) {
      this.drawn = shown;
      this.isCut = !complete;
    }
    this.previous = captured;
  }

  async render(warn: (message: string) => void): Promise<Iterable<string>> {
    const { format, pause = 1, analyze, find } = this.options;
    if (pause > this.answers.length) {
      throw new UserError(
        `There is no pause ${pause}: the program made ${countOf(this.answers.length, 'pause')}.`,
      );
    }
    if (this.isCut)
      warn('The budget cut the capture short, and each cut is marked. Raise --max-objects to see more.');
    if (format !== 'json' && (analyze || find))
      warn('--analyze and --find add to json only. Give --format json.');
    if (!this.drawn) {
      const text = serializeCapture(
        this.previous!.head.language,
        this.history.all(),
        (_, index) => this.answers[index]!,
      );
      return format === 'html' ? buildOfflinePage(__dirname, text) : text;
    }
    if (format === 'dot') return viewToDotChunks(wholeView(this.drawn));
    const { svg, simplified } = await layoutInNode(viewToDot(foldedView(this.drawn)));
    if (simplified) warn('The layout was simplified, since the full one took too long.');
    return [svg];
  }

  /** `shown` is the pause as it is written, which may be without its values. */
  private answer(snapshot: Snapshot, shown: Snapshot, saved: PauseAnnotations): PauseAnnotations {
    const { analyze, find, values } = this.options;
    return {
      analysis: analyze ? analysisOf(snapshot, this.previous) : saved.analysis,
      // A path can quote a map's key, so with no values the paths are worked out without them too.
      matches: find === undefined ? (values ? saved.matches : undefined) : matchesOf(shown, find),
    };
  }
}
