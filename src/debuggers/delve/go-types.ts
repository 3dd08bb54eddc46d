/**
 * Finds the kind and the memory layout of a Go type from its name.
 *
 * Delve's adapter does not describe types, and its way of printing values changes between versions. So a type is
 * examined through dummy values. Casting an unmapped address to the type makes Delve list its fields, and casting the
 * address of zeroed memory shows which operators Delve accepts for it. No value of the program is loaded, and each type
 * is examined once.
 */
import { PromiseCache } from './async-helpers.ts';
import { UnreadableError, expressionAt, type DelveFrame, type DelveValue } from './delve-frame.ts';
import { shortTypeName, staticTypeOf } from './type-names.ts';

type NumberKind = 'int' | 'uint' | 'float' | 'complex';
type OneWordKind = 'unsafe pointer' | 'map' | 'channel' | 'func';

/** A pointer or a slice has only the name of its element type, because types can be recursive through them. */
type TypeLayout = { size: number; align: number } & (
  | { kind: NumberKind | OneWordKind | 'bool' | 'string' | 'interface' }
  | { kind: 'pointer' | 'slice'; elementName: string }
  | { kind: 'array'; element: GoType; length: number }
  | { kind: 'struct'; fields: { name: string; type: GoType; offset: number }[] }
);

export type GoType = TypeLayout & { name: string };

/** An address in the first pages of memory, which no operating system maps. */
export const UNMAPPED_ADDRESS = 0x1000n;

export class GoTypes {
  private readonly types = new PromiseCache<string, GoType>();
  private readonly runtimeAddresses = new PromiseCache<string, bigint>();

  /** `knownTypes` has the types from earlier captures of the same process, and receives the new ones. */
  constructor(
    private readonly frame: DelveFrame,
    private readonly wordSize: number,
    private readonly knownTypes: Map<string, GoType>,
  ) {}

  lookUp(name: string): Promise<GoType> {
    return this.types.get(name, async () => {
      const type = this.knownTypes.get(name) ?? { ...(await this.layoutOf(name)), name };
      this.knownTypes.set(name, type);
      return type;
    });
  }

  /** Handles the types whose name gives their layout, and passes named types and structs on to `examine`. */
  private async layoutOf(name: string): Promise<TypeLayout> {
    const number = /^(u?int|float|complex)(\d*|ptr)$/.exec(name);
    if (number) return this.numberLayout(number[1] as NumberKind, Number(number[2]) / 8 || this.wordSize);
    if (name === 'bool') return { kind: 'bool', size: 1, align: 1 };
    if (name === 'string') return { kind: 'string', ...this.sizeInWords(2) };
    if (name === 'unsafe.Pointer') return { kind: 'unsafe pointer', ...this.sizeInWords(1) };
    if (name.startsWith('*')) return { kind: 'pointer', elementName: name.slice(1), ...this.sizeInWords(1) };
    if (name.startsWith('map[')) return { kind: 'map', ...this.sizeInWords(1) };
    if (name.startsWith('func(')) return { kind: 'func', ...this.sizeInWords(1) };
    if (/^(<-)?chan[ <]/.test(name)) return { kind: 'channel', ...this.sizeInWords(1) };
    if (name.startsWith('interface {')) return { kind: 'interface', ...this.sizeInWords(2) };
    // The linker calls the arrays in a map's bucket `[]key<K>` and `[]val<V>`. They are not slices.
    const sequence = /^\[(\d*)\](?!key<|val<)(.+)$/s.exec(name);
    if (!sequence) return this.examine(name);
    const [, length, elementName = ''] = sequence;
    if (length) return this.arrayLayout(elementName, Number(length));
    return { kind: 'slice', elementName, ...this.sizeInWords(3) };
  }

  private async examine(name: string): Promise<TypeLayout> {
    const secondElement = await this.frame.addressOf(`${expressionAt(`[2]${name}`, UNMAPPED_ADDRESS)}[1]`);
    if (secondElement === undefined)
      throw new UnreadableError(`Delve cannot find the type ${shortTypeName(name)}`);
    const size = Number(secondElement - UNMAPPED_ADDRESS);
    // Strings are ruled out first, because Delve 1.20 panics when it evaluates one in unmapped memory.
    if (size === 2 * this.wordSize && (await this.frame.canEvaluate(`${await this.zeroValueOf(name)} == ""`)))
      return this.layoutOf('string');
    const result = await this.frame.evaluate(expressionAt(name, UNMAPPED_ADDRESS));
    if (result.indexedVariables)
      return this.arrayLayout(await this.elementNameIn(result, name), result.indexedVariables);
    const rows = await this.frame.childrenOf(result);
    // Delve lists the two parts of a complex number as if they were fields.
    const isComplex =
      rows[0]?.name === 'real' && (await this.frame.canEvaluate(`${await this.zeroValueOf(name)} == 0`));
    if (isComplex || (rows.length === 0 && size > 0)) return this.examineByOperators(name, size);

    const types = await Promise.all(rows.map(({ type }) => this.lookUp(staticTypeOf(type))));
    const layout = structLayout(rows.map((row, index) => ({ name: row.name, type: types[index]! })));
    // On every architecture, the compiler aligns this marker type, and so any struct that contains it, to 8 bytes.
    if (/atomic\.align64$/.test(name)) layout.align = 8;
    if (size !== layout.size && size !== roundUp(layout.size, firstNumberSize(layout)))
      throw unknownLayoutError(name);
    return layout;
  }

