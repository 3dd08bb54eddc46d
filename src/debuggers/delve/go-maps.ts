import type { FieldBudget } from '../walk/field-budget.ts';
import { readInBatches } from './async-helpers.ts';
import { catchUnreadable } from './delve-frame.ts';
import { decodeFloat } from './go-numbers.ts';
import type { GoObjectBody } from './go-refs.ts';
import type { GoValues } from './go-values.ts';
import type { GoVariable } from './go-variable.ts';
import { MapLayouts, readMapLength, type GoMapEntry } from './map-layouts.ts';
import { entriesOfSyncMap, MAX_SYNC_MAP_ENTRIES } from './sync-map.ts';

/** Sorting looks at no more than this many bytes of a string, and this many parts of a composite key. */
const MAX_SORTED_BYTES = 4096;
const MAX_SORTED_PARTS = 64;

type SortKey = (bigint | number | string)[];

/** Lists the entries of maps, sorted by key. Go stores entries in a random order, in which equal maps would differ. */
export class GoMaps {
  private readonly layouts = new MapLayouts();

  constructor(private readonly values: GoValues) {}

  async readMap(map: GoVariable, budget: FieldBudget): Promise<GoObjectBody> {
    const length = await readMapLength(map);
    const wanted = reserveEntries(length, budget);
    const entries = await this.layouts.entriesOf(map, wanted);
    const body = await this.listSorted(entries, Math.min(wanted, entries.length), length);
    if (entries.length >= wanted) return body;
    return { ...body, unreadable: 'some entries were not found: the program may be changing the map' };
  }

  async readSyncMap(map: GoVariable, budget: FieldBudget): Promise<GoObjectBody> {
    const entries = await entriesOfSyncMap(map, this.layouts);
    const body = await this.listSorted(entries, reserveEntries(entries.length, budget), entries.length);
    if (entries.length < MAX_SYNC_MAP_ENTRIES) return body;
    return { ...body, unreadable: `only its first ${entries.length} entries were counted` };
  }

  private async listSorted(entries: GoMapEntry[], count: number, length: number): Promise<GoObjectBody> {
    const keyed = await readInBatches(count, async (index) => {
      const entry = entries[index]!;
      return { entry, sortKey: await catchUnreadable(sortKeyOf(entry[0]), () => []) };
    });
    keyed.sort((a, b) => compareSortKeys(a.sortKey, b.sortKey));
    const fields = await readInBatches(count * 2, (index) =>
      this.values.readField(index % 2 ? 'value' : 'key', index >> 1, keyed[index >> 1]!.entry[index % 2]!),
    );
    return { fields, omitted: (length - count) * 2 };
  }
}

function reserveEntries(length: number, budget: FieldBudget): number {
  return Math.floor(budget.take(length * 2) / 2);
}

/** Flattens a map key to the numbers and strings in it. A pointer or a channel counts as its address. */
async function sortKeyOf(key: GoVariable): Promise<SortKey> {
  const sortKey: SortKey = [];
  const parts = [key];
  for (let index = 0; index < Math.min(parts.length, MAX_SORTED_PARTS); index++) {
    const part = parts[index]!;
    const { program, type } = part;
    if (type.kind === 'struct') parts.push(...part.fields().map(([, field]) => field));
    else if (type.kind === 'array') parts.push(...part.elements(MAX_SORTED_PARTS));
    else if (type.kind === 'interface') {
      const concrete = await program.unbox(part);
      sortKey.push(concrete?.type.name ?? '');
      if (concrete) parts.push(concrete);
    } else if (type.kind === 'string') {
      sortKey.push((await part.readStringPrefix(MAX_SORTED_BYTES)).toString('latin1'));
    } else if (type.kind === 'float') {
      const number = decodeFloat(await part.readBytes());
      sortKey.push(Number.isNaN(number) ? -Infinity : number);
    } else if (type.kind === 'complex') sortKey.push((await part.readBytes()).toString('hex'));
    else sortKey.push(await (type.kind === 'int' ? part.readSigned() : part.readUnsigned()));
  }
  return sortKey;
}

function compareSortKeys(a: SortKey, b: SortKey): number {
  for (let index = 0; index < Math.min(a.length, b.length); index++)
    if (a[index] !== b[index]) return a[index]! < b[index]! ? -1 : 1;
  return a.length - b.length;
}
