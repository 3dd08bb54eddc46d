import type { FieldKind } from '../../graph/snapshot/pause-json.ts';
import type { FieldRecord } from '../walk/reader.ts';
import { hex } from '../walk/reader.ts';
import { orElse } from './delve-frame.ts';
import { extentOfString } from './extents.ts';
import { GoClosures } from './go-closures.ts';
import { wrapperReaderFor } from './go-library.ts';
import { isInRegisters } from './go-memory.ts';
import { GoNumbers } from './go-numbers.ts';
import { digestOf, stringIn } from './go-strings.ts';
import type { GoProgram, GoVariable } from './go-variable.ts';
import { NIL, placeOf, pointerTo, untypedPointerTo, type GoHeld, type GoPlace } from './places.ts';
import { shortType } from './type-names.ts';

/** In an interface, a value of one of these types is known by its text alone. */
const DEFAULT_TYPES = ['int', 'string', 'bool'];

/** Works out what a field, an element or a variable holds: a value, or an edge to an object. */
export class GoValues {
  readonly closures: GoClosures;
  private readonly numbers = new GoNumbers();

  constructor(private readonly program: GoProgram) {
    this.closures = new GoClosures(program);
  }

  async slot(kind: FieldKind, name: string | number, variable: GoVariable): Promise<FieldRecord<GoPlace>> {
    return { kind, name: String(name), ...(await this.heldBy(variable)) };
  }

  async heldBy(variable: GoVariable): Promise<GoHeld> {
    const { type, address } = variable;
    const held = await orElse(this.contentOf(variable), (unreadable): GoHeld => ({ unreadable }));
    // What has no size shares its address with its neighbours.
    if (held.embedded || type.size === 0 || isInRegisters(address)) return held;
    return { ...held, at: placeOf(type.name, address).key };
  }

  private async contentOf(variable: GoVariable): Promise<GoHeld> {
    const { type, address } = variable;
    const inPlace = (): GoHeld => ({ target: placeOf(type.name, address), embedded: true });
    switch (type.kind) {
      case 'bool':
        return { value: String((await variable.unsigned()) !== 0n) };
      case 'int':
      case 'uint':
      case 'float':
      case 'complex':
        return { value: await this.numbers.format(variable) };
      case 'string':
        return stringIn(this.program.memory, await extentOfString(variable));
      case 'pointer':
        // The shape that stands for every pointer type in generic code claims to point at a byte.
        if (type.name.startsWith('go.shape.')) return untypedPointerTo(await variable.word());
        return pointerTo(type.elementName, await variable.word());
      case 'unsafe pointer':
        return untypedPointerTo(await variable.word());
      case 'interface':
        return this.boxed(variable);
      case 'func':
        if ((await variable.word()) === 0n) return NIL;
        return (await this.closures.isPlainFunction(variable))
          ? { value: await this.closures.nameOf(variable) }
          : referent(variable);
      case 'map':
      case 'channel':
        return referent(variable);
      case 'slice':
        return (await variable.word()) === 0n ? NIL : inPlace();
      case 'array':
        return type.length === 0 ? { value: '[]' } : inPlace();
      case 'struct':
        if (type.size === 0) return { value: '{}' };
        return wrapperReaderFor(type)?.(variable, (part) => this.contentOf(part)) ?? inPlace();
    }
  }

  /** An interface is an edge straight to what it holds. */
  private async boxed(holder: GoVariable): Promise<GoHeld> {
    const inside = await this.program.unbox(holder);
    if (!inside) return NIL;
    const held = await this.contentOf(inside);
    const { name, size } = inside.type;
    if (held.value === undefined) return { ...held, embedded: undefined };
    if (DEFAULT_TYPES.includes(name)) return held;
    // `int32(1)` and `int64(1)` read alike and are not equal, so the type goes into the digest.
    const digest = digestOf(`${name} ${held.digest ?? ''}`);
    // An interface that holds a nil pointer is not itself nil.
    if (held.value === NIL.value) return { value: `(${shortType(name)})(nil)`, digest };
    return { value: size === 0 ? `${shortType(name)}{}` : held.value, digest };
  }
}

/** An edge to a map, a channel or a closure. Its type is not in the key, since a conversion gives it another. */
async function referent(variable: GoVariable): Promise<GoHeld> {
  const { type, address } = variable;
  const target = await variable.word();
  if (target === 0n) return NIL;
  return { target: { key: `${hex(target)} ${type.kind}`, type: type.name, address, isReferent: true } };
}
