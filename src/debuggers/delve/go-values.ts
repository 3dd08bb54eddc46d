import type { FieldKind } from '../../graph/snapshot/pause-json.ts';
import { hex, type FieldRecord } from '../walk/reader.ts';
import { catchUnreadable } from './delve-frame.ts';
import { GoClosures } from './go-closures.ts';
import { isInRegisters } from './go-memory.ts';
import { GoNumbers } from './go-numbers.ts';
import { NIL, pointerTo, refTo, untypedPointerTo, type GoFieldValue, type GoRef } from './go-refs.ts';
import { digestOf, readString } from './go-strings.ts';
import type { GoProgram, GoVariable } from './go-variable.ts';
import { wrapperReaderFor } from './go-wrappers.ts';
import { shortTypeName } from './type-names.ts';

/** In an interface, a value of one of these types needs no digest, because its text implies its type. */
const SELF_EVIDENT_TYPES = ['int', 'string', 'bool'];

/** Reads the content of a field, an element or a variable, which is either a value as text or an edge to an object. */
export class GoValues {
  readonly closures: GoClosures;
  private readonly numbers = new GoNumbers();

  constructor(private readonly program: GoProgram) {
    this.closures = new GoClosures(program);
  }

  async readField(kind: FieldKind, name: string | number, variable: GoVariable): Promise<FieldRecord<GoRef>> {
    return { kind, name: String(name), ...(await this.read(variable)) };
  }

  async read(variable: GoVariable): Promise<GoFieldValue> {
    const { type, address } = variable;
    const markUnreadable = (unreadable: string): GoFieldValue => ({ unreadable });
    const content = await catchUnreadable(this.readContent(variable), markUnreadable);
    // A zero-size value shares its address with its neighbours, so a pointer to that address must not match it.
    if (content.embedded || type.size === 0 || isInRegisters(address)) return content;
    return { ...content, at: refTo(type.name, address).key };
  }

  private async readContent(variable: GoVariable): Promise<GoFieldValue> {
    const { type, address } = variable;
    const embedded = (): GoFieldValue => ({ target: refTo(type.name, address), embedded: true });
    switch (type.kind) {
      case 'bool':
        return { value: String((await variable.readUnsigned()) !== 0n) };
      case 'int':
      case 'uint':
      case 'float':
      case 'complex':
        return { value: await this.numbers.format(variable) };
      case 'string':
        return readString(this.program.memory, await variable.stringHeader());
      case 'pointer':
        // Generic code uses one "shape" type for all pointers, which is wrongly described as a pointer to a byte.
        if (type.name.startsWith('go.shape.')) return untypedPointerTo(await variable.readWord());
        return pointerTo(type.elementName, await variable.readWord());
      case 'unsafe pointer':
        return untypedPointerTo(await variable.readWord());
      case 'interface':
        return this.readInterface(variable);
      case 'func': {
        const record = await variable.readWord();
        // A function that captures nothing has a constant record in the executable. Other records are made at run time.
        const isStatic = record !== 0n && (await this.closures.isReadOnly(record));
        return isStatic ? { value: await this.closures.nameOf(variable) } : readReference(variable);
      }
      case 'map':
      case 'channel':
        return readReference(variable);
      case 'slice':
        return (await variable.readWord()) === 0n ? NIL : embedded();
      case 'array':
        return type.length === 0 ? { value: '[]' } : embedded();
      case 'struct':
        if (type.size === 0) return { value: '{}' };
        return wrapperReaderFor(type)?.(variable, (part) => this.readContent(part)) ?? embedded();
    }
  }

  /** An interface gets no box of its own. It is drawn as the value in it, or as an edge to that value. */
  private async readInterface(iface: GoVariable): Promise<GoFieldValue> {
    const concrete = await this.program.unbox(iface);
    if (!concrete) return NIL;
    const content = await this.readContent(concrete);
    const { name, size } = concrete.type;
    if (content.value === undefined) return { ...content, embedded: undefined };
    if (SELF_EVIDENT_TYPES.includes(name)) return content;
    // `int32(1)` and `int64(1)` have the same text but are not equal, so the digest includes the type.
    const digest = digestOf(`${name} ${content.digest ?? ''}`);
    // An interface that holds a nil pointer is not itself nil.
    if (content.value === NIL.value) return { value: `(${shortTypeName(name)})(nil)`, digest };
    return { value: size === 0 ? `${shortTypeName(name)}{}` : content.value, digest };
  }
}

/** Makes an edge to a map, a channel or a closure. The key omits the type, which a conversion can change. */
async function readReference(variable: GoVariable): Promise<GoFieldValue> {
  const { type, address } = variable;
  const target = await variable.readWord();
  if (target === 0n) return NIL;
  return { target: { key: `${hex(target)} ${type.kind}`, type: type.name, address, isIndirect: true } };
}
