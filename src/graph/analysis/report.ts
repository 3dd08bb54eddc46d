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
const MAX_QUOTED_LENGTH = 160;

/**
 * The chat tool's report: a short text on a snapshot's sharing, cycles and unexplored objects. It gives types and
 * paths, but never a field's value. Its lists are limited, but its counts cover the whole snapshot.
 */
export function textReportOf(snapshot: Snapshot): string {
  const { roots, notes } = snapshot.head;
  const names = roots.map(({ name }) => quote(name)).join(', ');
  const unreadRoots = roots
    .filter(({ unreadable }) => unreadable !== undefined)
    .map(({ name }) => `${quote(name)} could not be read, so what it holds is unknown.`);
  if (snapshot.size === 0)
    return unreadRoots.join('\n') || `${names} is a primitive or null, so it shares nothing.`;
  const caveat = caveatIfPartial(snapshot, 'more sharing and cycles may lie in what was left out');
  const isWhole = !caveat && unreadRoots.length === 0 && unexploredOf(snapshot).length === 0;
  return [
    `${names} reaches ${countOf(snapshot.size, 'object')}.`,
    ...unreadRoots,
    ...(caveat ? [caveat] : []),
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
  const candidates = [...byOwners.subarray(0, MAX_SHARED), ...byBackPointers.subarray(0, MAX_SHARED)];
  const lines = candidates.slice(0, MAX_SHARED).map((object) => {
    const retainingPaths = new RetainingPaths(snapshot, object);
    const paths = Array.from({ length: Math.min(retainingPaths.count, MAX_PATHS) }, (_, index) =>
      quote(retainingPaths.path(index, MAX_STEPS).expression),
    );
    const count = countOf(sharing.countReferences(object), 'reference');
    const backCount = backPointersOf(snapshot).countStrongIn(object);
    const backNote = backCount > 0 ? ` (${countOf(backCount, 'back pointer')})` : '';
    const pathList = retainingPaths.count > 0 ? formatList(paths, retainingPaths.count) : 'held weakly';
    return `- one ${quote(typeLabelOf(snapshot, object))} with ${count}${backNote}: ${pathList}`;
  });
  const orderNote =
    byBackPointers.length > 0
      ? `; ${formatCount(byBackPointers.length)} only through back pointers, as in a loop or a parent link, listed last`
      : '';
  return [
    `${countOf(shared.length, 'shared object')}, nearest first${orderNote}:`,
    ...withOverflow(lines, shared.length),
  ];
}

function unexploredLines(snapshot: Snapshot): string[] {
  const unexplored = unexploredOf(snapshot);
  if (unexplored.length === 0) return [];
  const lines = Array.from(unexplored.subarray(0, MAX_UNEXPLORED), (object) => {
    const reason = describeUnexplored(snapshot, object, { withReasons: false });
    return `- ${quotedPath(snapshot, object)}, of type ${quote(typeLabelOf(snapshot, object))}: ${reason}`;
  });
  const canOpenAny = unexplored.some((object) => canOpen(snapshot, object));
  return [
    `Could not look into ${countOf(unexplored.length, 'object')}, where more sharing and cycles may lie:`,
    ...withOverflow(lines, unexplored.length),
    ...(canOpenAny ? ['To see more of one that is not opened or not loaded, ask again with its path.'] : []),
  ];
}

function quotedPath(snapshot: Snapshot, object: number): string {
  return quote(pathsOf(snapshot).expression(object, MAX_STEPS) ?? `a weakly held ${snapshot.type(object)}`);
}

function cycleLines(snapshot: Snapshot): string[] | undefined {
  const cycles = cyclesOf(snapshot);
  if (cycles.count === 0) return undefined;
  const lines = Array.from({ length: Math.min(cycles.count, MAX_CYCLES) }, (_, cycle) => {
    const members = cycles.members(cycle);
    const paths = Array.from(members.subarray(0, MAX_PATHS), (object) => quotedPath(snapshot, object));
    const description =
      members.length === 1
        ? 'an object that refers to itself'
        : `${formatCount(members.length)} objects that reach each other`;
    return `- ${description}: ${formatList(paths, members.length)}`;
  });
  return [`${countOf(cycles.count, 'cycle')}:`, ...withOverflow(lines, cycles.count)];
}

function formatList(items: string[], total: number): string {
  return items.join(', ') + (total > items.length ? ` and ${formatCount(total - items.length)} more` : '');
}

function withOverflow(lines: string[], total: number): string[] {
  return total > lines.length ? [...lines, `- and ${formatCount(total - lines.length)} more`] : lines;
}

/** Quotes text from the program in backticks, and escapes any character that could end the quotation or the line. */
function quote(text: string): string {
  const short = text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;
  return `\`${short.replace(/[`\p{C}\u2028\u2029]/gu, (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`)}\``;
}
