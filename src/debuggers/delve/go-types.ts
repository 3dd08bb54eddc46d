/**
 * Learns the kind and the layout of a Go type from its name.
 *
 * Delve's adapter describes no types, and the way that it prints values changes between versions. So a type is
 * examined through stand-in values: the type is laid over unmapped memory to list its parts, and over zeroed memory to
 * see which operators Delve accepts for it. No value of the program is loaded, and each type is examined once.
 */
import { Refusal, valueAt, type DelveFrame, type Shown } from './delve-frame.ts';
import { PromiseCache } from './promise-cache.ts';
import { shortType, staticType } from './type-names.ts';

export type NumberKind = 'int' | 'uint' | 'float' | 'complex';
type OneWordKind = 'unsafe pointer' | 'map' | 'channel' | 'func';

export interface GoField {
  name: string;
  type: GoType;
  offset: number;
}

/** A pointer or a slice gives only the name of its element type, which may well be the type that holds it. */
type Layout = { size: number; align: number } & (
  | { kind: NumberKind | OneWordKind | 'bool' | 'string' | 'interface' }
  | { kind: 'pointer' | 'slice'; elementName: string }
  | { kind: 'array'; element: GoType; length: number }
  | { kind: 'struct'; fields: GoField[] }
);

export type GoType = Layout & { name: string };

/** An address in the first pages of memory, which no system maps. */
export const UNMAPPED = 0x1000n;

export class GoTypes {
  private readonly types = new PromiseCache<string, GoType>();
  private readonly runtimeVariables = new PromiseCache<string, bigint>();

  /** `known` holds what earlier captures of the same process have learnt, and is added to. */
  constructor(
    private readonly frame: DelveFrame,
    readonly wordSize: number,
    private readonly known: Map<string, GoType>,
  ) {}

  named(name: string): Promise<GoType> {
    return this.types.get(name, async () => {
      const type = this.known.get(name) ?? { ...(await this.layoutOf(name)), name };
      this.known.set(name, type);
      return type;
    });
  }

  private async layoutOf(name: string): Promise<Layout> {
    const number = /^(u?int|float|complex)(\d*|ptr)$/.exec(name);
    if (number) return this.number(number[1] as NumberKind, Number(number[2]) / 8 || this.wordSize);
    if (name === 'bool') return { kind: 'bool', size: 1, align: 1 };
    if (name === 'string') return { kind: 'string', ...this.words(2) };
    if (name === 'unsafe.Pointer') return { kind: 'unsafe pointer', ...this.words(1) };
    if (name.startsWith('*')) return { kind: 'pointer', elementName: name.slice(1), ...this.words(1) };
    if (name.startsWith('map[')) return { kind: 'map', ...this.words(1) };
    if (name.startsWith('func(')) return { kind: 'func', ...this.words(1) };
    if (/^(<-)?chan[ <]/.test(name)) return { kind: 'channel', ...this.words(1) };
    if (name.startsWith('interface {')) return { kind: 'interface', ...this.words(2) };
    // The linker calls the arrays in a map's bucket `[]key<K>` and `[]val<V>`. They are not slices.
    const sequence = /^\[(\d*)\](?!key<|val<)(.+)$/s.exec(name);
    if (!sequence) return this.examine(name);
    const [, length, elementName = ''] = sequence;
    return length
      ? this.array(elementName, Number(length))
      : { kind: 'slice', elementName, ...this.words(3) };
  }

  private async examine(name: string): Promise<Layout> {
    const second = await this.frame.addressOf(`${valueAt(`[2]${name}`, UNMAPPED)}[1]`);
    if (second === undefined) throw new Refusal(`Delve cannot find the type ${shortType(name)}`);
    const size = Number(second - UNMAPPED);
    // Strings are ruled out first, because Delve 1.20 panics when it evaluates one in unmapped memory.
    if (size === 2 * this.wordSize && (await this.frame.accepts(`${await this.zeroOf(name)} == ""`)))
      return this.layoutOf('string');
    const shown = await this.frame.show(valueAt(name, UNMAPPED));
    if (shown.indexedVariables)
      return this.array(await this.elementNameIn(shown, name), shown.indexedVariables);
    const rows = await this.frame.members(shown);
    // Delve also lists the two parts of a complex number.
    const isComplex =
      rows[0]?.name === 'real' && (await this.frame.accepts(`${await this.zeroOf(name)} == 0`));
    if (isComplex || (rows.length === 0 && size > 0)) return this.examineByOperators(name, size);

    const types = await Promise.all(rows.map(({ type }) => this.named(staticType(type))));
    const layout = structLayout(rows.map((row, index) => ({ name: row.name, type: types[index]! })));
    // The compiler aligns this marker, and so each struct that holds it, to 8 bytes on every machine.
    if (/atomic\.align64$/.test(name)) layout.align = 8;
    if (size !== layout.size && size !== roundUp(layout.size, firstNumberSize(layout)))
      throw unknownLayout(name);
    return layout;
  }

