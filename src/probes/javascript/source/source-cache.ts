import { newList, newMap, newWeakMap, push, type SafeList } from '../builtins/natives.ts';
import type { PrototypeInfo } from '../read/prototype-info.ts';
import type * as analysis from './source-analysis.ts';

export type SourceAnalysis = typeof analysis;

/** A lineage's private fields: their place among the known layouts, or that there are none, or that only the engine knows. */
export type PrivateLayout = number | 'none' | 'unknown';

/** Parses each function and class once. */
export class SourceCache {
  /** Each distinct list of private field names met so far. */
  readonly layouts = newList<SafeList<string>>();
  private readonly namesBySource = newMap<string, { capturedNames: string[] | undefined }>();
  private readonly layoutsBySources = newWeakMap<PrivateLayout>();
  private readonly layoutsByNames = newMap<string, number>();
  private loaded: SourceAnalysis | undefined = undefined;

  /** The parser is large, so it is loaded when the first source needs it. */
  constructor(private readonly load: () => SourceAnalysis) {}

  capturedNames(source: string): string[] | undefined {
    let known = this.namesBySource.get(source);
    if (!known)
      this.namesBySource.set(source, (known = { capturedNames: this.analysis.capturedNames(source) }));
    return known.capturedNames;
  }

  layoutOf({ privateSources }: PrototypeInfo): PrivateLayout {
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

  private register(names: string[] | undefined): PrivateLayout {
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
