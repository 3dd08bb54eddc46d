import { list, lookup, push, weakLookup, type List } from '../builtins/natives.ts';
import type { Lineage } from '../read/lineage.ts';
import type * as analysis from './source-analysis.ts';

export type SourceAnalysis = typeof analysis;

/** A lineage's private fields: their place among the known layouts, or that there are none, or that only the engine knows. */
export type Layout = number | 'none' | 'unknown';

/** Parses each function and class once. */
export class SourceReader {
  /** Each distinct list of private field names met so far. */
  readonly layouts = list<List<string>>();
  private readonly usesBySource = lookup<string, { uses: string[] | undefined }>();
  private readonly layoutsBySources = weakLookup<Layout>();
  private readonly layoutsByNames = lookup<string, number>();
  private loaded: SourceAnalysis | undefined = undefined;

  /** The parser is large, so it is loaded when the first source needs it. */
  constructor(private readonly load: () => SourceAnalysis) {}

  uses(source: string): string[] | undefined {
    let known = this.usesBySource.get(source);
    if (!known) this.usesBySource.set(source, (known = { uses: this.analysis.capturedNames(source) }));
    return known.uses;
  }

  layoutOf({ privateSources }: Lineage): Layout {
    let layout = this.layoutsBySources.get(privateSources);
    if (layout === undefined) {
      layout = this.register(this.analysis.privateLayout(privateSources));
      this.layoutsBySources.set(privateSources, layout);
    }
    return layout;
  }

  private get analysis(): SourceAnalysis {
    return (this.loaded ??= this.load());
  }

  private register(names: string[] | undefined): Layout {
    if (!names) return 'unknown';
    if (names.length === 0) return 'none';
    // This array belongs to the parser's own realm.
    const key = names.join();
    if (this.layoutsByNames.get(key) === undefined) {
      this.layoutsByNames.set(key, this.layouts.length);
      push(this.layouts, names);
    }
    return this.layoutsByNames.get(key)!;
  }
}
