/**
 * Finds the entries of a Go map in memory. Delve can list a map, but it gives no addresses for the values, and its cost
 * grows with the square of the length. Up to Go 1.23 a map is an array of chained buckets, and since 1.24 it is a Swiss
 * table. The linker describes the layout of each map type under a name such as `hash<K,V>` or `map<K,V>`.
 */
import { PromiseCache, readInBatches } from './async-helpers.ts';
import { ifReadable } from './delve-frame.ts';
import { unknownLayoutError, type GoType } from './go-types.ts';
import { GoVariable } from './go-variable.ts';
import { splitEntryTypes, staticTypeOf } from './type-names.ts';

export type GoMapEntry = [key: GoVariable, value: GoVariable];

/** How many buckets or groups are read concurrently. */
const GROUPS_PER_BATCH = 128;
const SLOTS_PER_GROUP = 8;
/** A smaller `tophash` marks a bucket's slot as empty, or as moved to the new buckets. */
const MIN_TOP_HASH = 5;
/** This flag is set while a map is being rehashed into the same number of buckets. */
const SAME_SIZE_GROW = 8n;
/** A control byte with this bit marks a group's slot as empty or deleted. */
const FREE_SLOT = 0x80;

/** An array of buckets or groups, with the function that lists the entries in one of them. */
interface SlotTable {
  first: GoVariable;
  count: number;
  entriesIn: (group: GoVariable) => Promise<GoMapEntry[]>;
}

interface MapLayout {
  headerType: GoType;
  /** The names of the key type and the value type. */
  typeNames: string[];
}

/** In every Go version, a map's header starts with the number of entries. */
export async function readMapLength(map: GoVariable): Promise<number> {
  return Number(await map.program.readWordAt(await map.readWord()));
}

export class MapLayouts {
  /** Keyed by the name of the map's type. */
  private readonly layouts = new PromiseCache<string, MapLayout>();

  /** Finds at least `wanted` entries of a map, unless it has fewer. */
  async entriesOf(map: GoVariable, wanted: number): Promise<GoMapEntry[]> {
    if (wanted === 0) return [];
    const { headerType, typeNames } = await this.layouts.get(map.type.name, () => layoutOf(map));
    const header = new GoVariable(map.program, headerType, await map.readWord());

    const entries: GoMapEntry[] = [];
    const tables = header.hasField('dirPtr') ? swissTables(header) : bucketTables(header);
    for await (const { first, count, entriesIn } of tables) {
      for (let start = 0; start < count; start += GROUPS_PER_BATCH) {
        const length = Math.min(GROUPS_PER_BATCH, count - start);
        const groups = Array.from({ length }, (_, index) => entriesIn(first.plus(start + index)));
        for (const found of await Promise.all(groups)) entries.push(...found);
        if (entries.length >= wanted) return followIndirect(entries, typeNames);
      }
    }
    return followIndirect(entries, typeNames);
  }
}

/** Delve reveals the key and value types only in the rows of an entry, so the map must not be empty. */
async function layoutOf({ program: { frame, types }, expression, type }: GoVariable): Promise<MapLayout> {
  const rows = await frame.childrenOf(await frame.evaluate(expression), 1);
  const [key = '', value = ''] = rows.flatMap((row) => splitEntryTypes(row.type ?? '')).map(staticTypeOf);
  // Older versions of Delve report a large key or value, which is stored outside its slot, as a pointer.
  const candidatesFor = (name: string): string[] => (name.startsWith('*') ? [name, name.slice(1)] : [name]);
  const pairs = candidatesFor(key).flatMap((key) => candidatesFor(value).map((value) => [key, value]));
  for (const typeNames of pairs) {
    for (const prefix of ['map', 'hash']) {
      const headerType = await ifReadable(types.lookUp(`${prefix}<${typeNames.join()}>`));
      if (headerType) return { headerType, typeNames };
    }
  }
  throw unknownLayoutError(type.name);
}

