import type { FieldBudget } from '../walk/field-budget.ts';
import { hex, type FieldRecord } from '../walk/reader.ts';
import { readInBatches } from './async-helpers.ts';
import { catchUnreadable, ifReadable } from './delve-frame.ts';
import { GoMaps } from './go-maps.ts';
import { pointerTo, type GoObjectBody, type GoRef } from './go-refs.ts';
import { readLongString } from './go-strings.ts';
import type { GoType } from './go-types.ts';
import type { GoValues } from './go-values.ts';
import { GoVariable, type GoProgram, type SliceHeader } from './go-variable.ts';
import { wrapperReaderFor } from './go-wrappers.ts';
import { shortTypeName } from './type-names.ts';

/** Objects of these types stay unopened, because they are the runtime's bookkeeping and lead to much more of it. */
const RUNTIME_TYPES = /^(runtime\.|internal\/|reflect\.rtype$|time\.Location$|os\.file$|testing\.)/;
/** These types are declared with size zero, but their real contents are managed by the runtime or by C code. */
const OPAQUE_TYPES = /^iter\.coro$|\._Ctype_/;
const TIMER_REASON = 'the runtime keeps its deadline, and any function that it will call, which are not read';

/** Lists the fields of a Go object of any kind. GoValues then reads the content of each field. */
export class GoObjects {
  private readonly maps: GoMaps;

  constructor(
    private readonly program: GoProgram,
    private readonly values: GoValues,
  ) {
    this.maps = new GoMaps(values);
  }

  read(ref: GoRef, budget: FieldBudget, isRequested: boolean): Promise<GoObjectBody> {
    return catchUnreadable(this.readByType(ref, budget, isRequested), unreadableBody);
  }

  private async readByType(ref: GoRef, budget: FieldBudget, isRequested: boolean): Promise<GoObjectBody> {
    const { program } = this;
    const { address, header, isIndirect } = ref;
    const variable = await program.variableAt(ref.type, address);
    const { type } = variable;
    if (!header && type.size > 0 && !(await ifReadable(program.memory.readBytes(address, 1))))
      return { fields: [], isWild: true, unreadable: `wild pointer: nothing can be read at ${hex(address)}` };
    if (type.size === 0 && OPAQUE_TYPES.test(type.name))
      return unreadableBody('its contents are not described to Go');
    // Analyses assume that an unopened object may hide references, so an object without pointers is always read.
    if (!isRequested && RUNTIME_TYPES.test(type.name) && hasPointers(type))
      return { fields: [], unopened: true };

    if (isIndirect && type.kind === 'map') return this.maps.readMap(variable, budget);
    if (isIndirect && type.kind === 'channel') return this.readChannel(variable, budget);
    if (isIndirect && type.kind === 'func') return this.readClosure(variable);
    if (header && type.kind === 'string') return readLongString(program.memory, header);
    if (type.kind === 'array')
      return this.readArray(new GoVariable(program, type.element, address), type.length, type.length, budget);
    if (type.kind === 'slice') {
      const sliceHeader = header ?? (await variable.sliceHeader());
      if (header || sliceHeader.start !== 0n) return this.readSlice(type.elementName, sliceHeader, budget);
    }
    // Since Go 1.24, sync.Mutex only wraps an internal mutex, which needs no box of its own.
    if (type.name === 'sync.Mutex' && variable.hasField('mu'))
      return this.readStruct(variable.field('mu'), budget);
    if (type.name === 'sync.Map') return this.maps.readSyncMap(variable, budget);
    if (isTimerHandle(variable))
      return { ...(await this.readStruct(variable, budget)), unreadable: TIMER_REASON };
    if (type.kind === 'struct' && !wrapperReaderFor(type)) return this.readStruct(variable, budget);

    // Any other value has a box only because something points at it, and the box has a single field. The exception
    // is a wrapper whose reader returns the wrapper itself, which asks for it to be listed as an ordinary struct.
    const field = await this.values.readField('internal', 'value', variable);
    const isItself = field.embedded && field.target?.key === ref.key;
    return isItself ? this.readStruct(variable, budget) : { fields: [field] };
  }

