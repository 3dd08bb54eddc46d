// Finds the entries of a sync.Map, whose nodes are linked by unsafe pointers.
import { Refusal } from './delve-frame.ts';
import { pointeeOf } from './go-library.ts';
import type { GoVariable } from './go-variable.ts';
import type { Entry, MapLayouts } from './map-layouts.ts';

/** A sync.Map keeps no count, so its entries are counted by finding them. The search stops at this many. */
export const MAX_SYNC_MAP_ENTRIES = 200_000;

export function entriesOfSyncMap(map: GoVariable, layouts: MapLayouts): Promise<Entry[]> {
  return map.hasField('dirty') ? entriesOfTwoMaps(map, layouts) : entriesOfTrie(map.field('m'));
}

/** Since Go 1.24 it is a hash trie. An inner node has an array of children, and a leaf is a chain of entries. */
async function entriesOfTrie(trie: GoVariable): Promise<Entry[]> {
  const { program } = trie;
  const root = trie.field('root');
  const innerName = pointeeOf(root);
  const entryName = innerName.replace('.indirect[', '.entry[');
  const entries: Entry[] = [];
  const seen = new Set([0n]);

  const linksOf = async (link: GoVariable): Promise<GoVariable[]> => {
    const address = await link.field('v').word();
    if (seen.has(address)) return [];
    seen.add(address);
    const inner = await program.variable(innerName, address);
    if (!(await inner.field('node').field('isEntry').unsigned())) return inner.field('children').elements();
    const entry = await program.variable(entryName, address);
    entries.push([entry.field('key'), entry.field('value')]);
    return [entry.field('overflow')];
  };
  for (const links = [root]; links.length > 0 && entries.length < MAX_SYNC_MAP_ENTRIES;)
    links.push(...(await Promise.all(links.splice(-1024).map(linksOf))).flat());
  return entries;
}

/**
 * Before Go 1.24 it is two maps of `*entry`. While `dirty` exists it has every key, and otherwise `read` has. An
 * entry points at its value, or is nil or `expunged` once it has been deleted.
 */
async function entriesOfTwoMaps(syncMap: GoVariable, layouts: MapLayouts): Promise<Entry[]> {
  const { program } = syncMap;
  const dirty = syncMap.field('dirty');
  const map = (await dirty.word()) ? dirty : (await readOnlyPartOf(syncMap.field('read')))?.field('m');
  if (!map || !(await map.word())) return [];
  const length = Number(await program.memory.unsigned(await map.word(), program.wordSize));
  const expungedAt = await program.frame.addressOf('"sync".expunged');
  const expunged = expungedAt && (await program.memory.unsigned(expungedAt, program.wordSize));

  const slots = await layouts.entriesOf(map, Math.min(length, MAX_SYNC_MAP_ENTRIES));
  if (slots.length < length) throw new Refusal('not all of its entries could be found');
  const entries = slots.map(async ([key, slot]): Promise<Entry[]> => {
    const value = await (await slot.pointee())?.word();
    return !value || value === expunged ? [] : [[key, await program.variable('interface {}', value)]];
  });
  return (await Promise.all(entries)).flat();
}

/** `read` is an atomic.Value in Go 1.19, and an atomic.Pointer after that. */
async function readOnlyPartOf(read: GoVariable): Promise<GoVariable | undefined> {
  const content = read.field('v');
  if (content.type.kind === 'interface') return read.program.unbox(content);
  const address = await content.word();
  return address === 0n ? undefined : read.program.variable(pointeeOf(read), address);
}
