import { backPointersOf } from '../../graph/analysis/back-pointers.ts';
import { drawnSharingOf } from '../../graph/analysis/sharing.ts';
import { hasUnreadablePart } from '../../graph/analysis/unexplored.ts';
import { NO_OBJECT } from '../../graph/snapshot/snapshot.ts';
import { typeLabelOf } from '../../graph/snapshot/type-labels.ts';
import { highlightIndexOf } from './highlight-index.ts';
import { NO_PART, type Partition } from './partition.ts';
import type { Selection } from './selection.ts';
import type { Bundle, ContentFlag, Emphasis, TypeCount } from './view.ts';

const BITS: Record<ContentFlag, number> = { shared: 1, changed: 2, matching: 4, unloaded: 8, unreadable: 16 };

/** A summary of what one fold or gap contains. */
export class PartContents {
  objects = 0;
  /** The `flags` as a bit set. */
  bits = 0;
  /** The number of objects of each type, by the type's label. */
  readonly typeCounts = new Map<string, number>();
  private readonly bundlesByKey = new Map<number, Bundle>();

  get flags(): ContentFlag[] {
    return (Object.keys(BITS) as ContentFlag[]).filter((flag) => this.bits & BITS[flag]);
  }

  get bundles(): Bundle[] {
    return [...this.bundlesByKey.values()];
  }

  get types(): TypeCount[] {
    const types = Array.from(this.typeCounts, ([type, count]) => ({ type, count }));
    return types.sort((a, b) => b.count - a.count);
  }

  addReference(target: number, weak: boolean, indirect: boolean, isBackPointer: boolean): void {
    const key = 4 * target + 2 * Number(weak) + Number(indirect);
    const bundle = this.bundlesByKey.get(key);
    if (!bundle) return void this.bundlesByKey.set(key, { target, weak, indirect, isBackPointer, count: 1 });
    bundle.count++;
    bundle.isBackPointer &&= isBackPointer;
  }
}

/**
 * Summarises each part of the partition. Every reference from a part to a drawn object or to a fold's entry point goes
 * into a bundle, except that an undrawn object's back pointer is kept only if it is in a chain or points to the focus.
 */
export function contentsOf(
  selection: Selection,
  partition: Partition,
  { changes, highlight }: Emphasis,
  focus: number,
): PartContents[] {
  const { snapshot, visibleTree } = selection;
  const { parts, partOf } = partition;
  const sharing = drawnSharingOf(snapshot);
  const backPointers = backPointersOf(snapshot);
  const highlights = highlightIndexOf(snapshot, highlight);
  const summaries = parts.map(() => new PartContents());
  const isEdgeTarget = new Uint8Array(snapshot.size);
  for (const object of [...selection.rows.keys(), ...partition.entryPoints]) isEdgeTarget[object] = 1;

  for (let object = 0; object < snapshot.size; object++) {
    const partIndex = partOf[object]!;
    if (partIndex === NO_PART) continue;
    const [part, contents] = [parts[partIndex]!, summaries[partIndex]!];
    contents.objects++;
    if (part.kind === 'fold') {
      const type = typeLabelOf(snapshot, object);
      contents.typeCounts.set(type, (contents.typeCounts.get(type) ?? 0) + 1);
    }
    if (sharing.isShared(object)) contents.bits |= BITS.shared;
    if (highlights?.ofObject(object)) contents.bits |= BITS.matching;
    if (snapshot.omitted(object) > 0) contents.bits |= BITS.unloaded;
    if (hasUnreadablePart(snapshot, object)) contents.bits |= BITS.unreadable;
    const isLink =
      part.kind === 'fold' && part.chain !== undefined && selection.chains.chainOf(object) === part.chain;
    for (let field = snapshot.firstField(object), end = snapshot.endField(object); field < end; field++) {
      const target = visibleTree.target(field);
      if (target === NO_OBJECT || partOf[target] === partIndex) continue;
      if (backPointers.has(field) && !isLink && target !== focus) continue;
      if (isEdgeTarget[target])
        contents.addReference(target, snapshot.isWeak(field), part.kind === 'gap', backPointers.has(field));
      else if (sharing.isShared(target)) contents.bits |= BITS.shared;
    }
  }
  for (const ids of [changes?.added, changes?.changed]) {
    for (const id of ids ?? []) {
      const partIndex = partOf[snapshot.indexOf(id)]!;
      if (partIndex !== NO_PART) summaries[partIndex]!.bits |= BITS.changed;
    }
  }
  parts.forEach((part, index) => {
    if (part.kind === 'fold') return;
    const contents = summaries[index]!;
    const changed = changes?.indexedChangesOf(part.object)?.fields;
    for (const [start, end] of part.runs) {
      for (let field = start; field < end; field++) {
        if (changed?.has(field)) contents.bits |= BITS.changed;
        if (highlights?.ofField(field)) contents.bits |= BITS.matching;
        if (snapshot.fieldUnreadable(field) !== undefined) contents.bits |= BITS.unreadable;
        const target = visibleTree.target(field);
        if (target === NO_OBJECT) continue;
        if (isEdgeTarget[target])
          contents.addReference(target, snapshot.isWeak(field), false, backPointers.has(field));
        else if (sharing.isShared(target)) contents.bits |= BITS.shared;
      }
    }
  });
  return summaries;
}