  /** Finds the underlying type of a named type that has no fields, by testing which operations Delve allows on it. */
  private async examineByOperators(name: string, size: number): Promise<TypeLayout> {
    const { frame } = this;
    const zero = await this.zeroValueOf(name);
    const convertsToUintptr = (): Promise<boolean> => frame.canEvaluate(`uintptr(${zero})`);
    if (await frame.canEvaluate(`${zero} == 0`)) {
      const isTrueAfterCast = async (test: string): Promise<boolean> =>
        (await frame.evaluate(`${JSON.stringify(name)}${test}`)).value === 'true';
      const [isReal, hasFractions, isSigned] = await Promise.all([
        convertsToUintptr(),
        isTrueAfterCast('(0.5) > 0'),
        isTrueAfterCast('(-1) < 0'),
      ]);
      if (!isReal) return this.numberLayout('complex', size);
      return this.numberLayout(hasFractions ? 'float' : isSigned ? 'int' : 'uint', size);
    }
    if (size === 1 && (await frame.canEvaluate(`${zero} == false`))) return this.layoutOf('bool');
    if (!(await frame.canEvaluate(`${zero} == nil`))) throw unknownLayoutError(name);
    if (size === 2 * this.wordSize) return { kind: 'interface', ...this.sizeInWords(2) };
    if (size === 3 * this.wordSize) return this.layoutOf(`[]${await this.elementNameOf(name)}`);
    if (await convertsToUintptr()) return this.layoutOf(`*${await this.elementNameOf(name)}`);
    if (await frame.canEvaluate(`cap(${zero})`)) return { kind: 'channel', ...this.sizeInWords(1) };
    if (await frame.canEvaluate(`len(${zero})`)) return { kind: 'map', ...this.sizeInWords(1) };
    if (await frame.canEvaluate(`(*uint8)(${zero})`)) return this.layoutOf('unsafe.Pointer');
    if ((await frame.evaluate(zero)).value === 'nil') return { kind: 'func', ...this.sizeInWords(1) };
    throw unknownLayoutError(name);
  }

  /**
   * Delve reveals an element type only for a non-nil pointer or a non-empty slice. The length and the capacity of
   * `runtime.allgs`, the slice of all goroutines, are two small positive words that can serve as either.
   */
  private async elementNameOf(name: string): Promise<string> {
    const dummy = expressionAt(name, (await this.runtimeAddressOf('allgs')) + BigInt(this.wordSize));
    return this.elementNameIn(await this.frame.evaluate(dummy), name);
  }

  private async elementNameIn(dummy: DelveValue, name: string): Promise<string> {
    // Delve lists a byte slice with an extra first row, which shows it as a string.
    const first = (await this.frame.childrenOf(dummy)).find((row) => row.name !== 'string()');
    if (!first) throw unknownLayoutError(name);
    return staticTypeOf(first.type);
  }

  /** Makes an expression for a type's zero value from `runtime.emptymspan`, over a hundred bytes that stay zero. */
  private async zeroValueOf(name: string): Promise<string> {
    return expressionAt(name, await this.runtimeAddressOf('emptymspan'));
  }

  /** The quotes keep a local variable named `runtime` from shadowing the package. */
  private runtimeAddressOf(name: 'emptymspan' | 'allgs'): Promise<bigint> {
    return this.runtimeAddresses.get(name, () => this.frame.evaluateInteger(`uintptr(&"runtime".${name})`));
  }

  private async arrayLayout(elementName: string, length: number): Promise<TypeLayout> {
    const element = await this.lookUp(elementName);
    return { kind: 'array', element, length, size: element.size * length, align: element.align };
  }

  private numberLayout(kind: NumberKind, size: number): TypeLayout {
    return { kind, size, align: Math.min(kind === 'complex' ? size / 2 : size, this.wordSize) };
  }

  private sizeInWords(count: number): { size: number; align: number } {
    return { size: count * this.wordSize, align: this.wordSize };
  }
}

/**
 * Computes field offsets as the Go compiler does. Delve cannot be asked for them, because it resolves `x.Name` to a
 * method if an embedded type has a method of that name.
 */
function structLayout(members: { name: string; type: GoType }[]): TypeLayout {
  let end = 0;
  let align = 1;
  const fields = members.map((member) => {
    const offset = roundUp(end, member.type.align);
    end = offset + member.type.size;
    align = Math.max(align, member.type.align);
    return { ...member, offset };
  });
  // A zero-size last field is padded, so that a pointer to it does not point past the struct.
  if (end > 0 && fields.at(-1)!.type.size === 0) end++;
  return { kind: 'struct', fields, size: roundUp(end, align), align };
}

/** In a synthesised array type, Delve may align a struct to the size of its first number, even a complex one. */
function firstNumberSize(layout: TypeLayout): number {
  let first: TypeLayout | undefined = layout;
  while (first?.kind === 'struct' || first?.kind === 'array')
    first = first.kind === 'array' ? first.element : first.fields[0]?.type;
  return first && ['int', 'uint', 'float', 'complex'].includes(first.kind) ? first.size : 1;
}

export function roundUp(size: number, multiple: number): number {
  return Math.ceil(size / multiple) * multiple;
}

export function unknownLayoutError(name: string): UnreadableError {
  return new UnreadableError(`the layout of ${shortTypeName(name)} is not known`);
}
