/**
 * Finds the entries of a Go map in memory. Delve can list a map, but it gives no address for a value, and its cost
 * grows with the square of the length. Up to Go 1.23 a map is an array of chained buckets, and since 1.24 it is a Swiss
 * table. The linker describes either for each map type, under names such as `hash<K,V>` and `map<K,V>`.
 */
import { unlessRefused } from './delve-frame.ts';
import { unknownLayout, type GoType } from './go-types.ts';
import { GoVariable } from './go-variable.ts';
import { inBatches } from './in-batches.ts';
import { PromiseCache } from './promise-cache.ts';
import { entryTypes, staticType } from './type-names.ts';

export type Entry = [key: GoVariable, value: GoVariable];

/** How many buckets or groups are read side by side. */
const GROUPS_AT_ONCE = 128;
/** The slots of one bucket or group. */
const SLOTS = 8;
/** A smaller `tophash` marks a bucket's slot as empty, or as moved to the new buckets. */
const MIN_TOP_HASH = 5;
/** The flag of a map that is being rebuilt in as many buckets as it had. */
const SAME_SIZE_GROW = 8n;
/** A control byte with this bit marks a group's slot as empty or deleted. */
const FREE_SLOT = 0x80;

/** An array of buckets or groups, and how to read one of them. */
interface SlotTable {
  first: GoVariable;
  count: number;
  entriesIn: (group: GoVariable) => Promise<Entry[]>;
}

interface MapLayout {
  headerType: GoType;
  /** The names of the key's and the value's types. */
  names: string[];
}

export class MapLayouts {
  /** By the map's type. */
  private readonly layouts = new PromiseCache<string, MapLayout>();

  /** Finds at least `wanted` entries of a map, unless it has fewer. */
  async entriesOf(map: GoVariable, wanted: number): Promise<Entry[]> {
    if (wanted === 0) return [];
    const { headerType, names } = await this.layouts.get(map.type.name, () => layoutOf(map));
    const header = new GoVariable(map.program, headerType, await map.word());

    const entries: Entry[] = [];
    const tables = header.hasField('dirPtr') ? swissTables(header) : bucketTables(header);
    for await (const { first, count, entriesIn } of tables) {
      for (let start = 0; start < count; start += GROUPS_AT_ONCE) {
        const length = Math.min(GROUPS_AT_ONCE, count - start);
        const groups = Array.from({ length }, (_, index) => entriesIn(first.plus(start + index)));
        for (const found of await Promise.all(groups)) entries.push(...found);
        if (entries.length >= wanted) return followIndirect(entries, names);
      }
    }
    return followIndirect(entries, names);
  }
}

/** Delve names the two types only in the rows of an entry, so the map must not be empty. */
async function layoutOf({ program: { frame, types }, expression, type }: GoVariable): Promise<MapLayout> {
  const rows = await frame.items(await frame.show(expression), 1);
  const [key = '', value = ''] = rows.flatMap((row) => entryTypes(row.type ?? '')).map(staticType);
  // Older versions of Delve take a large key or value, which lies outside its slot, for a pointer.
  const spellings = (name: string): string[] => (name.startsWith('*') ? [name, name.slice(1)] : [name]);
  for (const names of spellings(key).flatMap((key) => spellings(value).map((value) => [key, value]))) {
    for (const prefix of ['map', 'hash']) {
      const headerType = await unlessRefused(types.named(`${prefix}<${names.join()}>`));
      if (headerType) return { headerType, names };
    }
  }
  throw unknownLayout(type.name);
}

/** A key or a value of more than 128 bytes lies elsewhere, and its slot points at it. */
async function followIndirect(entries: Entry[], names: string[]): Promise<Entry[]> {
  for (const [half, name] of names.entries()) {
    if (entries[0]?.[half]!.type.name !== `*${name}`) continue;
    await inBatches(entries.length, async (index) => {
      const slot = entries[index]![half]!;
      entries[index]![half] = await slot.program.variable(name, await slot.word());
    });
  }
  return entries;
}

/** While a map grows, each entry is live in either the old buckets or the new ones. */
async function* bucketTables(header: GoVariable): AsyncGenerator<SlotTable> {
  const count = 2 ** Number(await header.field('B').unsigned());
  const oldCount = (await header.field('flags').unsigned()) & SAME_SIZE_GROW ? count : count / 2;
  const [buckets, old] = [
    await header.field('buckets').pointee(),
    await header.field('oldbuckets').pointee(),
  ];
  if (old) yield { first: old, count: oldCount, entriesIn: entriesInChain };
  if (buckets) yield { first: buckets, count, entriesIn: entriesInChain };
}

async function entriesInChain(first: GoVariable): Promise<Entry[]> {
  const entries: Entry[] = [];
  const seen = new Set<bigint>();
  let bucket: GoVariable | undefined = first;
  for (; bucket && !seen.has(bucket.address); bucket = await bucket.field('overflow').pointee()) {
    seen.add(bucket.address);
    const hashes = await bucket.field('tophash').bytes();
    const slots = pairs(bucket.field('keys'), bucket.field('values'));
    entries.push(...slots.filter((_, slot) => hashes[slot]! >= MIN_TOP_HASH));
  }
  return entries;
}

/** A small map is one group. A larger one has a directory, in which a run of places may point at the same table. */
async function* swissTables(header: GoVariable): AsyncGenerator<SlotTable> {
  const directory = await header.field('dirPtr').pointee();
  if (directory?.type.kind !== 'pointer') throw unknownLayout(header.type.name);
  const length = Number(await header.field('dirLen').unsigned());
  if (length === 0) {
    const { program, address } = directory;
    const { type } = (await program.variable(directory.type.elementName, 0n)).field('groups').field('data');
    if (type.kind !== 'pointer') throw unknownLayout(header.type.name);
    yield { first: await program.variable(type.elementName, address), count: 1, entriesIn: entriesInGroup };
  }
  let previous: bigint | undefined;
  for (let index = 0; index < length; index++) {
    const table = await directory.plus(index).pointee();
    if (!table || table.address === previous) continue;
    previous = table.address;
    const groups = table.field('groups');
    const first = await groups.field('data').pointee();
    const count = Number(await groups.field('lengthMask').unsigned()) + 1;
    if (first) yield { first, count, entriesIn: entriesInGroup };
  }
}

async function entriesInGroup(group: GoVariable): Promise<Entry[]> {
  const controls = await group.field('ctrl').bytes();
  // The `mapsplitgroup` experiment keeps a group's keys apart from its values.
  const slots = group.hasField('keys')
    ? pairs(group.field('keys'), group.field('elems'))
    : group
        .field('slots')
        .elements()
        .map((slot): Entry => [slot.field('key'), slot.field('elem')]);
  return slots.filter((_, slot) => (controls[slot]! & FREE_SLOT) === 0);
}

function pairs(keyArray: GoVariable, valueArray: GoVariable): Entry[] {
  // Delve takes an array of empty structs, as a set has for its values, for one empty value.
  const [keys, values] = [keyArray, valueArray].map((array) => (array.type.size > 0 ? array.elements() : []));
  return Array.from({ length: SLOTS }, (_, slot) => [keys![slot] ?? keyArray, values![slot] ?? valueArray]);
}
