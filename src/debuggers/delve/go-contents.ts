import type { FieldBudget } from '../walk/field-budget.ts';
import { hex } from '../walk/reader.ts';
import { orElse, unlessRefused } from './delve-frame.ts';
import { extentOfSlice } from './extents.ts';
import { wrapperReaderFor } from './go-library.ts';
import { GoMaps } from './go-maps.ts';
import { readArray, readChannel, readClosure, readSlice, readStruct, type Contents } from './go-objects.ts';
import { readLongString } from './go-strings.ts';
import type { GoType } from './go-types.ts';
import type { GoValues } from './go-values.ts';
import { GoVariable, type GoProgram } from './go-variable.ts';
import type { GoPlace } from './places.ts';

/** The insides of these types are the runtime's business, and their pointers lead far. */
const CLOSED = /^(runtime\.|internal\/|reflect\.rtype$|time\.Location$|os\.file$|testing\.)/;

/** These are declared with no size, and stand for memory that the runtime or C code manages. */
const OPAQUE = /^iter\.coro$|\._Ctype_/;

const TIMER_STATE = 'the runtime keeps its deadline, and any function that it will call, which are not read';

/** Chooses how each object is read. */
export class GoContents {
  private readonly maps: GoMaps;

  constructor(
    private readonly program: GoProgram,
    private readonly values: GoValues,
  ) {
    this.maps = new GoMaps(values);
  }

  of(place: GoPlace, budget: FieldBudget, isAskedFor: boolean): Promise<Contents> {
    return orElse(this.read(place, budget, isAskedFor), (unreadable) => ({ fields: [], unreadable }));
  }

  private async read(place: GoPlace, budget: FieldBudget, isAskedFor: boolean): Promise<Contents> {
    const { program, values } = this;
    const { address, extent, isReferent } = place;
    const variable = await program.variable(place.type, address);
    const { type } = variable;
    if (!extent && type.size > 0 && !(await unlessRefused(program.memory.bytes(address, 1))))
      return { fields: [], isWild: true, unreadable: `wild pointer: nothing can be read at ${hex(address)}` };
    if (type.size === 0 && OPAQUE.test(type.name))
      return { fields: [], unreadable: 'its contents are not described to Go' };
    // A closed object counts as a place that may hide references, which one without pointers cannot do.
    if (!isAskedFor && CLOSED.test(type.name) && holdsPointers(type)) return { fields: [], unopened: true };

    if (isReferent && type.kind === 'map') return this.maps.readMap(variable, budget);
    if (isReferent && type.kind === 'channel') return readChannel(variable, values, budget);
    if (isReferent && type.kind === 'func') return readClosure(variable, values);
    if (extent && type.kind === 'string')
      return { fields: [], ...(await readLongString(program.memory, extent)) };
    if (type.kind === 'array') {
      const first = new GoVariable(program, type.element, address);
      return readArray(first, { length: type.length, capacity: type.length }, values, budget);
    }
    if (type.kind === 'slice') {
      const elements = extent ?? (await extentOfSlice(variable));
      if (extent || elements.start !== 0n)
        return readSlice(await program.variable(type.elementName, elements.start), elements, values, budget);
    }
    // Since Go 1.24 a mutex only wraps another, which needs no box of its own.
    if (type.name === 'sync.Mutex' && variable.hasField('mu'))
      return readStruct(variable.field('mu'), values, budget);
    if (type.name === 'sync.Map') return this.maps.readSyncMap(variable, budget);
    if (isTimerHandle(variable))
      return { ...(await readStruct(variable, values, budget)), unreadable: TIMER_STATE };
    if (type.kind === 'struct' && !wrapperReaderFor(type)) return readStruct(variable, values, budget);

    // Anything else has a box only because something points at it. A wrapper may also ask to be shown as its fields.
    const value = await values.slot('internal', 'value', variable);
    const isItself = value.embedded && value.target?.key === place.key;
    return isItself ? readStruct(variable, values, budget) : { fields: [value] };
  }
}

/** Since Go 1.23, a timer or a ticker is only the first two fields of a larger struct of the runtime's. */
function isTimerHandle(variable: GoVariable): boolean {
  const { name } = variable.type;
  return (name === 'time.Timer' || name === 'time.Ticker') && !variable.hasField('r');
}

function holdsPointers(type: GoType): boolean {
  if (type.kind === 'struct') return type.fields.some((field) => holdsPointers(field.type));
  if (type.kind === 'array') return type.length > 0 && holdsPointers(type.element);
  return !['bool', 'int', 'uint', 'float', 'complex', 'string'].includes(type.kind);
}
