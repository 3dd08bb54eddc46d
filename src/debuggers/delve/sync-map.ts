// Finds the entries of a sync.Map, whose nodes are linked by unsafe pointers.
import { UnreadableError } from './delve-frame.ts';
import type { GoVariable } from './go-variable.ts';
import { typeArgumentOf } from './go-wrappers.ts';
import { readMapLength, type GoMapEntry, type MapLayouts } from './map-layouts.ts';

/** A sync.Map stores no length, so its entries must be found to be counted. The search stops at this many. */
export const MAX_SYNC_MAP_ENTRIES = 200_000;

export function entriesOfSyncMap(map: GoVariable, layouts: MapLayouts): Promise<GoMapEntry[]> {
  return map.hasField('dirty') ? entriesOfTwoMaps(map, layouts) : entriesOfTrie(map.field('m'));
}

/** Since Go 1.24, a sync.Map is a hash trie. Inner nodes have arrays of children, and leaves are chains of entries. */
async function entriesOfTrie(trie: GoVariable): Promise<GoMapEntry[]> {
  const { program } = trie;
  const root = trie.field('root');
  const innerNodeName = typeArgumentOf(root);
  const entryName = innerNodeName.replace('.indirect[', '.entry[');
  const entries: GoMapEntry[] = [];
  const seen = new Set([0n]);

  const followLink = async (link: GoVariable): Promise<GoVariable[]> => {
    const address = await link.field('v').readWord();
    if (seen.has(address)) return [];
    seen.add(address);
    const node = await program.variableAt(innerNodeName, address);
    if (!(await node.field('node').field('isEntry').readUnsigned())) return node.field('children').elements();
    const entry = await program.variableAt(entryName, address);
    entries.push([entry.field('key'), entry.field('value')]);
    return [entry.field('overflow')];
  };
  for (const links = [root]; links.length > 0 && entries.length < MAX_SYNC_MAP_ENTRIES;)
    links.push(...(await Promise.all(links.splice(-1024).map(followLink))).flat());
  return entries;
}

/**
 * Before Go 1.24, a sync.Map is two maps of `*entry`. The `dirty` map has every key if it exists, and otherwise the
 * `read` map does. An entry points at its value, or is nil or `expunged` after it has been deleted.
 */
async function entriesOfTwoMaps(syncMap: GoVariable, layouts: MapLayouts): Promise<GoMapEntry[]> {
  const { program } = syncMap;
  const dirty = syncMap.field('dirty');
  const map = (await dirty.readWord()) ? dirty : (await readOnlyPartOf(syncMap.field('read')))?.field('m');
  if (!map || !(await map.readWord())) return [];
  const length = await readMapLength(map);
  const expungedAddress = await program.frame.addressOf('"sync".expunged');
  const expunged = expungedAddress && (await program.readWordAt(expungedAddress));

  const slots = await layouts.entriesOf(map, Math.min(length, MAX_SYNC_MAP_ENTRIES));
  if (slots.length < length) throw new UnreadableError('not all of its entries could be found');
  const entries = slots.map(async ([key, slot]): Promise<GoMapEntry[]> => {
    const value = await (await slot.dereference())?.readWord();
    return !value || value === expunged ? [] : [[key, await program.variableAt('interface {}', value)]];
  });
  return (await Promise.all(entries)).flat();
}

/** The `read` field is an atomic.Value in Go 1.19, and an atomic.Pointer in later versions. */
async function readOnlyPartOf(read: GoVariable): Promise<GoVariable | undefined> {
  const content = read.field('v');
  if (content.type.kind === 'interface') return read.program.unbox(content);
  const address = await content.readWord();
  return address === 0n ? undefined : read.program.variableAt(typeArgumentOf(read), address);
}
