// Lists a map's entries in the order of their keys. Go stores them in a random order, in which equal maps would differ.
import type { FieldBudget } from '../walk/field-budget.ts';
import { orElse } from './delve-frame.ts';
import { extentOfString } from './extents.ts';
import { floatIn } from './go-numbers.ts';
import type { Contents } from './go-objects.ts';
import type { GoValues } from './go-values.ts';
import type { GoVariable } from './go-variable.ts';
import { inBatches } from './in-batches.ts';
import { MapLayouts, type Entry } from './map-layouts.ts';
import { entriesOfSyncMap, MAX_SYNC_MAP_ENTRIES } from './sync-map.ts';

/** How much of a key decides its place: the bytes of a string, and the parts of a struct, an array or an interface. */
const MAX_SORTED_BYTES = 4096;
const MAX_SORTED_PARTS = 64;

type SortKey = (bigint | number | string)[];

export class GoMaps {
  private readonly layouts = new MapLayouts();

  constructor(private readonly values: GoValues) {}

  async readMap(map: GoVariable, budget: FieldBudget): Promise<Contents> {
    const { memory, wordSize } = map.program;
    // In every layout the header starts with the number of entries.
    const length = Number(await memory.unsigned(await map.word(), wordSize));
    const wanted = entriesAllowed(length, budget);
    const entries = await this.layouts.entriesOf(map, wanted);
    const contents = await this.list(entries, Math.min(wanted, entries.length), length);
    if (entries.length >= wanted) return contents;
    return { ...contents, unreadable: 'some entries were not found: the program may be changing the map' };
  }

  async readSyncMap(map: GoVariable, budget: FieldBudget): Promise<Contents> {
    const entries = await entriesOfSyncMap(map, this.layouts);
    const contents = await this.list(entries, entriesAllowed(entries.length, budget), entries.length);
    if (entries.length < MAX_SYNC_MAP_ENTRIES) return contents;
    return { ...contents, unreadable: `only its first ${entries.length} entries were counted` };
  }

  private async list(entries: Entry[], count: number, length: number): Promise<Contents> {
    const keyed = await inBatches(count, async (index) => {
      const entry = entries[index]!;
      return { entry, order: await orElse(sortKeyOf(entry[0]), () => []) };
    });
    keyed.sort((a, b) => compare(a.order, b.order));
    const fields = await inBatches(count * 2, (index) =>
      this.values.slot(index % 2 ? 'value' : 'key', index >> 1, keyed[index >> 1]!.entry[index % 2]!),
    );
    return { fields, omitted: (length - count) * 2 };
  }
}

function entriesAllowed(length: number, budget: FieldBudget): number {
  return Math.floor(budget.take(length * 2) / 2);
}

/** The numbers and strings that a key is made of. A pointer or a channel counts as its address. */
async function sortKeyOf(key: GoVariable): Promise<SortKey> {
  const order: SortKey = [];
  const parts = [key];
  for (let index = 0; index < Math.min(parts.length, MAX_SORTED_PARTS); index++) {
    const part = parts[index]!;
    const { program, type } = part;
    if (type.kind === 'struct') parts.push(...part.fields().map(([, field]) => field));
    else if (type.kind === 'array') parts.push(...part.elements(MAX_SORTED_PARTS));
    else if (type.kind === 'interface') {
      const inside = await program.unbox(part);
      order.push(inside?.type.name ?? '');
      if (inside) parts.push(inside);
    } else if (type.kind === 'string') {
      const { start, length } = await extentOfString(part);
      order.push((await program.memory.bytes(start, Math.min(length, MAX_SORTED_BYTES))).toString('latin1'));
    } else if (type.kind === 'float') {
      const number = floatIn(await part.bytes());
      order.push(Number.isNaN(number) ? -Infinity : number);
    } else if (type.kind === 'complex') order.push((await part.bytes()).toString('hex'));
    else order.push(await (type.kind === 'int' ? part.signed() : part.unsigned()));
  }
  return order;
}

function compare(a: SortKey, b: SortKey): number {
  for (let index = 0; index < Math.min(a.length, b.length); index++)
    if (a[index] !== b[index]) return a[index]! < b[index]! ? -1 : 1;
  return a.length - b.length;
}
