// Lists the fields of structs, arrays, slices, channels and closures.
import type { FieldBudget } from '../walk/field-budget.ts';
import type { FieldRecord, ObjectRecord } from '../walk/reader.ts';
import { hex } from '../walk/reader.ts';
import { orElse } from './delve-frame.ts';
import type { Extent } from './extents.ts';
import type { GoValues } from './go-values.ts';
import type { GoVariable } from './go-variable.ts';
import { inBatches } from './in-batches.ts';
import { pointerTo, type GoPlace } from './places.ts';
import { shortType } from './type-names.ts';

export type Contents = Omit<ObjectRecord<GoPlace>, 'type'>;

export async function readStruct(
  struct: GoVariable,
  values: GoValues,
  budget: FieldBudget,
): Promise<Contents> {
  const all = struct.fields();
  const listed = all.slice(0, budget.take(all.length));
  const fields = await Promise.all(listed.map(([name, field]) => values.slot('property', name, field)));
  return { fields, omitted: all.length - listed.length };
}

export async function readArray(
  first: GoVariable,
  { length, capacity }: Omit<Extent, 'start'>,
  values: GoValues,
  budget: FieldBudget,
): Promise<Contents> {
  const count = budget.take(length);
  const fields = await inBatches(count, (index) => values.slot('element', index, first.plus(index)));
  const span = {
    start: hex(first.address),
    end: hex(first.plus(capacity).address),
    elementType: shortType(first.type.name),
  };
  return { fields, omitted: length - count, span };
}

export async function readSlice(
  first: GoVariable,
  extent: Extent,
  values: GoValues,
  budget: FieldBudget,
): Promise<Contents> {
  const { span, ...contents } = await readArray(first, extent, values, budget);
  return {
    ...contents,
    summary: `len ${extent.length}, cap ${extent.capacity}`,
    span: { ...span!, isView: true },
  };
}

/** A channel's buffer is a ring. Its values are listed in the order of receiving. */
export async function readChannel(
  channel: GoVariable,
  values: GoValues,
  budget: FieldBudget,
): Promise<Contents> {
  const { program } = channel;
  const header = await program.variable('runtime.hchan', await channel.word());
  const read = async (name: string): Promise<number> => Number(await header.field(name).unsigned());
  const [count, capacity, next, closed] = await Promise.all([
    read('qcount'),
    read('dataqsiz'),
    read('recvx'),
    read('closed'),
  ]);
  const summary = `len ${count}, cap ${capacity}${closed ? ', closed' : ''}`;
  if (count === 0) return { summary, fields: [] };
  // Delve gives a channel's buffer the type `[capacity]Element`, whatever the channel's own type is called.
  const buffer = await program.frame.show(`*${channel.expression}.buf`);
  const first = await program.variable(buffer.type.replace(/^\[\d+\]/, ''), await header.field('buf').word());
  const fields = await inBatches(budget.take(count), (position) =>
    values.slot('member', position, first.plus((next + position) % capacity)),
  );
  return { summary, fields, omitted: count - fields.length };
}

/** A variable that a closure keeps by reference has a box of its own, which other closures and the frame share. */
export async function readClosure(func: GoVariable, values: GoValues): Promise<Contents> {
  const summary = await values.closures.nameOf(func);
  const readCaptured = async (): Promise<Contents> => {
    const fields = (await values.closures.capturedBy(func)).map(
      async (captured): Promise<FieldRecord<GoPlace>> => {
        if ('unreadable' in captured) return { kind: 'captured', ...captured };
        const { name, variable, isByReference } = captured;
        if (!isByReference) return values.slot('captured', name, variable);
        return { kind: 'captured', name, ...pointerTo(variable.type.name, variable.address) };
      },
    );
    return { fields: await Promise.all(fields) };
  };
  const contents = await orElse(readCaptured(), (unreadable) => ({ fields: [], unreadable }));
  return { ...contents, summary, callable: true };
}
