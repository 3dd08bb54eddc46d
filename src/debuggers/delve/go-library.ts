// Structs of the standard library that stand for one pointer or one value. Most hide it behind an unsafe.Pointer.
import { checkedExtent } from './extents.ts';
import { stringIn } from './go-strings.ts';
import { formatTime } from './go-time.ts';
import { unknownLayout, type GoType } from './go-types.ts';
import type { GoVariable } from './go-variable.ts';
import { NIL, placeOf, pointerTo, type GoHeld } from './places.ts';

/** Gives what a wrapper holds. `contentOf` reads an ordinary variable inside it. */
type WrapperReader = (wrapper: GoVariable, contentOf: ContentOf) => Promise<GoHeld>;
type ContentOf = (variable: GoVariable) => Promise<GoHeld>;

/** By the type's name without its type arguments. */
const WRAPPERS = new Map<string, WrapperReader>([
  ['sync/atomic.Pointer', async (atomic) => pointerTo(pointeeOf(atomic), await atomic.field('v').word())],
  ['sync/atomic.Value', (atomic, contentOf) => contentOf(atomic.field('v'))],
  ['unique.Handle', (handle, contentOf) => contentOf(handle.field('value'))],
  ['weak.Pointer', weakPointer],
  ['time.Time', formatTime],
  ['log/slog.Value', logValue],
  ['reflect.Value', reflectValue],
]);

export function wrapperReaderFor({ name }: GoType): WrapperReader | undefined {
  const bracket = name.indexOf('[');
  return WRAPPERS.get(bracket < 0 ? name : name.slice(0, bracket));
}

/** The name of the `T` in `atomic.Pointer[T]` or `weak.Pointer[T]`. */
export function pointeeOf({ type }: GoVariable): string {
  // A blank field of the type `[0]*T` spells T as the debug information does, which the wrapper's name may not.
  const marker = type.kind === 'struct' ? type.fields[0]?.type.name : undefined;
  return marker?.startsWith('[0]*') ? marker.slice(4) : type.name.slice(type.name.indexOf('[') + 1, -1);
}

/** A weak pointer points at a word that holds its target's address. The collector clears that word. */
async function weakPointer(weak: GoVariable): Promise<GoHeld> {
  const { memory, wordSize } = weak.program;
  const handle = await weak.field('u').word();
  const target = handle && (await memory.unsigned(handle, wordSize));
  return target === 0n ? NIL : { ...pointerTo(pointeeOf(weak), target), weak: true };
}

/** A slog.Value keeps a string or a group as a pointer to its first element, with the length in `num`. */
async function logValue(value: GoVariable, contentOf: ContentOf): Promise<GoHeld> {
  const { program } = value;
  const [number, any] = [value.field('num'), value.field('any')];
  const inside = await program.unbox(any);
  const extent = async () => {
    const length = await number.unsigned();
    return checkedExtent(await inside!.word(), length, length);
  };
  switch (inside?.type.name) {
    case 'log/slog.stringptr':
      return stringIn(program.memory, await extent());
    case 'log/slog.groupptr': {
      const place = placeOf('[]log/slog.Attr', value.address);
      return { target: { ...place, extent: await extent() }, embedded: true };
    }
    case 'log/slog.Kind':
    case 'log/slog.timeLocation':
      return { target: placeOf(value.type.name, value.address), embedded: true };
    default:
      return contentOf(any);
  }
}

/** Bits of a reflect.Value's `flag`: its `ptr` points at the value, that value is a variable, and it is a method. */
const [IS_INDIRECT, IS_ADDRESSABLE, IS_METHOD] = [1n << 7n, 1n << 8n, 1n << 9n];

/** The first two words of a reflect.Value are a type and a pointer, like those of an empty interface. */
async function reflectValue(value: GoVariable, contentOf: ContentOf): Promise<GoHeld> {
  const { program } = value;
  const flag = await value.field('flag').unsigned();
  if (flag & IS_METHOD) throw unknownLayout(value.type.name);
  const asInterface = await program.variable('interface {}', value.address);
  const inside = flag & IS_INDIRECT ? await program.unbox(asInterface) : undefined;
  if (!inside) return contentOf(asInterface);
  const address = await value.field('ptr').word();
  if (flag & IS_ADDRESSABLE) return pointerTo(inside.type.name, address);
  return { ...(await contentOf(await program.variable(inside.type.name, address))), embedded: undefined };
}
