import { perSnapshot, type Snapshot } from '../../snapshot/snapshot.ts';
import { bucketsOf } from '../buckets.ts';
import { hasPartialText } from '../comparable.ts';
import { Groups, NO_GROUP } from '../groups.ts';
import { caveatIfPartial } from '../result.ts';
import { RefinablePartition } from './partition.ts';
import { transitionsOf } from './transitions.ts';

/**
 * Groups of distinct objects that are equal at every depth, cycles included.
 *
 * This minimises the graph as an automaton, after Valmari and Lehtinen. All objects start as one block. A set of
 * like traits splits the objects that have one from those that do not, and a new block splits the traits that lead
 * into it from those that do not. Only the smaller part of a split is new, so it takes O(m log n).
 */
export const duplicatesOf = perSnapshot((snapshot): Groups => {
  const { owners, labels, labelCount, targets } = transitionsOf(snapshot);
  const incoming = bucketsOf(targets, snapshot.size);
  const blocks = new RefinablePartition(new Int32Array(snapshot.size), 1);
  const traits = new RefinablePartition(labels, labelCount);
  for (let set = 0, block = 1; set < traits.count; set++) {
    for (let at = traits.starts[set]!; at < traits.ends[set]!; at++) blocks.mark(owners[traits.items[at]!]!);
    blocks.split();
    for (; block < blocks.count; block++) {
      for (let at = blocks.starts[block]!; at < blocks.ends[block]!; at++) {
        const object = blocks.items[at]!;
        for (let slot = incoming.starts[object]!; slot < incoming.starts[object + 1]!; slot++)
          traits.mark(incoming.items[slot]!);
      }
      traits.split();
    }
  }
  const groups = blocks.sets.map((block) =>
    blocks.ends[block]! - blocks.starts[block]! > 1 ? block : NO_GROUP,
  );
  return new Groups(groups, limitOf(snapshot));
});

function limitOf(snapshot: Snapshot): string | undefined {
  const partial = caveatIfPartial(snapshot, 'an object that was not wholly captured has no twins');
  for (let object = 0; !partial && object < snapshot.size; object++) {
    if (hasPartialText(snapshot, object))
      return 'Some values were too long to compare whole, or were left out: the objects that hold them have no twins.';
  }
  return partial;
}
