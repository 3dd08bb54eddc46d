import { perSnapshot, type Snapshot } from '../../snapshot/snapshot.ts';
import { bucketsOf } from '../buckets.ts';
import { hasPartialText } from '../comparable.ts';
import { Groups, NO_GROUP } from '../groups.ts';
import { caveatIfPartial } from '../result.ts';
import { RefinablePartition } from './partition.ts';
import { Transitions } from './transitions.ts';

/**
 * Finds duplicates.
 *
 * Goal. Group the distinct objects that are equal at every depth, even where they contain cycles. Comparing pairs would
 * take quadratic time.
 *
 * Method. This is DFA minimisation by partition refinement, in Valmari and Lehtinen's variant of Hopcroft's algorithm.
 * The objects are the states, and their fields are labelled transitions (see transitions.ts). All objects start in one
 * block, and the transitions start in one set for each label. The two partitions then refine each other: a set of
 * transitions splits the objects that have one of them from those that do not, and a new block splits the transitions
 * that lead into it from those that do not. Only the smaller half of a split is processed again, so it all takes
 * O(m log n) time for n objects and m fields.
 *
 * Invariant. Equal objects are always in the same block, because a block is split only by a real difference. When
 * nothing more can be split, the objects of each block are all equal.
 */
export const duplicatesOf = perSnapshot((snapshot): Groups => {
  const { owners, labels, labelCount, targets } = new Transitions(snapshot);
  const incoming = bucketsOf(targets, snapshot.size);
  const blocks = new RefinablePartition(new Int32Array(snapshot.size), 1);
  const transitionSets = new RefinablePartition(labels, labelCount);
  for (let set = 0, block = 1; set < transitionSets.count; set++) {
    for (let index = transitionSets.starts[set]!; index < transitionSets.ends[set]!; index++)
      blocks.mark(owners[transitionSets.items[index]!]!);
    blocks.split();
    for (; block < blocks.count; block++) {
      for (let index = blocks.starts[block]!; index < blocks.ends[block]!; index++) {
        const object = blocks.items[index]!;
        for (let slot = incoming.starts[object]!; slot < incoming.starts[object + 1]!; slot++)
          transitionSets.mark(incoming.items[slot]!);
      }
      transitionSets.split();
    }
  }
  const groups = blocks.sets.map((block) =>
    blocks.ends[block]! - blocks.starts[block]! > 1 ? block : NO_GROUP,
  );
  return new Groups(groups, caveatOf(snapshot));
});

function caveatOf(snapshot: Snapshot): string | undefined {
  const partial = caveatIfPartial(snapshot, 'an object that was not wholly captured has no duplicates');
  for (let object = 0; !partial && object < snapshot.size; object++) {
    if (hasPartialText(snapshot, object))
      return 'Some values were too long to compare whole, or were left out: the objects that hold them have no duplicates.';
  }
  return partial;
}
