import { countOf, formatCount } from '../snapshot/labels.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';
import { typeLabelOf } from '../snapshot/type-labels.ts';
import { backPointersOf } from './back-pointers.ts';
import { cyclesOf } from './cycles.ts';
import { pathsOf } from './paths.ts';
import { caveatIfPartial } from './result.ts';
import { RetainingPaths } from './retaining-paths.ts';
import { isSharedOnlyByBackPointers, sharingOf } from './sharing.ts';
import { filterNearestFirst } from './spanning-tree.ts';
import { canOpen, unexploredOf, describeUnexplored } from './unexplored.ts';

const MAX_SHARED = 12;
const MAX_CYCLES = 6;
const MAX_UNEXPLORED = 8;
const MAX_PATHS = 4;
const MAX_STEPS = 8;
const MAX_QUOTED = 160;

/**
 * A snapshot's sharing and cycles as short text, and the objects that could not be looked into. It has types and
 * paths, and no field's value. Its counts are those of the analysis, whatever the value's size.
 */
export function textReportOf(snapshot: Snapshot): string {
  const { roots, notes } = snapshot.head;
  const names = roots.map(({ name }) => quoted(name)).join(', ');
  const unreadRoots = roots
    .filter(({ unreadable }) => unreadable !== undefined)
    .map(({ name }) => `${quoted(name)} could not be read, so what it holds is unknown.`);
  if (snapshot.size === 0)
    return unreadRoots.join('\n') || `${names} is a primitive or null, so it shares nothing.`;
  const limit = caveatIfPartial(snapshot, 'more sharing and cycles may lie in what was left out');
  const isWhole = !limit && unreadRoots.length === 0 && unexploredOf(snapshot).length === 0;
  return [
    `${names} reaches ${countOf(snapshot.size, 'object')}.`,
    ...unreadRoots,
    ...(limit ? [limit] : []),
    ...notes,
    ...(sharedLines(snapshot) ?? [isWhole ? 'No object is shared.' : 'Nothing is shared in what was read.']),
    ...(cycleLines(snapshot) ?? [isWhole ? 'There is no cycle.' : 'No cycle was found in what was read.']),
    ...unexploredLines(snapshot),
  ].join('\n');
}

function sharedLines(snapshot: Snapshot): string[] | undefined {
  const sharing = sharingOf(snapshot);
  const shared = filterNearestFirst(snapshot, (object) => sharing.isShared(object));
  if (shared.length === 0) return undefined;
  // The nodes of a tree with parent pointers would crowd out the one object that has two owners.
  const byBackPointers = shared.filter((object) => isSharedOnlyByBackPointers(snapshot, object));
  const byOwners = shared.filter((object) => !isSharedOnlyByBackPointers(snapshot, object));
  const first = [...byOwners.subarray(0, MAX_SHARED), ...byBackPointers.subarray(0, MAX_SHARED)];
  const lines = first.slice(0, MAX_SHARED).map((object) => {
    const ways = new RetainingPaths(snapshot, object);
    const paths = Array.from({ length: Math.min(ways.count, MAX_PATHS) }, (_, way) =>
      quoted(ways.path(way, MAX_STEPS).expression),
    );
    const count = countOf(sharing.countReferences(object), 'reference');
    const back = backPointersOf(snapshot).countStrongIn(object);
    const ofThem = back > 0 ? ` (${countOf(back, 'back pointer')})` : '';
    const where = ways.count > 0 ? listed(paths, ways.count) : 'held weakly';
    return `- one ${quoted(typeLabelOf(snapshot, object))} with ${count}${ofThem}: ${where}`;
  });
  const order =
    byBackPointers.length > 0
      ? `; ${formatCount(byBackPointers.length)} only through back pointers, as in a loop or a parent link, listed last`
      : '';
  return [
    `${countOf(shared.length, 'shared object')}, nearest first${order}:`,
    ...lines,
    ...rest(lines, shared.length),
  ];
}

function unexploredLines(snapshot: Snapshot): string[] {
  const unexplored = unexploredOf(snapshot);
  if (unexplored.length === 0) return [];
  const lines = Array.from(unexplored.subarray(0, MAX_UNEXPLORED), (object) => {
    const why = describeUnexplored(snapshot, object, { withReasons: false });
    return `- ${quotedPath(snapshot, object)}, of type ${quoted(typeLabelOf(snapshot, object))}: ${why}`;
  });
  const isAnyClosed = unexplored.some((object) => canOpen(snapshot, object));
  return [
    `Could not look into ${countOf(unexplored.length, 'object')}, where more sharing and cycles may lie:`,
    ...lines,
    ...rest(lines, unexplored.length),
    ...(isAnyClosed ? ['To see more of one that is not opened or not loaded, ask again with its path.'] : []),
  ];
}

function quotedPath(snapshot: Snapshot, object: number): string {
  return quoted(pathsOf(snapshot).expression(object, MAX_STEPS) ?? `a weakly held ${snapshot.type(object)}`);
}

function cycleLines(snapshot: Snapshot): string[] | undefined {
  const cycles = cyclesOf(snapshot);
  if (cycles.count === 0) return undefined;
  const lines = Array.from({ length: Math.min(cycles.count, MAX_CYCLES) }, (_, cycle) => {
    const members = cycles.members(cycle);
    const paths = Array.from(members.subarray(0, MAX_PATHS), (object) => quotedPath(snapshot, object));
    const what =
      members.length === 1
        ? 'an object that refers to itself'
        : `${formatCount(members.length)} objects that reach each other`;
    return `- ${what}: ${listed(paths, members.length)}`;
  });
  return [`${countOf(cycles.count, 'cycle')}:`, ...lines, ...rest(lines, cycles.count)];
}

function listed(items: string[], total: number): string {
  return items.join(', ') + (total > items.length ? ` and ${formatCount(total - items.length)} more` : '');
}

function rest(lines: string[], total: number): string[] {
  return total > lines.length ? [`- and ${formatCount(total - lines.length)} more`] : [];
}

/** The program's text, on one line and between marks that it cannot close. */
function quoted(text: string): string {
  const short = text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text;
  return `\`${short.replace(/[`\p{C}\u2028\u2029]/gu, (mark) => `\\u{${mark.codePointAt(0)!.toString(16)}}`)}\``;
}
