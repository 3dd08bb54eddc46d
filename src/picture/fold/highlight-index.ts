import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import type { Highlight, HighlightGroup } from './view.ts';

/** Finds the highlight group of an object or a field in constant time. */
export class HighlightIndex {
  /** For each object and each field, its group's index plus one, or zero if it is in no group. */
  private readonly objects: Uint32Array;
  private readonly fields: Uint32Array;
  /** An empty highlight must not fade the whole picture. */
  readonly isEmpty: boolean;

  constructor(
    snapshot: Snapshot,
    private readonly highlight: Highlight,
  ) {
    this.objects = new Uint32Array(snapshot.size);
    this.fields = new Uint32Array(snapshot.fieldCount);
    this.isEmpty = highlight.groups.every(({ objects }) => objects.length === 0);
    highlight.groups.forEach(({ objects, fields = [] }, index) => {
      for (let position = 0; position < objects.length; position++)
        this.objects[objects[position]!] ||= index + 1;
      for (let position = 0; position < fields.length; position++)
        this.fields[fields[position]!] ||= index + 1;
    });
  }

  ofObject(object: number): HighlightGroup | undefined {
    const group = this.objects[object];
    return group ? this.highlight.groups[group - 1] : undefined;
  }

  ofField(field: number): HighlightGroup | undefined {
    const group = this.fields[field];
    return group ? this.highlight.groups[group - 1] : undefined;
  }
}

const cache = new WeakMap<Highlight, HighlightIndex>();

/** Returns the cached index, or undefined if no object is highlighted. */
export function highlightIndexOf(
  snapshot: Snapshot,
  highlight: Highlight | undefined,
): HighlightIndex | undefined {
  if (!highlight) return undefined;
  if (!cache.has(highlight)) cache.set(highlight, new HighlightIndex(snapshot, highlight));
  return cache.get(highlight)!.isEmpty ? undefined : cache.get(highlight);
}