  private async examineByOperators(name: string, size: number): Promise<Layout> {
    const { frame } = this;
    const zero = await this.zeroOf(name);
    const converts = (): Promise<boolean> => frame.accepts(`uintptr(${zero})`);
    if (await frame.accepts(`${zero} == 0`)) {
      const keeps = async (test: string): Promise<boolean> =>
        (await frame.show(`${JSON.stringify(name)}${test}`)).value === 'true';
      const [isReal, hasFractions, isSigned] = await Promise.all([
        converts(),
        keeps('(0.5) > 0'),
        keeps('(-1) < 0'),
      ]);
      return this.number(!isReal ? 'complex' : hasFractions ? 'float' : isSigned ? 'int' : 'uint', size);
    }
    if (size === 1 && (await frame.accepts(`${zero} == false`))) return this.layoutOf('bool');
    if (!(await frame.accepts(`${zero} == nil`))) throw unknownLayout(name);
    if (size === 2 * this.wordSize) return { kind: 'interface', ...this.words(2) };
    if (size === 3 * this.wordSize) return this.layoutOf(`[]${await this.elementNameOf(name)}`);
    if (await converts()) return this.layoutOf(`*${await this.elementNameOf(name)}`);
    if (await frame.accepts(`cap(${zero})`)) return { kind: 'channel', ...this.words(1) };
    if (await frame.accepts(`len(${zero})`)) return { kind: 'map', ...this.words(1) };
    if (await frame.accepts(`(*uint8)(${zero})`)) return this.layoutOf('unsafe.Pointer');
    if ((await frame.show(zero)).value === 'nil') return { kind: 'func', ...this.words(1) };
    throw unknownLayout(name);
  }

  /**
   * Delve names an element type only for a pointer that is not nil, or a slice that is not empty. The length and the
   * capacity of the runtime's slice of goroutines are two small positive words, which make such a stand-in.
   */
  private async elementNameOf(name: string): Promise<string> {
    const standIn = valueAt(name, (await this.runtimeVariable('allgs')) + BigInt(this.wordSize));
    return this.elementNameIn(await this.frame.show(standIn), name);
  }

  private async elementNameIn(standIn: Shown, name: string): Promise<string> {
    // A slice of bytes starts with a row for its text.
    const first = (await this.frame.members(standIn)).find((row) => row.name !== 'string()');
    if (!first) throw unknownLayout(name);
    return staticType(first.type);
  }

  /** The runtime's `emptymspan` is a struct of some hundred bytes that stay zero. */
  private async zeroOf(name: string): Promise<string> {
    return valueAt(name, await this.runtimeVariable('emptymspan'));
  }

  /** The quotes keep a local variable named `runtime` from hiding the package. */
  private runtimeVariable(name: 'emptymspan' | 'allgs'): Promise<bigint> {
    return this.runtimeVariables.get(name, () => this.frame.number(`uintptr(&"runtime".${name})`));
  }

  private async array(elementName: string, length: number): Promise<Layout> {
    const element = await this.named(elementName);
    return { kind: 'array', element, length, size: element.size * length, align: element.align };
  }

  private number(kind: NumberKind, size: number): Layout {
    return { kind, size, align: Math.min(kind === 'complex' ? size / 2 : size, this.wordSize) };
  }

  private words(count: number): { size: number; align: number } {
    return { size: count * this.wordSize, align: this.wordSize };
  }
}

/**
 * Places fields as the Go compiler does. Delve cannot be asked for the offsets: it takes `x.Name` for a method if an
 * embedded type has one of that name.
 */
function structLayout(members: { name: string; type: GoType }[]): Layout {
  let end = 0;
  let align = 1;
  const fields = members.map((member) => {
    const offset = roundUp(end, member.type.align);
    end = offset + member.type.size;
    align = Math.max(align, member.type.align);
    return { ...member, offset };
  });
  // A last field of no size is padded, so that a pointer to it does not point past the struct.
  if (end > 0 && fields.at(-1)!.type.size === 0) end++;
  return { kind: 'struct', fields, size: roundUp(end, align), align };
}

/** In an array that it makes up, Delve may align a struct to the size of its first number, even a complex one. */
function firstNumberSize(layout: Layout): number {
  let first: Layout | undefined = layout;
  while (first?.kind === 'struct' || first?.kind === 'array')
    first = first.kind === 'array' ? first.element : first.fields[0]?.type;
  return first && ['int', 'uint', 'float', 'complex'].includes(first.kind) ? first.size : 1;
}

export function roundUp(size: number, multiple: number): number {
  return Math.ceil(size / multiple) * multiple;
}

export function unknownLayout(name: string): Refusal {
  return new Refusal(`the layout of ${shortType(name)} is not known`);
}
