import { newList, newMap, newWeakMap, push, type SafeList } from '../builtins/safe-collections.ts';
import type { PrototypeInfo } from '../read/prototype-info.ts';
import type * as analysis from './source-analysis.ts';

export type SourceAnalysis = typeof analysis;

/** An instance's private fields, as an index into `layouts`. If `unknown`, the inspector must list them. */
export type PrivateLayout = number | 'none' | 'unknown';

/** Caches the results of source-analysis.ts, so that each function and class is parsed once. */
export class SourceCache {
  /** Each distinct list of private field names seen so far. */
  readonly layouts = newList<SafeList<string>>();
  private readonly namesBySource = newMap<string, { capturedNames: string[] | undefined }>();
  private readonly layoutsBySources = newWeakMap<PrivateLayout>();
  private readonly layoutsByNames = newMap<string, number>();
  private loaded: SourceAnalysis | undefined = undefined;

  /** The parser is large, so `load` is called only when the first source is parsed. */
  constructor(private readonly load: () => SourceAnalysis) {}

  capturedNames(source: string): string[] | undefined {
    let cached = this.namesBySource.get(source);
    if (!cached)
      this.namesBySource.set(source, (cached = { capturedNames: this.analysis.capturedNames(source) }));
    return cached.capturedNames;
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
    // Calling a method is safe here, because the array belongs to the parser's own context.
    const key = names.join();
    if (this.layoutsByNames.get(key) === undefined) {
      this.layoutsByNames.set(key, this.layouts.length);
      push(this.layouts, names);
    }
    return this.layoutsByNames.get(key)!;
  }
}
