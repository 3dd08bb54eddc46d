import { backPointersOf } from '../../graph/analysis/back-pointers.ts';
import { drawnSharingOf } from '../../graph/analysis/sharing.ts';
import { hasUnreadablePart } from '../../graph/analysis/unexplored.ts';
import { NO_OBJECT } from '../../graph/snapshot/snapshot.ts';
import { typeLabelOf } from '../../graph/snapshot/type-labels.ts';
import { boxChangesOf, highlightIndexOf } from './emphasis.ts';
import { NO_PART, type Partition } from './partition.ts';
import type { Selection } from './selection.ts';
import type { Bundle, ContentFlag, Emphasis, TypeCount } from './view.ts';

const BITS: Record<ContentFlag, number> = { shared: 1, changed: 2, matching: 4, unloaded: 8, unreadable: 16 };

/** What lies in a fold or a gap. */
export class Contents {
  objects = 0;
  bits = 0;
  /** By the type's label. */
  readonly typeCounts = new Map<string, number>();
  private readonly bundled = new Map<number, Bundle>();

  get holds(): ContentFlag[] {
    return (Object.keys(BITS) as ContentFlag[]).filter((trait) => this.bits & BITS[trait]);
  }

  get bundles(): Bundle[] {
    return [...this.bundled.values()];
  }

  /** The most common first. */
  get types(): TypeCount[] {
    return Array.from(this.typeCounts, ([type, count]) => ({ type, count })).sort(
      (a, b) => b.count - a.count,
    );
  }

  bundle(target: number, weak: boolean, indirect: boolean, back: boolean): void {
    const slot = 4 * target + 2 * Number(weak) + Number(indirect);
    const bundle = this.bundled.get(slot);
    if (!bundle) return void this.bundled.set(slot, { target, weak, indirect, back, count: 1 });
    bundle.count++;
    bundle.back &&= back;
  }
}

/**
 * The contents of each part. Every reference from a part to another box is in a bundle, but for the back pointers of
 * hidden objects: those are kept only by a chain, and where they lead to the focus.
 */
export function contentsOf(
  selection: Selection,
  partition: Partition,
  emphasis: Emphasis,
  focus: number,
): Contents[] {
  const { snapshot, outline } = selection;
  const { parts, homes } = partition;
  const { changes, highlight } = emphasis;
  const sharing = drawnSharingOf(snapshot);
  const backPointers = backPointersOf(snapshot);
  const lights = highlightIndexOf(snapshot, highlight);
  const all = parts.map(() => new Contents());
  const visible = new Uint8Array(snapshot.size);
  for (const object of [...selection.rows.keys(), ...partition.entries]) visible[object] = 1;

  for (let object = 0; object < snapshot.size; object++) {
    const home = homes[object]!;
    if (home === NO_PART) continue;
    const [part, contents] = [parts[home]!, all[home]!];
    contents.objects++;
    if (part.kind === 'fold') {
      const type = typeLabelOf(snapshot, object);
      contents.typeCounts.set(type, (contents.typeCounts.get(type) ?? 0) + 1);
    }
    if (sharing.isShared(object)) contents.bits |= BITS.shared;
    if (lights?.ofObject(object)) contents.bits |= BITS.matching;
    if (snapshot.omitted(object) > 0) contents.bits |= BITS.unloaded;
    if (hasUnreadablePart(snapshot, object)) contents.bits |= BITS.unreadable;
    const isLink =
      part.kind === 'fold' && part.chain !== undefined && selection.chains.of(object) === part.chain;
    for (let field = snapshot.firstField(object), end = snapshot.endField(object); field < end; field++) {
      const target = outline.target(field);
      if (target === NO_OBJECT || homes[target] === home) continue;
      if (backPointers.has(field) && !isLink && target !== focus) continue;
      if (visible[target])
        contents.bundle(target, snapshot.isWeak(field), part.kind === 'gap', backPointers.has(field));
      else if (sharing.isShared(target)) contents.bits |= BITS.shared;
    }
  }
  for (const ids of [changes?.added, changes?.changed]) {
    for (const id of ids ?? []) {
      const home = homes[snapshot.indexOf(id)]!;
      if (home !== NO_PART) all[home]!.bits |= BITS.changed;
    }
  }
  parts.forEach((part, index) => {
    if (part.kind === 'fold') return;
    const contents = all[index]!;
    const changed = boxChangesOf(changes, part.object)?.fields;
    for (const [start, end] of part.runs) {
      for (let field = start; field < end; field++) {
        if (changed?.has(field)) contents.bits |= BITS.changed;
        if (lights?.ofField(field)) contents.bits |= BITS.matching;
        if (snapshot.fieldUnreadable(field) !== undefined) contents.bits |= BITS.unreadable;
        const target = outline.target(field);
        if (target === NO_OBJECT) continue;
        if (visible[target]) contents.bundle(target, snapshot.isWeak(field), false, backPointers.has(field));
        else if (sharing.isShared(target)) contents.bits |= BITS.shared;
      }
    }
  });
  return all;
}
