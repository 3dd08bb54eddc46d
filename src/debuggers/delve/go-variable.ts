import { valueAt, type DelveFrame } from './delve-frame.ts';
import { GoMemory } from './go-memory.ts';
import { GoTypes, unknownLayout, UNMAPPED, type GoType } from './go-types.ts';
import { PromiseCache } from './promise-cache.ts';

/** The type in an interface. A value of one pointer is stored `directly` in its second word, and any other behind it. */
interface DynamicType {
  type: GoType;
  isStoredDirectly: boolean;
}

/** The paused program as typed memory, for one capture. */
export class GoProgram {
  static async of(frame: DelveFrame, knownTypes: Map<string, GoType>): Promise<GoProgram> {
    const secondWord = await frame.number(`uintptr(&${valueAt('[2]uintptr', UNMAPPED)}[1])`);
    return new GoProgram(frame, Number(secondWord - UNMAPPED), knownTypes);
  }

  readonly memory: GoMemory;
  readonly types: GoTypes;
  /** By the first word of an interface, which points at the runtime's record of the type. */
  private readonly dynamicTypes = new PromiseCache<bigint, DynamicType>();

  private constructor(
    readonly frame: DelveFrame,
    readonly wordSize: number,
    knownTypes: Map<string, GoType>,
  ) {
    this.memory = new GoMemory(frame);
    this.types = new GoTypes(frame, wordSize, knownTypes);
  }

  async variable(typeName: string, address: bigint): Promise<GoVariable> {
    return new GoVariable(this, await this.types.named(typeName), address);
  }

  /** The value in an interface, or undefined if the interface is nil. */
  async unbox(holder: GoVariable): Promise<GoVariable | undefined> {
    const typeWord = await holder.word();
    if (typeWord === 0n) return undefined;
    const secondWord = holder.address + BigInt(this.wordSize);
    const { type, isStoredDirectly } = await this.dynamicTypes.get(typeWord, async () => {
      const data = `${holder.expression}.(data)`;
      const [shown, address] = await Promise.all([this.frame.show(data), this.frame.addressOf(data)]);
      return { type: await this.types.named(shown.type), isStoredDirectly: address === secondWord };
    });
    return new GoVariable(this, type, isStoredDirectly ? secondWord : await holder.word(1));
  }
}

/** A piece of memory with a type. Asking for a part that the type lacks throws a Refusal. */
export class GoVariable {
  constructor(
    readonly program: GoProgram,
    readonly type: GoType,
    readonly address: bigint,
  ) {}

  get expression(): string {
    return valueAt(this.type.name, this.address);
  }

  /** A struct's fields by name, without the blank ones. */
  fields(): [name: string, field: GoVariable][] {
    if (this.type.kind !== 'struct') throw unknownLayout(this.type.name);
    const named = this.type.fields.filter(({ name }) => name !== '_');
    return named.map(({ name, type, offset }) => [name, this.part(type, offset)]);
  }

  hasField(name: string): boolean {
    return this.type.kind === 'struct' && this.type.fields.some((field) => field.name === name);
  }

  field(name: string): GoVariable {
    const field = this.type.kind === 'struct' && this.type.fields.find((field) => field.name === name);
    if (!field) throw unknownLayout(this.type.name);
    return this.part(field.type, field.offset);
  }

  /** An array's elements, or as many of them as `limit` allows. */
  elements(limit = Infinity): GoVariable[] {
    if (this.type.kind !== 'array') throw unknownLayout(this.type.name);
    const first = this.part(this.type.element, 0);
    return Array.from({ length: Math.min(this.type.length, limit) }, (_, index) => first.plus(index));
  }

  /** The variable that lies `count` places further in an array. */
  plus(count: number): GoVariable {
    return this.part(this.type, count * this.type.size);
  }

  /** Undefined for a nil pointer. */
  async pointee(): Promise<GoVariable | undefined> {
    if (this.type.kind !== 'pointer') throw unknownLayout(this.type.name);
    const address = await this.word();
    return address === 0n ? undefined : this.program.variable(this.type.elementName, address);
  }

  bytes(): Promise<Buffer> {
    return this.program.memory.bytes(this.address, this.type.size);
  }

  unsigned(): Promise<bigint> {
    return this.program.memory.unsigned(this.address, this.type.size);
  }

  async signed(): Promise<bigint> {
    return BigInt.asIntN(this.type.size * 8, await this.unsigned());
  }

  /** One machine word of the variable: a pointer, or part of a string, a slice or an interface. */
  word(index = 0): Promise<bigint> {
    const { memory, wordSize } = this.program;
    return memory.unsigned(this.address + BigInt(index * wordSize), wordSize);
  }

  private part(type: GoType, offset: number): GoVariable {
    return new GoVariable(this.program, type, this.address + BigInt(offset));
  }
}
