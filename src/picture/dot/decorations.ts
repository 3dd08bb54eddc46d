import type { IndexedChanges, RootChange } from '../../graph/history/changes.ts';
import { highlightIndexOf, type HighlightIndex } from '../fold/highlight-index.ts';
import type { HighlightGroup, View } from '../fold/view.ts';

/** How an object's box is marked, because of a change since the earlier pause or because a query highlights it. */
export interface Decoration {
  added: boolean;
  changes?: IndexedChanges;
  /** The id of the look-alike that this object replaced. */
  lookAlikeOf?: number;
  group?: HighlightGroup;
  faded: boolean;
}

/** Looks up the decorations of one view's boxes, roots and edges. */
export class Decorations {
  readonly highlights: HighlightIndex | undefined;
  /** The change to each root, by index. Adding or removing a root is the user's action, and is not marked. */
  readonly roots: (RootChange | undefined)[];

  constructor(private readonly view: View) {
    const { snapshot, changes, highlight } = view;
    this.highlights = highlightIndexOf(snapshot, highlight);
    this.roots = snapshot.head.roots.map((root) =>
      changes?.ofRoots().find(({ before, after }) => before && after === root),
    );
  }

  ofObject(object: number): Decoration {
    const { snapshot, changes } = this.view;
    const group = this.highlights?.ofObject(object);
    return {
      added: changes?.statusOf(snapshot.id(object)) === 'added',
      changes: changes?.indexedChangesOf(object),
      lookAlikeOf: changes?.replacedLookAlike(object),
      group,
      faded: this.highlights !== undefined && !group,
    };
  }

  /**
   * Returns the group that highlights an edge. A group that lists no fields highlights the edges between its own
   * objects, and its edges to the objects that two compared roots have in common.
   */
  groupOfEdge(from: number, field: number | undefined, to: number): HighlightGroup | undefined {
    const listed = field === undefined ? undefined : this.highlights?.ofField(field);
    const [tail, head] = [this.highlights?.ofObject(from), this.highlights?.ofObject(to)];
    return listed ?? (tail && !tail.fields && (tail === head || head?.colour === 'both') ? tail : undefined);
  }
}
