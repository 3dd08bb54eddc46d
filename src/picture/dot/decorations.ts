import type { Change, RootChange } from '../../graph/history/changes.ts';
import type { Content } from '../../graph/snapshot/pause-json.ts';
import { boxChangesOf, highlightIndexOf, type BoxChanges, type HighlightIndex } from '../fold/emphasis.ts';
import type { HighlightGroup, View } from '../fold/view.ts';

/** What the changes and the answer say of one object. */
export interface Decoration {
  added: boolean;
  changes?: BoxChanges;
  /** The id of the object, reading the same, whose place it took. */
  lookAlikeOf?: number;
  group?: HighlightGroup;
  faded: boolean;
}

export class Decorations {
  readonly lights: HighlightIndex | undefined;
  /** By the root's index. A root that came or went is the user's doing, and no change. */
  readonly roots: (RootChange | undefined)[];
  private readonly lookAlikes = new Map<number | undefined, number | undefined>();

  constructor(private readonly view: View) {
    const { snapshot, changes, highlight, boxes } = view;
    const ofRoots = changes?.ofRoots() ?? [];
    const note = ({ lookAlike, before, after }: Change<Content>): void => {
      if (lookAlike) this.lookAlikes.set(after?.ref, before?.ref);
    };
    this.lights = highlightIndexOf(snapshot, highlight);
    this.roots = snapshot.head.roots.map((root) =>
      ofRoots.find(({ before, after }) => before && after === root),
    );
    ofRoots.forEach(note);
    if (changes) for (const { object } of boxes) boxChangesOf(changes, object)?.fields.forEach(note);
  }

  of(object: number): Decoration {
    const { snapshot, changes } = this.view;
    const id = snapshot.id(object);
    const group = this.lights?.ofObject(object);
    return {
      added: changes?.statusOf(id) === 'added',
      changes: boxChangesOf(changes, object),
      lookAlikeOf: this.lookAlikes.get(id),
      group,
      faded: this.lights !== undefined && !group,
    };
  }

  /** The group that lights a reference. One that names no fields lights those within it, and those into `both`. */
  ofReference(from: number, field: number | undefined, to: number): HighlightGroup | undefined {
    const named = field === undefined ? undefined : this.lights?.ofField(field);
    const [tail, head] = [this.lights?.ofObject(from), this.lights?.ofObject(to)];
    return named ?? (tail && !tail.fields && (tail === head || head?.tone === 'both') ? tail : undefined);
  }
}