  private async readStruct(struct: GoVariable, budget: FieldBudget): Promise<GoObjectBody> {
    const all = struct.fields();
    const kept = all.slice(0, budget.take(all.length));
    const fields = kept.map(([name, field]) => this.values.readField('property', name, field));
    return { fields: await Promise.all(fields), omitted: all.length - kept.length };
  }

  private async readArray(first: GoVariable, length: number, capacity: number, budget: FieldBudget) {
    const count = budget.take(length);
    const fields = await readInBatches(count, (i) => this.values.readField('element', i, first.plus(i)));
    const end = hex(first.plus(capacity).address);
    const span = { start: hex(first.address), end, elementType: shortTypeName(first.type.name) };
    return { fields, omitted: length - count, span };
  }

  private async readSlice(elementName: string, header: SliceHeader, budget: FieldBudget) {
    const { start, length, capacity } = header;
    const first = await this.program.variableAt(elementName, start);
    const array = await this.readArray(first, length, capacity, budget);
    const span = { ...array.span, isView: true } as const;
    return { ...array, summary: `len ${length}, cap ${capacity}`, span };
  }

  /** A channel's buffer is a ring. Its values are listed in the order in which they will be received. */
  private async readChannel(channel: GoVariable, budget: FieldBudget): Promise<GoObjectBody> {
    const { program } = this;
    const hchan = await program.variableAt('runtime.hchan', await channel.readWord());
    const read = async (name: string): Promise<number> => Number(await hchan.field(name).readUnsigned());
    const [count, capacity, head] = await Promise.all([read('qcount'), read('dataqsiz'), read('recvx')]);
    const summary = `len ${count}, cap ${capacity}${(await read('closed')) ? ', closed' : ''}`;
    if (count === 0) return { summary, fields: [] };
    // Delve gives the buffer the type `[capacity]Element`, which reveals the element type even of a named channel type.
    const buffer = await program.frame.evaluate(`*${channel.expression}.buf`);
    const elementName = buffer.type.replace(/^\[\d+\]/, '');
    const first = await program.variableAt(elementName, await hchan.field('buf').readWord());
    const fields = await readInBatches(budget.take(count), (position) =>
      this.values.readField('member', position, first.plus((head + position) % capacity)),
    );
    return { summary, fields, omitted: count - fields.length };
  }

  private async readClosure(func: GoVariable): Promise<GoObjectBody> {
    const summary = await this.values.closures.nameOf(func);
    const body = await catchUnreadable(this.readCapturedVariables(func), unreadableBody);
    return { ...body, summary, callable: true };
  }

  /** A variable that is captured by reference gets a box of its own, which other closures and the frame can share. */
  private async readCapturedVariables(func: GoVariable): Promise<GoObjectBody> {
    const variables = await this.values.closures.capturedVariablesOf(func);
    const fields = variables.map(async (captured): Promise<FieldRecord<GoRef>> => {
      if ('unreadable' in captured) return { kind: 'captured', ...captured };
      const { name, variable, isByReference } = captured;
      if (!isByReference) return this.values.readField('captured', name, variable);
      return { kind: 'captured', name, ...pointerTo(variable.type.name, variable.address) };
    });
    return { fields: await Promise.all(fields) };
  }
}

function unreadableBody(reason: string): GoObjectBody {
  return { fields: [], unreadable: reason };
}

/** Since Go 1.23, a timer or a ticker is only the first two fields of a larger struct that the runtime owns. */
function isTimerHandle(variable: GoVariable): boolean {
  const { name } = variable.type;
  return (name === 'time.Timer' || name === 'time.Ticker') && !variable.hasField('r');
}

function hasPointers(type: GoType): boolean {
  if (type.kind === 'struct') return type.fields.some((field) => hasPointers(field.type));
  if (type.kind === 'array') return type.length > 0 && hasPointers(type.element);
  return !['bool', 'int', 'uint', 'float', 'complex', 'string'].includes(type.kind);
}