/** A key or a value of more than 128 bytes is stored elsewhere, and its slot holds a pointer to it. */
async function followIndirect(entries: GoMapEntry[], typeNames: string[]): Promise<GoMapEntry[]> {
  for (const [half, name] of typeNames.entries()) {
    if (entries[0]?.[half]!.type.name !== `*${name}`) continue;
    await readInBatches(entries.length, async (index) => {
      const slot = entries[index]![half]!;
      entries[index]![half] = await slot.program.variableAt(name, await slot.readWord());
    });
  }
  return entries;
}

/** While a map grows, each entry is live in either the old buckets or the new ones. */
async function* bucketTables(header: GoVariable): AsyncGenerator<SlotTable> {
  const count = 2 ** Number(await header.field('B').readUnsigned());
  const oldCount = (await header.field('flags').readUnsigned()) & SAME_SIZE_GROW ? count : count / 2;
  const buckets = await header.field('buckets').dereference();
  const oldBuckets = await header.field('oldbuckets').dereference();
  if (oldBuckets) yield { first: oldBuckets, count: oldCount, entriesIn: entriesInChain };
  if (buckets) yield { first: buckets, count, entriesIn: entriesInChain };
}

async function entriesInChain(first: GoVariable): Promise<GoMapEntry[]> {
  const entries: GoMapEntry[] = [];
  const seen = new Set<bigint>();
  let bucket: GoVariable | undefined = first;
  for (; bucket && !seen.has(bucket.address); bucket = await bucket.field('overflow').dereference()) {
    seen.add(bucket.address);
    const hashes = await bucket.field('tophash').readBytes();
    const slots = zipSlots(bucket.field('keys'), bucket.field('values'));
    entries.push(...slots.filter((_, slot) => hashes[slot]! >= MIN_TOP_HASH));
  }
  return entries;
}

/** A small map is a single group. A larger one has a directory, in which adjacent items may point at one table. */
async function* swissTables(header: GoVariable): AsyncGenerator<SlotTable> {
  const directory = await header.field('dirPtr').dereference();
  if (directory?.type.kind !== 'pointer') throw unknownLayoutError(header.type.name);
  const length = Number(await header.field('dirLen').readUnsigned());
  if (length === 0) {
    const { program, address } = directory;
    const { type } = (await program.variableAt(directory.type.elementName, 0n)).field('groups').field('data');
    if (type.kind !== 'pointer') throw unknownLayoutError(header.type.name);
    yield { first: await program.variableAt(type.elementName, address), count: 1, entriesIn: entriesInGroup };
  }
  let previous: bigint | undefined;
  for (let index = 0; index < length; index++) {
    const table = await directory.plus(index).dereference();
    if (!table || table.address === previous) continue;
    previous = table.address;
    const groups = table.field('groups');
    const first = await groups.field('data').dereference();
    const count = Number(await groups.field('lengthMask').readUnsigned()) + 1;
    if (first) yield { first, count, entriesIn: entriesInGroup };
  }
}

async function entriesInGroup(group: GoVariable): Promise<GoMapEntry[]> {
  const controls = await group.field('ctrl').readBytes();
  const entryOf = (slot: GoVariable): GoMapEntry => [slot.field('key'), slot.field('elem')];
  // The `mapsplitgroup` experiment keeps a group's keys apart from its values.
  const slots = group.hasField('keys')
    ? zipSlots(group.field('keys'), group.field('elems'))
    : group.field('slots').elements().map(entryOf);
  return slots.filter((_, slot) => (controls[slot]! & FREE_SLOT) === 0);
}

function zipSlots(keyArray: GoVariable, valueArray: GoVariable): GoMapEntry[] {
  // Delve reports an array of empty structs, such as the values of a set, as a single empty value.
  const slotsOf = (array: GoVariable): GoVariable[] => (array.type.size > 0 ? array.elements() : []);
  const [keys, values] = [slotsOf(keyArray), slotsOf(valueArray)];
  return Array.from({ length: SLOTS_PER_GROUP }, (_, i) => [keys[i] ?? keyArray, values[i] ?? valueArray]);
}
