import { PromiseCache } from './async-helpers.ts';
import { expressionAt, UnreadableError, type DelveFrame } from './delve-frame.ts';
import { GoMemory, isInRegisters } from './go-memory.ts';
import { GoTypes, unknownLayoutError, UNMAPPED_ADDRESS, type GoType } from './go-types.ts';

/** The concrete type of the value in an interface. */
interface DynamicType {
  type: GoType;
  /** The value is a single pointer, so the interface's second word is the value and not its address. */
  isStoredDirectly: boolean;
}

/** The paused program's memory and types, for one capture. */
export class GoProgram {
  static async open(frame: DelveFrame, knownTypes: Map<string, GoType>): Promise<GoProgram> {
    // The distance between two elements of a `uintptr` array is the word size.
    const array = expressionAt('[2]uintptr', UNMAPPED_ADDRESS);
    const secondWord = await frame.evaluateInteger(`uintptr(&${array}[1])`);
    return new GoProgram(frame, Number(secondWord - UNMAPPED_ADDRESS), knownTypes);
  }

  readonly memory: GoMemory;
  readonly types: GoTypes;
  /** Keyed by an interface's first word, which points at the runtime's descriptor of the concrete type. */
  private readonly dynamicTypes = new PromiseCache<bigint, DynamicType>();

  private constructor(
    readonly frame: DelveFrame,
    readonly wordSize: number,
    knownTypes: Map<string, GoType>,
  ) {
    this.memory = new GoMemory(frame);
    this.types = new GoTypes(frame, wordSize, knownTypes);
  }

  async variableAt(typeName: string, address: bigint): Promise<GoVariable> {
    return new GoVariable(this, await this.types.lookUp(typeName), address);
  }

  readWordAt(address: bigint): Promise<bigint> {
    return this.memory.readUnsigned(address, this.wordSize);
  }

  /** Returns the value in an interface, or undefined if the interface is nil. */
  async unbox(iface: GoVariable): Promise<GoVariable | undefined> {
    const typeWord = await iface.readWord();
    if (typeWord === 0n) return undefined;
    const secondWord = iface.address + BigInt(this.wordSize);
    const { type, isStoredDirectly } = await this.dynamicTypes.get(typeWord, async () => {
      const data = `${iface.expression}.(data)`;
      const [result, address] = await Promise.all([this.frame.evaluate(data), this.frame.addressOf(data)]);
      return { type: await this.types.lookUp(result.type), isStoredDirectly: address === secondWord };
    });
    return new GoVariable(this, type, isStoredDirectly ? secondWord : await iface.readWord(1));
  }
}

/** An address with a type. Asking for a part that the type does not have throws an UnreadableError. */
export class GoVariable {
  constructor(
    readonly program: GoProgram,
    readonly type: GoType,
    readonly address: bigint,
  ) {}

  get expression(): string {
    return expressionAt(this.type.name, this.address);
  }

  /** Lists a struct's fields, except the blank ones (`_`). */
  fields(): [name: string, field: GoVariable][] {
    if (this.type.kind !== 'struct') throw unknownLayoutError(this.type.name);
    const named = this.type.fields.filter(({ name }) => name !== '_');
    return named.map(({ name, type, offset }) => [name, this.part(type, offset)]);
  }

  hasField(name: string): boolean {
    return this.type.kind === 'struct' && this.type.fields.some((field) => field.name === name);
  }

  field(name: string): GoVariable {
    const field = this.type.kind === 'struct' && this.type.fields.find((field) => field.name === name);
    if (!field) throw unknownLayoutError(this.type.name);
    return this.part(field.type, field.offset);
  }

  /** Lists an array's elements, up to `limit`. */
  elements(limit = Infinity): GoVariable[] {
    if (this.type.kind !== 'array') throw unknownLayoutError(this.type.name);
    const first = this.part(this.type.element, 0);
    return Array.from({ length: Math.min(this.type.length, limit) }, (_, index) => first.plus(index));
  }

  /** Pointer arithmetic: returns the variable that is `count` elements further on in an array. */
  plus(count: number): GoVariable {
    return this.part(this.type, count * this.type.size);
  }

  /** Follows a pointer. Returns undefined if the pointer is nil. */
  async dereference(): Promise<GoVariable | undefined> {
    if (this.type.kind !== 'pointer') throw unknownLayoutError(this.type.name);
    const address = await this.readWord();
    return address === 0n ? undefined : this.program.variableAt(this.type.elementName, address);
  }

  readBytes(): Promise<Buffer> {
    return this.program.memory.readBytes(this.address, this.type.size);
  }

  readUnsigned(): Promise<bigint> {
    return this.program.memory.readUnsigned(this.address, this.type.size);
  }

  async readSigned(): Promise<bigint> {
    return BigInt.asIntN(this.type.size * 8, await this.readUnsigned());
  }

  /** Reads one machine word of the variable: a pointer, or a part of a string, a slice or an interface. */
  readWord(index = 0): Promise<bigint> {
    return this.program.readWordAt(this.address + BigInt(index * this.program.wordSize));
  }

  /** Reads the first `maxLength` bytes of a string. */
  async readStringPrefix(maxLength: number): Promise<Buffer> {
    const { start, length } = await this.stringHeader();
    return this.program.memory.readBytes(start, Math.min(length, maxLength));
  }

  async stringHeader(): Promise<SliceHeader> {
    const [start, length] = await Promise.all([this.readWord(0), this.readWord(1)]);
    return validateHeader(start, length, length);
  }

  async sliceHeader(): Promise<SliceHeader> {
    const words = [this.readWord(0), this.readWord(1), this.readWord(2)] as const;
    const [start, length, capacity] = await Promise.all(words);
    // Optimised code drops a capacity that it does not use, and Delve then reads it as zero.
    return validateHeader(start, length, capacity === 0n && isInRegisters(this.address) ? length : capacity);
  }

  private part(type: GoType, offset: number): GoVariable {
    return new GoVariable(this.program, type, this.address + BigInt(offset));
  }
}

/** Locates the elements of a slice, or the bytes of a string. */
export interface SliceHeader {
  start: bigint;
  length: number;
  capacity: number;
}

/** Throws for a header that no program could have made, which is usually uninitialised memory. */
export function validateHeader(start: bigint, length: bigint, capacity: bigint): SliceHeader {
  if (length > capacity || capacity > Number.MAX_SAFE_INTEGER || (start === 0n && length > 0n))
    throw new UnreadableError('its length is not valid: it may not have been set yet');
  return { start, length: Number(length), capacity: Number(capacity) };
}
